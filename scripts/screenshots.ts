// Takes the pictures in docs/images from the packaged extension in a real VS Code.
import { writeFileSync } from 'node:fs';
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
      'editor.hover.above': false,
      'editor.occurrencesHighlight': 'off',
    },
    async arrange(editor) {
      await editor.open('embedding.go');
      await editor.page.getByText(/shape has 1 method/).waitFor();
      await editor.page
        .locator('.codelens-decoration', { hasText: '|' })
        .first()
        .waitFor({ state: 'detached' });
      await editor.hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');
      return editor.page.locator('.part.editor');
    },
  },
  {
    name: 'panel',
    theme: 'dark',
    async arrange(editor) {
      const source =
        'package main\n\nimport (\n\t"bufio"\n\t"net"\n\t"sync"\n)\n\ntype session struct {\n\tnet.Conn\n\t*bufio.Reader\n\tstats\n}\n\n' +
        'func (s *session) Close() error { return s.Conn.Close() }\n\ntype stats struct{ sync.Mutex }\n\nfunc (*stats) String() string { return "idle" }\n';
      writeFileSync(editor.pathOf('session.go'), source);
      await editor.open('session.go', 'type ‸session');
      await editor.run('Go Method Lens: Show Method Set');
      await editor.webview.locator('.relation').first().waitFor();
      await editor.run('View: Toggle Primary Side Bar Visibility');
      await editor.page.locator('.tab', { hasText: 'Method set' }).dblclick();
      await editor.webview
        .locator('tr.excluded', { hasText: 'ambiguous' })
        .first()
        .locator('.receiver')
        .click();
      return editor.page.locator('iframe.webview');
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
