// Takes the pictures in docs/images from the packaged extension in a real VS Code.
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { Editor, type Setup, type Theme } from '../client/test/harness/editor';
import { options } from '../client/test/harness/options';
import { root } from './project';
import { runScript } from './script';
import { packageExtension } from './vsix';

interface Scene extends Setup {
  readonly name: string;
  readonly theme: Theme;
  /** Sets the scene, and returns the part of the window to show. */
  arrange(editor: Editor): Promise<Locator>;
}

const scenes: readonly Scene[] = [
  {
    name: 'hover',
    theme: 'dark',
    settings: {
      'goMethodLens.inlayHints.enabled': false,
      'editor.hover.above': false,
      'editor.occurrencesHighlight': 'off',
    },
    async arrange(editor) {
      await editor.hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');
      return editor.page.locator('.part.editor');
    },
  },
];

runScript(async () => {
  await packageExtension();
  for (const scene of scenes.filter(({ name }) => new RegExp(options.grep ?? '').test(name))) {
    const editor = await Editor.launch(scene);
    try {
      const path = join(root, 'docs/images', `${scene.name}.png`);
      await editor.setTheme(scene.theme);
      await editor.screenshot(path, await scene.arrange(editor));
      console.log(`Wrote ${path}`);
    } finally {
      await editor.close();
    }
  }
});
