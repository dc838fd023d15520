import assert from 'node:assert/strict';
import { useEditor } from '../harness/use-editor';

describe('the installed extension', () => {
  const editor = useEditor();
  const text = (pattern: string | RegExp) =>
    editor().page.locator('.view-line', { hasText: pattern }).first();

  it('explains the call under the mouse', async () => {
    const hover = await editor().hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');
    assert.match(await hover.innerText(), /Pointer receiver/);
  });

  it('follows the links of a hover', async () => {
    const hover = () => editor().hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');
    await (await hover()).getByText('Go to declaration').click();
    await editor().page.locator('.statusbar').getByText('Ln 26,').waitFor();
    await (await hover()).getByText('Show method set').click();
    await editor().page.locator('.tab', { hasText: 'badge' }).waitFor();
    await editor().run('View: Close All Editor Groups');
  });

  it('offers a list of types when there is none under the cursor', async () => {
    await editor().open('embedding.go');
    await editor().run('Go Method Lens: Show Method Set as Text');
    await editor().page.getByPlaceholder('Choose a type').waitFor();
    await editor().pick('sticker');
    await text('Method sets of sticker').waitFor();
    await editor().run('View: Close All Editor Groups');
  });

  it('opens the tour that it ships, and shows the standard library in use', async () => {
    await editor().run('Go Method Lens: Open the Tour');
    await editor()
      .page.locator('.monaco-editor[data-uri*="globalStorage"][data-uri$="receivers.go"]')
      .waitFor();
    await editor().page.locator('.statusbar [id*="languageStatus"]').first().click();
    await editor()
      .page.getByText(/go1\.\d+/)
      .first()
      .waitFor();
  });
});
