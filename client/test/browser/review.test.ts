import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { useEditor } from '../harness/use-editor';

describe('the review of a risky plan', () => {
  const editor = useEditor();
  const line = (pattern: RegExp) => editor().page.locator('.view-line', { hasText: pattern }).first();
  const tab = (name: string) => editor().page.locator('.tab', { hasText: name });
  const button = (name: string) => editor().webview.getByRole('button', { name });
  const [byValue, byPointer] = [/\(v\sversion\)/, /\(v\s\*version\)/];
  // HTML and Markdown would each read this name as markup.
  const oddName = 'z&amp;[a](b).go';

  before(() => {
    const prints = '\tfmt.Println([]version{{}})\n'.repeat(6);
    const zero = `package main\n\nimport "fmt"\n\nvar zero = version{}.String()\n\nfunc zeros() {\n${prints}}\n`;
    writeFileSync(editor().pathOf(oddName), zero);
    mkdirSync(editor().pathOf('units'));
    const units = 'package units\n\ntype Size struct{ n int }\n\nfunc (s Size) Bytes() int { return s.n }\n';
    writeFileSync(editor().pathOf('units/units.go'), units);
  });

  async function review(file = 'printing.go', marked = '(‸v version)', type = 'version'): Promise<void> {
    const { page } = editor();
    await editor().hover(file, marked);
    await editor().run('Refactor...');
    const action = page.locator('.action-widget').getByText(`Change all receivers of ${type} to pointers`);
    await action.waitFor();
    await page.keyboard.press('Enter');
    await button('Apply').waitFor();
    // The page takes the focus a moment after it shows, and would take it from whatever a test opens next.
    await editor().webview.locator('h1:focus').waitFor();
  }

  async function assertClosedWithoutEdit(): Promise<void> {
    await tab('Review change').waitFor({ state: 'detached' });
    await tab('planned change').waitFor({ state: 'detached' });
    await editor().open('printing.go');
    await line(byValue).waitFor();
    assert.equal(await editor().page.locator('.tab.dirty').count(), 0);
  }

  it('groups the consequences, folds the later ones, and shows names as they are', async () => {
    await review();
    const group = editor().webview.locator('section', { hasText: 'would no longer call' });
    assert.match(await group.locator('h2').innerText(), /7 places$/);
    assert.equal(await group.locator('li:visible').count(), 3);
    assert.doesNotMatch(await group.innerText(), /`/);
    await group.locator('code', { hasText: 'String' }).first().waitFor();
    await group.getByText('4 more').click();
    assert.equal(await group.locator('li:visible').count(), 7);
    await group.getByRole('link', { name: `${oddName}:13:` }).click();
    await editor().page.locator('.statusbar').getByText('Ln 13,').waitFor();
    assert.equal(await button('Apply').isEnabled(), true);
  });

  it('shows the diff of one file or of all, and Discard closes them', async () => {
    await editor().webview.getByRole('link', { name: 'printing.go', exact: true }).click();
    await tab('printing.go (planned change)').waitFor();
    await line(byPointer).waitFor();
    await button('Show the diff').click();
    await tab('Planned change (2 files)').waitFor();
    await line(/\(&version\{\}\)/).waitFor();
    await button('Discard').click();
    await assertClosedWithoutEdit();
  });

  it('discards the plan when it is closed', async () => {
    await review();
    await tab('Review change').click({ button: 'middle' });
    await assertClosedWithoutEdit();
  });

  it('marks a plan whose only risk is exported API', async () => {
    await review('units/units.go', '(‸s Size)', 'Size');
    await editor().webview.getByText('Exported API only').waitFor();
    await button('Discard').click();
    await assertClosedWithoutEdit();
  });

  it('takes Apply away when the code changes', async () => {
    await review();
    await editor().open('printing.go');
    await editor().page.keyboard.type(' ');
    await editor().webview.getByRole('alert').getByText('The code changed after').waitFor();
    assert.equal(await button('Apply').isDisabled(), true);
    await editor().run('File: Revert File');
    await button('Discard').click();
    await assertClosedWithoutEdit();
  });

  it('takes Apply away when the server restarts', async () => {
    await review();
    await editor().run('Go Method Lens: Restart');
    await editor().webview.getByRole('alert').getByText('stopped or restarted').waitFor();
    await button('Discard').click();
    await assertClosedWithoutEdit();
  });

  it('applies every file by keyboard, and one Undo takes all back', async () => {
    const { page } = editor();
    await review();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await line(byPointer).waitFor();
    await tab(oddName).and(page.locator('.dirty')).waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    await assertClosedWithoutEdit();
  });
});
