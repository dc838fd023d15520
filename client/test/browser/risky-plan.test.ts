import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { useEditor } from '../harness/use-editor';

describe('a risky plan', () => {
  const editor = useEditor();
  const line = (pattern: RegExp) => editor().page.locator('.view-line', { hasText: pattern }).first();
  const [byValue, byPointer] = [/\(v\sversion\)/, /\(v\s\*version\)/];

  before(() => writeFileSync(editor().pathOf('zero.go'), 'package main\n\nvar zero = version{}.String()\n'));

  /** Ticks these files in the preview, and applies. */
  async function preview(...files: string[]): Promise<void> {
    const { page } = editor();
    await editor().hover('printing.go', '(‸v version)');
    await editor().run('Refactor...');
    await page.locator('.action-widget').getByText('Change all receivers of version to pointers').waitFor();
    await page.keyboard.press('Enter');
    await line(/would\sno\slonger\scall/).waitFor();
    const panel = page.locator('.bulk-edit-panel');
    for (const file of files) {
      const row = panel.locator('.monaco-list-row', { hasText: file });
      await row.locator('.monaco-checkbox, input[type=checkbox]').click();
    }
    assert.equal(await line(byPointer).count(), 0);
    await panel.getByRole('button', { name: 'Apply' }).click();
    await page.locator('.tab', { hasText: 'Risky change' }).waitFor({ state: 'detached' });
  }

  it('is taken back when only a part is ticked', async () => {
    await preview('printing.go');
    await editor().page.getByRole('button', { name: 'Apply All' }).waitFor();
    await line(byValue).waitFor();
  });

  it('is previewed beside its consequences, and applied once confirmed', async () => {
    await preview('printing.go', 'zero.go');
    await editor().open('printing.go');
    await line(byPointer).waitFor();
    await editor().open('zero.go');
    await line(/\(&version\{\}\)/).waitFor();
  });
});
