// The tour as a path: one topic at a time, with the ways to the next, the one before and any other.
import * as vscode from 'vscode';
import { panelViewType } from '../panel/panel';
import { TourFiles } from './files';
import { contents, type Topic } from './topics';

const commands = {
  open: 'goMethodLens.openTour',
  next: 'goMethodLens.nextTopic',
  back: 'goMethodLens.previousTopic',
  choose: 'goMethodLens.chooseTopic',
};

const lastTopicKey = 'lastTopic';

export function provideTour(context: vscode.ExtensionContext): vscode.Disposable {
  const tour = new Tour(new TourFiles(context), context.globalState);
  const { registerCommand } = vscode.commands;
  tour.markActiveEditor();
  return vscode.Disposable.from(
    registerCommand(commands.open, (file: unknown) => tour.open(file)),
    // A lens and a button of the title bar both pass their file, which may not be the active one.
    registerCommand(commands.next, (from: unknown) => tour.step(1, from)),
    registerCommand(commands.back, (from: unknown) => tour.step(-1, from)),
    registerCommand(commands.choose, () => tour.choose()),
    vscode.languages.registerCodeLensProvider('go', { provideCodeLenses: each => tour.signposts(each) }),
    vscode.window.onDidChangeActiveTextEditor(() => tour.markActiveEditor()),
  );
}

class Tour {
  constructor(
    private readonly files: TourFiles,
    private readonly memory: vscode.Memento,
  ) {}

  /** Opens the topic in the named file, or else the one where the user stopped. */
  async open(file: unknown): Promise<void> {
    const topics = await this.files.topics();
    const wanted = typeof file === 'string' ? file : this.memory.get(lastTopicKey);
    const topic = [contents, ...topics].find(each => each.file === wanted) ?? topics[0] ?? contents;
    // The walkthrough's buttons name a file, and its instructions must stay in view.
    if (typeof file === 'string') await (this.shownEditor() ? closePanel() : makeRoomBesideWalkthrough());
    await this.show(topic);
  }

  async step(distance: 1 | -1, from: unknown): Promise<void> {
    const uri = from instanceof vscode.Uri ? from : this.shownEditor()?.document.uri;
    const index = uri && (await this.indexOf(uri));
    if (index === undefined) return this.open(undefined);
    await this.goTo((await this.files.topics())[index + distance] ?? contents);
  }

  async choose(): Promise<void> {
    const items = (await this.files.topics()).map((topic, index) => ({
      label: `${index + 1}. ${topic.title}`,
      description: topic.file,
      topic,
    }));
    const options = { placeHolder: 'Choose a topic of the tour', matchOnDescription: true };
    const chosen = await vscode.window.showQuickPick(items, options);
    if (chosen) await this.goTo(chosen.topic);
  }

  /** Returns the lenses above a topic's first line, and again at its end, where the reader finishes. */
  async signposts({ uri, lineCount }: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const index = await this.indexOf(uri);
    if (index === undefined) return [];
    const topics = await this.files.topics();
    const [before, here, after] = [topics[index - 1], topics[index], topics[index + 1]];
    const lens = (line: number, title: string, command: string) =>
      new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
        // The editor drops a plain space beside an icon.
        title: title.replace(/ (?=\$\()|(?<=\)) /g, '\u00a0'),
        command,
        arguments: [uri],
      });
    const place = here ? `Topic ${index + 1} of ${topics.length}: ${here.title}` : 'All topics';
    const last = lineCount - 1;
    return [
      lens(0, `$(list-ordered) ${place}`, commands.choose),
      ...(before ? [lens(0, '$(arrow-left) Back', commands.back)] : []),
      ...(after ? [lens(0, 'Next $(arrow-right)', commands.next)] : []),
      after
        ? lens(last, `Next: ${after.title} $(arrow-right)`, commands.next)
        : lens(last, 'This is the end of the tour. Show all topics', commands.choose),
    ];
  }

  /** The buttons in the title bar serve those who have switched lenses off. */
  markActiveEditor(): void {
    const uri = vscode.window.activeTextEditor?.document.uri;
    void vscode.commands.executeCommand(
      'setContext',
      'goMethodLens.inTour',
      !!uri && !!this.files.locate(uri),
    );
  }

  /** Only the reader's own steps are remembered, so the tour still starts at its start after the walkthrough. */
  private async goTo(topic: Topic): Promise<void> {
    await this.memory.update(lastTopicKey, topic.file);
    await this.show(topic);
  }

  /** The new topic takes the place of the one in view, unless that has unsaved edits. */
  private async show({ file }: Topic): Promise<void> {
    const shown = this.shownEditor();
    const isOpenFolder = shown && vscode.workspace.getWorkspaceFolder(shown.document.uri);
    const folder =
      (isOpenFolder && this.files.locate(shown.document.uri)?.folder) ?? (await this.files.completeCopy());
    const uri = vscode.Uri.joinPath(folder, file);
    // A preview tab would be replaced by the first link that the reader follows.
    const placement: vscode.TextDocumentShowOptions = { viewColumn: shown?.viewColumn, preview: false };
    // `showTextDocument` would keep the file open for minutes after its tab closes, and its warnings in Problems.
    await vscode.commands.executeCommand('vscode.open', uri, placement);
    const left = shown?.document.uri.toString();
    const { tabGroups } = vscode.window;
    const isLeft = ({ input, isDirty, isPinned }: vscode.Tab): boolean =>
      input instanceof vscode.TabInputText && input.uri.toString() === left && !isDirty && !isPinned;
    if (left !== uri.toString()) await tabGroups.close(tabGroups.activeTabGroup.tabs.filter(isLeft));
  }

  /** The contents come before the first topic, at -1. */
  private async indexOf(uri: vscode.Uri): Promise<number | undefined> {
    const place = this.files.locate(uri);
    if (!place) return undefined;
    const index = (await this.files.topics()).findIndex(({ file }) => file === place.file);
    return index >= 0 || place.file === contents.file ? index : undefined;
  }

  private shownEditor(): vscode.TextEditor | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    return [activeTextEditor, ...visibleTextEditors].find(
      each => each && this.files.locate(each.document.uri),
    );
  }
}

/** Makes the group beside the walkthrough the active one. The API gives a walkthrough's tab no `input`. */
async function makeRoomBesideWalkthrough(): Promise<void> {
  const { executeCommand } = vscode.commands;
  const { all, activeTabGroup } = vscode.window.tabGroups;
  if (!activeTabGroup.activeTab || activeTabGroup.activeTab.input !== undefined) return;
  if (all.length === 1) {
    // On a laptop, the instructions and 80 columns of code do not fit beside the side bar.
    await executeCommand('workbench.action.closeSidebar');
    await executeCommand('vscode.setEditorLayout', {
      orientation: 0,
      groups: [{ size: 0.36 }, { size: 0.64 }],
    });
  }
  await executeCommand('workbench.action.focusNextGroup');
}

/** The panel of an earlier step would leave the code a third of the window. */
async function closePanel(): Promise<void> {
  const { tabGroups } = vscode.window;
  const isPanel = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputWebview && input.viewType.endsWith(panelViewType);
  await tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(isPanel)));
}
