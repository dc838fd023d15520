// Runs in the web worker extension host, and logs what it measured as one line of JSON.
import * as vscode from 'vscode';
import { name, publisher } from '../../../package.json';

export interface Place {
  /** The path is relative to the workspace folder. */
  readonly path: string;
  readonly line: number;
  readonly character: number;
}

export interface Measured {
  readonly firstHoverMilliseconds: number;
  /** The paths read until then, a folder's with a final slash. */
  readonly reads: readonly string[];
  readonly hovers: readonly string[];
}

const { executeCommand } = vscode.commands;

export async function measure(places: readonly [Place, ...Place[]], marker: string): Promise<void> {
  const extension = vscode.extensions.getExtension(`${publisher}.${name}`);
  if (!extension || extension.isActive) throw new Error('The extension must be there, and not yet active.');
  // The workbench's own start is not ours.
  await new Promise(resolve => setTimeout(resolve, 10_000));
  const reads = (): Thenable<string[]> => executeCommand('slowFiles.reads');
  const readsBefore = (await reads()).length;
  const start = performance.now();
  await Promise.all([extension.activate(), vscode.window.showTextDocument(uriOf(places[0]))]);
  while ((await hoverAt(places[0])) === '') await new Promise(resolve => setTimeout(resolve, 10));
  const first = {
    firstHoverMilliseconds: performance.now() - start,
    reads: (await reads()).slice(readsBefore),
  };

  const hovers: string[] = [];
  for (const [index, place] of places.entries()) {
    if (place.path !== places[index - 1]?.path) {
      await executeCommand('workbench.action.closeAllEditors');
      await vscode.window.showTextDocument(uriOf(place));
    }
    hovers.push(await hoverAt(place));
  }
  console.log(marker + JSON.stringify({ ...first, hovers } satisfies Measured));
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
