import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { tour, vsix } from '../../../scripts/project';
import { startCodeServer, type CodeServer } from './code-server';
import { eventually } from './eventually';
import { addGoExtension } from './go-extension/install';
import { placeIn } from './place';
import { Profile, type Settings } from './profile';

export interface Setup {
  /** The folder of which a copy is opened; the tour by default. */
  readonly workspace?: string;
  readonly settings?: Settings;
  /** Whether the real gopls runs too, as it does under the Go extension. */
  readonly besideGopls?: boolean;
}

export type Theme = keyof typeof themes;

/** VS Code with the packaged extension installed, driven by mouse and keyboard. */
export class Editor {
  static async launch({ workspace = tour, settings, besideGopls }: Setup = {}): Promise<Editor> {
    const profile = new Profile(workspace, settings);
    const environment = besideGopls ? await addGoExtension(profile) : undefined;
    const server = await startCodeServer(profile, { vsix, environment });
    const editor = new Editor(server, profile);
    try {
      await server.load();
      await editor.page.locator('.explorer-item').first().waitFor({ timeout: 90_000 });
      return editor;
    } catch (error) {
      await editor.close();
      throw error;
    }
  }

  private constructor(
    private readonly server: CodeServer,
    private readonly profile: Profile,
  ) {}

  get page(): Page {
    return this.server.page;
  }

  /** The page inside the visible webview. */
  get webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  }

  /** The path of a file of the open workspace. An absolute path stays as it is. */
  pathOf(file: string): string {
    return resolve(this.profile.workspace, file);
  }

  /** Shows a file with the cursor at `marked`, such as `t.‸grow()`, which is looked for in the saved text. */
  async open(file: string, marked?: string): Promise<void> {
    const path = this.pathOf(file);
    const { line, character } = marked
      ? placeIn(readFileSync(path, 'utf8'), marked)
      : { line: 0, character: 0 };
    // The mouse may rest on a button of the title bar, whose tooltip covers the tabs.
    await this.page.mouse.move(0, 0);
    // In the first group, so that a panel beside it stays in view.
    const firstTab = this.page.locator('.editor-group-container .tab.active').first();
    if (await firstTab.isVisible()) await firstTab.locator('.label-name').click();
    await eventually(async () => {
      await this.showQuickInput();
      await this.pick(`${path}:${line + 1}:${character + 1}`, basename(path));
      await this.activeEditor.and(this.page.locator(`[data-uri$="${encodeURI(path)}"]`)).waitFor(briefly);
      await this.page
        .locator('.statusbar')
        .getByText(`Ln ${line + 1},`)
        .waitFor(briefly);
    });
  }

  /** Rests the mouse on `marked` until a hover shows `expected`, and returns that hover. */
  async hover(file: string, marked: string, expected: string | RegExp = /\S/): Promise<Locator> {
    await this.open(file, marked);
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').filter({ hasText: expected });
    // A hover that was asked for before the server was ready is not asked for again.
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press('Escape');
      const cursor = await this.activeEditor.locator('.cursor').boundingBox();
      if (!cursor) throw new Error('The cursor is not visible.');
      await this.page.mouse.move(cursor.x + 4, cursor.y + cursor.height / 2, { steps: 2 });
      await hover.filter({ hasNotText: 'Loading...' }).waitFor(briefly);
    });
    return hover;
  }

  /** Returns the middle of `word` in the line on screen that matches `line`, in any editor. */
  async pointAt(line: RegExp, word: string): Promise<{ x: number; y: number }> {
    const token = this.page.locator('.view-line:visible', { hasText: line }).getByText(word, { exact: true });
    const box = await token.first().boundingBox(briefly);
    if (!box) throw new Error(`"${word}" is not visible.`);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  /** Runs the command that the palette lists as `title`. */
  async run(title: string): Promise<void> {
    await eventually(async () => {
      await this.showQuickInput();
      await this.pick(`>${title}`, title);
    });
  }

  /** Types into the open quick pick, and clicks the entry that reads exactly `label`. */
  async pick(text: string, label = text): Promise<void> {
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('.quick-input-box input').fill(text, briefly);
    await widget.locator('.label-name').getByText(label, { exact: true }).first().click(briefly);
  }

  async setTheme(theme: Theme): Promise<void> {
    const { label, className } = themes[theme];
    await eventually(async () => {
      await this.run('Preferences: Color Theme');
      await this.page.getByPlaceholder('Select Color Theme').waitFor(briefly);
      await this.pick(label);
    });
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** Saves a PNG of `part`, or of the whole window. */
  async screenshot(path: string, part?: Locator): Promise<void> {
    await (part ?? this.page).screenshot({ path, animations: 'disabled' });
  }

  async close(): Promise<void> {
    await this.server.stop();
    this.profile.remove();
  }

  private get activeEditor(): Locator {
    return this.page.locator('.editor-group-container.active .monaco-editor[data-uri]').first();
  }

  /** By mouse, because keys are lost while a webview has the focus. */
  private async showQuickInput(): Promise<void> {
    await this.page.keyboard.press('Escape');
    await this.page.locator('.command-center-center').click(briefly);
  }
}

/** For one attempt of several. */
const briefly = { timeout: 4000 };

const themes = {
  light: { label: 'Light Modern', className: 'vs' },
  dark: { label: 'Dark Modern', className: 'vs-dark' },
  'high-contrast': { label: 'Dark High Contrast', className: 'hc-black' },
};
