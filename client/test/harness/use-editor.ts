import { after, afterEach, before } from 'mocha';
import { join } from 'node:path';
import { testOutput } from '../../../scripts/project';
import { Editor, type Setup } from './editor';

/** Gives the tests of a `describe` block one editor. A test that fails leaves a screenshot. */
export function useEditor(setup?: Setup): () => Editor {
  let editor: Editor | undefined;
  before(async () => {
    editor = await Editor.launch(setup);
  });
  afterEach(async function () {
    if (this.currentTest?.state !== 'failed') return;
    const path = join(testOutput, `${this.currentTest.fullTitle().replace(/\W+/g, '-')}.png`);
    await editor?.screenshot(path);
    console.log(`      The editor at that moment: ${path}`);
  });
  after(() => editor?.close());
  return () => {
    if (!editor) throw new Error('The editor exists only inside tests and hooks.');
    return editor;
  };
}
