import assert from 'node:assert/strict';
import { inWebWorker } from '../harness/served';
import { useEditor } from '../harness/use-editor';

describe('the installed extension, in the web worker host', () => {
  const editor = useEditor({ settings: inWebWorker });
  const hover = () => editor().hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');

  it('runs its server as a worker, with the shipped standard library', async () => {
    assert.match(await (await hover()).innerText(), /Pointer receiver/);
    await editor().page.locator('.statusbar [id*="languageStatus"]').first().click();
    await editor().page.getByText('built-in copy of the standard library').first().waitFor();
  });

  it('follows the links of a hover, to the code and to the panel', async () => {
    await (await hover()).getByText('Go to declaration').click();
    await editor()
      .page.locator('.statusbar')
      .getByText(/Ln 2\d,/)
      .waitFor();
    await (await hover()).getByText('Show method set').click();
    await editor().webview.getByText('grow', { exact: true }).first().waitFor();
    await editor().webview.getByText('None found.').first().waitFor();
    await editor().run('View: Close All Editor Groups');
  });

  it('shows a rule’s page', async () => {
    await (
      await editor().hover('lost_write.go', 'l.‸lit =', 'is lost')
    )
      .getByText('lost-write', { exact: true })
      .click();
    await editor().webview.locator('h1', { hasText: 'lost-write' }).waitFor();
  });
});
