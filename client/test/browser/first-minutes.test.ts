import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tour } from '../../../scripts/project';
import { contents, topicsIn } from '../../src/tour/topics';
import { eventually } from '../harness/eventually';
import { options } from '../harness/options';
import { useEditor } from '../harness/use-editor';

const topics = topicsIn(readFileSync(join(tour, contents.file), 'utf8'));
const lostWrite = `${topics.findIndex(({ file }) => file === 'lost_write.go') + 1}. A lost write`;

describe('the first five minutes', () => {
  const editor = useEditor();
  const find = (selector: string, hasText?: string | RegExp) => editor().page.locator(selector, { hasText });
  const copyOf = (file: string) =>
    find(`.monaco-editor[data-uri*="globalStorage"][data-uri$="/tour/${file}"]`);

  /** Rests the mouse on a word until a hover shows `expected`. */
  async function hover(line: RegExp, word: string, expected: string) {
    const shown = find('.monaco-editor .monaco-hover:visible', expected);
    await eventually(async () => {
      const { x, y } = await editor().pointAt(line, word);
      await editor().page.mouse.move(0, 0);
      await editor().page.mouse.move(x, y, { steps: 2 });
      await shown.waitFor({ timeout: 3000 });
    });
    return shown;
  }

  describe('the walkthrough', () => {
    const ticks = () => find('.getting-started-step > .codicon.complete').count();
    const expectTicks = (count: number) => eventually(async () => assert.equal(await ticks(), count));

    /** Opens a step's file, which must neither tick the step nor hide its instructions. */
    async function begin(title: string, file: string, ticksSoFar: number): Promise<void> {
      const step = find('.getting-started-step', title);
      if (!(await step.getByText(`Open ${file}`).isVisible())) await step.getByText(title).click();
      await step.getByText(`Open ${file}`).click();
      // An old editor gives the focus back to a step that is still loading, and draws no lenses without it.
      await copyOf(file).locator('.view-line').first().click();
      await copyOf(file)
        .locator('.codelens-decoration', { hasText: / has \d/ })
        .first()
        .waitFor();
      assert.ok(await step.getByText('Open the file').isVisible());
      assert.equal(await find('.editor-group-container').count(), 2);
      assert.equal(await ticks(), ticksSoFar);
    }

    /** Opens a menu of actions on a word, and takes the first. */
    async function act(line: RegExp, word: string, command: string, action: string): Promise<void> {
      const { x, y } = await editor().pointAt(line, word);
      await editor().page.mouse.click(x, y);
      await editor().run(command);
      await find('.action-widget .focused', action).waitFor();
      await editor().page.keyboard.press('Enter');
    }

    it('ticks the first step at a hover on a call', async () => {
      await editor().run('Welcome: Open Walkthrough...');
      await eventually(() => editor().pick('Get Started with Go Method Lens'));
      await begin('Hover a method call', 'receivers.go', 0);
      await hover(/type\scounter/, 'counter', 'Method sets');
      assert.equal(await ticks(), 0);
      await hover(/clicks\.increment/, 'increment', 'Pointer receiver');
      await expectTicks(1);
    });

    it('ticks the second when the panel opens', async () => {
      await begin('Look at a method set', 'embedding.go', 1);
      const shown = await hover(/^\s+t(\.shape)?\.grow/, 'grow', 'promoted from');
      assert.equal(await ticks(), 1);
      await shown.getByText('Show method set').click();
      await expectTicks(2);
      await editor().webview.getByText('grow', { exact: true }).first().waitFor();
      await shown.waitFor({ state: 'hidden' });
    });

    it('ticks the third when the bug is fixed', async () => {
      await begin('Fix a bug that compiles', 'lost_write.go', 2);
      await find('.squiggly-warning').waitFor();
      await act(/l\.lit\s=/, 'lit', 'Quick Fix...', 'Give switchOn a pointer receiver');
      await find('.view-line', /\(l\s\*lamp\)/).waitFor();
      await expectTicks(3);
      await editor().run('File: Revert File');
    });

    it('ticks the fourth when the review is answered', async () => {
      await begin('Review a risky change', 'printing.go', 3);
      await act(/\(v\sversion\)/, 'String', 'Refactor...', 'to pointers');
      const review = editor()
        .page.frameLocator('iframe.webview:visible')
        .last()
        .frameLocator('#active-frame');
      await review.getByText('would no longer call').waitFor();
      assert.equal(await ticks(), 3);
      await review.getByRole('button', { name: 'Discard' }).click();
      await expectTicks(4);
    });
  });

  // It is the longest part, and needs nothing of the editor that the walkthrough has not used.
  if (options.vscode === 'current')
    describe('the tour', () => {
      const lens = (title: string | RegExp) => find('.codelens-decoration a:visible', title).first();

      it('starts at its first topic after the walkthrough', async () => {
        await editor().page.getByText('take the whole tour').click();
        await copyOf('receivers.go').waitFor();
        await lens(`Topic 1 of ${topics.length}`).waitFor();
        assert.equal(await lens('Back').count(), 0);
      });

      it('leads through every topic in order, in one tab', async () => {
        await eventually(() => lens('Next').click({ timeout: 2000 }));
        for (const { file } of topics.slice(1, -1)) {
          await copyOf(file).waitFor();
          await eventually(async () =>
            assert.equal(await find('.editor-group-container.active .tab').count(), 1),
          );
          await editor().page.getByRole('button', { name: 'Next Topic of the Tour' }).click();
        }
        await lens(`Topic ${topics.length} of ${topics.length}`).waitFor();
        assert.equal(await lens('Next').count(), 0);
      });

      it('goes back, goes to any topic, and opens again where it was left', async () => {
        await lens('Back').click();
        await lens(`Topic ${topics.length - 1} of`).click();
        await eventually(() => editor().pick(lostWrite));
        await copyOf('lost_write.go').waitFor();
        await editor().run('View: Close All Editor Groups');
        await copyOf('lost_write.go').waitFor({ state: 'detached' });
        // The mistakes of the topics that were passed do not stay in Problems.
        await editor().page.locator('.statusbar').getByLabel('No Problems').first().waitFor();
        await editor().run('Go Method Lens: Open the Tour');
        await copyOf('lost_write.go').waitFor();
      });
    });

  describe('a rule’s link', () => {
    it('opens the rule’s page rendered, and its links work', async () => {
      await editor().run('View: Close All Editor Groups');
      await editor().run('Go Method Lens: Choose a Topic of the Tour…');
      await eventually(() => editor().pick(lostWrite));
      await (await hover(/l\.lit\s=/, 'lit', 'is lost')).getByText('lost-write', { exact: true }).click();
      const { webview } = editor();
      await webview.locator('h1', { hasText: 'lost-write' }).waitFor();
      assert.doesNotMatch(await webview.locator('body').innerText(), /<!--|```/);
      await webview.getByRole('link', { name: 'Bugs that compile' }).click();
      await eventually(() => webview.locator('h2', { hasText: 'Bugs that compile' }).waitFor());
    });
  });
});
