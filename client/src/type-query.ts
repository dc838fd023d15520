// Which type a command is about: the one that a link names, the one under the cursor, or one from a list.
import * as vscode from 'vscode';
import type { TypeQuery } from '../../server/src/lsp/protocol';
import { goDocuments, type Server } from './server';

/** `argument` is the command's. `ask` answers null where a query means no type. */
export async function askAboutType<Answer>(
  server: Server,
  argument: unknown,
  ask: (query: TypeQuery) => Promise<Answer | null>,
): Promise<Answer | undefined> {
  const query = isQuery(argument) ? argument : queryAtCursor(server);
  if (!query) {
    void vscode.window.showInformationMessage('Open a Go file, put the cursor on a type, and try again.');
    return undefined;
  }
  const answer = await ask(query);
  if (answer !== null) return answer;
  const name = await pickType(server, query.uri);
  return name === undefined ? undefined : ((await ask({ uri: query.uri, name })) ?? undefined);
}

/** For the editor's cursor, unless its document is not Go. */
export function queryAt(
  { client }: Server,
  { document, selection }: vscode.TextEditor,
): TypeQuery | undefined {
  if (vscode.languages.match(goDocuments, document) === 0) return undefined;
  const convert = client.code2ProtocolConverter;
  return { uri: convert.asUri(document.uri), position: convert.asPosition(selection.active) };
}

/** The context menu passes a `Uri` instead. */
function isQuery(argument: unknown): argument is TypeQuery {
  return (
    typeof argument === 'object' && argument !== null && 'uri' in argument && typeof argument.uri === 'string'
  );
}

function queryAtCursor(server: Server): TypeQuery | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors]
    .map(editor => editor && queryAt(server, editor))
    .find(Boolean);
}

async function pickType(server: Server, uri: string): Promise<string | undefined> {
  const choices = (await server.request('goMethodLens/typeChoices', { uri })) ?? [];
  if (choices.length === 0) {
    void vscode.window.showInformationMessage(
      'There is no type under the cursor, and this package has no types.',
    );
    return undefined;
  }
  const items = choices.map(({ name, location }) => ({
    label: name,
    description: vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri)),
  }));
  return (
    await vscode.window.showQuickPick(items, { placeHolder: 'Choose a type', matchOnDescription: true })
  )?.label;
}
