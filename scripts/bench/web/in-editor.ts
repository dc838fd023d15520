// Runs in the web worker extension host, and logs what it measured as lines of JSON.
import * as vscode from 'vscode';
import { name, publisher } from '../../../package.json';

export interface Place {
  /** The path is relative to the workspace folder. */
  readonly path: string;
  readonly line: number;
  readonly character: number;
}

export interface Start {
  readonly activeMilliseconds: number;
  readonly firstHoverMilliseconds: number;
  /** The paths read until then, a folder's with a final slash. */
  readonly reads: readonly string[];
}

/** The workbench drops a long line, so the start and each hover have a line of their own. */
export type Logged = Start | string;

const { executeCommand } = vscode.commands;

export async function measure(places: readonly [Place, ...Place[]], marker: string): Promise<void> {
  const extension = vscode.extensions.getExtension(`${publisher}.${name}`);
  if (!extension || extension.isActive) throw new Error('The extension must be there, and not yet active.');
  // The workbench's own start is not ours.
  await new Promise(resolve => setTimeout(resolve, 10_000));
  const log = (logged: Logged): void => console.log(marker + JSON.stringify(logged));
  const reads = (): Thenable<string[]> => executeCommand('slowFiles.reads');
  const readsBefore = (await reads()).length;
  const start = performance.now();
  await Promise.all([extension.activate(), vscode.window.showTextDocument(uriOf(places[0]))]);
  const activeMilliseconds = performance.now() - start;
  while ((await hoverAt(places[0])) === '') await new Promise(resolve => setTimeout(resolve, 10));
  const firstHoverMilliseconds = performance.now() - start;
  log({ activeMilliseconds, firstHoverMilliseconds, reads: (await reads()).slice(readsBefore) });

  for (const [index, place] of places.entries()) {
    if (place.path !== places[index - 1]?.path) {
      await executeCommand('workbench.action.closeAllEditors');
      await vscode.window.showTextDocument(uriOf(place));
    }
    log(await hoverAt(place));
  }
}

function uriOf({ path }: Place): vscode.Uri {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  if (!folder) throw new Error('No folder is open.');
  return vscode.Uri.joinPath(folder.uri, path);
}

async function hoverAt(place: Place): Promise<string> {
  const hovers = await executeCommand<{ contents: vscode.MarkdownString[] }[]>(
    'vscode.executeHoverProvider',
    uriOf(place),
    new vscode.Position(place.line, place.character),
  );
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}
