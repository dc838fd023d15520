import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { eventually } from '../harness/eventually';
import { useEditor } from '../harness/use-editor';

describe('the method-set panel', () => {
  const editor = useEditor({
    settings: {
      'editor.autoClosingBrackets': 'never',
      'editor.autoClosingQuotes': 'never',
      'editor.quickSuggestions': false,
    },
  });
  const inPanel = (selector: string) => editor().webview.locator(selector);
  const row = (name: string) => inPanel('tr.member').filter({ hasText: `${name}(` });
  const lens = (title: string) => editor().page.locator('.codelens-decoration a', { hasText: title });
  const expectTexts = (selector: string, expected: string[], milliseconds?: number) =>
    eventually(
      async () => assert.deepEqual(await inPanel(selector).allTextContents(), expected),
      milliseconds,
    );

  /** Types a line above the declaration that `marked` points at. */
  async function declare(file: string, marked: string, line: string): Promise<void> {
    await editor().open(file, marked);
    await editor().page.keyboard.insertText(`${line}\n`);
  }

  it('opens from the link in a hover', async () => {
    const hover = await editor().hover('embedding.go', 't.‸grow()', 'Show method set');
    await hover.getByText('Show method set').click();
    await expectTexts('h1', ['badge']);
    await expectTexts('tr.member .name', ['area', 'grow']);
  });

  it('lights the path of a method and unfolds its wrapper, by keyboard', async () => {
    await inPanel('input[type=search]').click();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await editor().page.keyboard.press(key);
    await expectTexts('.wrapper pre', ['func (b *badge) grow() {\n\tb.shape.grow()\n}']);
    await expectTexts('.box.lit > a', ['badge', 'shape']);
    assert.equal(
      await row('grow').evaluate(element => element === element.ownerDocument.activeElement),
      true,
    );
  });

  it('filters', async () => {
    await inPanel('input[type=search]').fill('GRO');
    await expectTexts('tr.member .name', ['grow']);
    await expectTexts('.tally', ['1 of 2 methods matches.']);
  });

  it('jumps to the source', async () => {
    await editor().open('main.go');
    // A click is dropped if a view changes at that moment, as when a search ends.
    await eventually(async () => {
      await row('grow').locator('.name a').click();
      await editor()
        .page.locator('.editor-group-container.active .tab.active', { hasText: 'embedding.go' })
        .waitFor({ timeout: 5000 });
    });
    await editor().page.locator('.statusbar').getByText('(4 selected)').waitFor();
  });

  it('updates as one types, keeping the filter, the selection and the unfolded row', async () => {
    await declare(
      'embedding.go',
      '‸type badge struct',
      'func (badge) groan(struct{ x int "<img src=x>" }) {}',
    );
    await expectTexts('tr.member .name', ['groan', 'grow']);
    await expectTexts('tr[aria-selected=true][aria-expanded=true] .name', ['grow']);
    assert.match(await row('groan').innerText(), /<img src=x>/);
    assert.equal(await inPanel('img').count(), 0);
  });

  it('keeps its place in a table of 500 methods', async () => {
    const methods = Array.from({ length: 500 }, (_, index) => `M${String(index).padStart(3, '0')}()`);
    writeFileSync(
      editor().pathOf('wide.go'),
      `package main\n\ntype wide interface {\n${methods.join('\n')}\n}\n`,
    );
    await editor().open('wide.go');
    await declare('embedding.go', '‸label string', 'wide');
    await inPanel('input[type=search]').fill('');
    // The rows are drawn again when the methods' effects arrive.
    await eventually(() => row('M300').scrollIntoViewIfNeeded());
    const before = await row('M300').boundingBox();
    await declare('embedding.go', '‸type shape struct', 'func (badge) A() {}');
    await inPanel('tr.member .name').getByText('A', { exact: true }).waitFor();
    const after = await row('M300').boundingBox();
    assert.ok(
      before && after && Math.abs(after.y - before.y) < 2,
      `the row moved from ${before?.y} to ${after?.y}`,
    );
  });

  it('opens at the interfaces from the lens that names them', async () => {
    await editor().open('wide.go');
    await editor().page.keyboard.press('ControlOrMeta+End');
    await editor().page.keyboard.insertText('type tall struct{ wide }\n');
    // The editor drops a click that meets a refresh of its lenses, and the edit has just caused one.
    await eventually(async () => {
      await lens('tall implements').click();
      await expectTexts('h1', ['tall'], 5000);
    });
    await inPanel('.relation').first().waitFor();
    await eventually(async () => {
      const isInView = await inPanel('.relation')
        .first()
        .evaluate(row => row.getBoundingClientRect().bottom <= row.ownerDocument.defaultView.innerHeight);
      assert.ok(isInView, 'the interfaces are out of sight, below 500 methods');
    });
  });

  it('lists the implementers that a lens counts and peeks', async () => {
    const { page } = editor();
    await editor().open('interfaces.go', 'type ‸ringer');
    // An editor that loses the focus stops asking for lenses.
    await lens('2 implementers').waitFor();
    await editor().run('Go Method Lens: Show Method Set');
    await expectTexts('.relation.value .name', ['tower']);
    await expectTexts('.relation.pointer .name', ['bell']);
    await lens('2 implementers').click();
    await eventually(async () =>
      assert.deepEqual(await page.locator('.peekview-widget .referenceMatch .highlight').allTextContents(), [
        'bell',
        'tower',
      ]),
    );
    await page.keyboard.press('Escape');
  });

  it('checks a type against an interface', async () => {
    await editor().open('interfaces.go', 'type ‸bell');
    await editor().run('Go Method Lens: Check Against Interface…');
    await editor().page.getByPlaceholder('Choose an interface').waitFor();
    await eventually(() => editor().pick('ringer'));
    await expectTexts('.check .verdict', ['pointer receiver only']);
  });

  it('stays pinned until told to follow the cursor', async () => {
    await editor().open('ambiguity.go', 'type ‸phone');
    await expectTexts('h1', ['bell']);
    await editor().webview.getByRole('switch', { name: 'Follow cursor' }).click();
    await editor().open('ambiguity.go', 'type ‸car struct');
    await expectTexts('h1', ['car']);
  });
});
