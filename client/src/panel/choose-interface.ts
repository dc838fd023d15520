import * as vscode from 'vscode';
import type { TypeQuery } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';

/** From those nearby, or any other by its import path. Answers with a name that the server finds. */
export async function chooseInterface(server: Server, query: TypeQuery): Promise<string | undefined> {
  const other = { label: 'Another interface…', description: 'by its import path', alwaysShow: true };
  const listing = new vscode.CancellationTokenSource();
  const items = server
    .request('goMethodLens/interfaceChoices', query, listing.token)
    .then(choices => [
      ...(choices ?? []).map(({ name, qualifiedName }) => ({ label: name, description: qualifiedName })),
      other,
    ]);
  const chosen = await vscode.window.showQuickPick(items, {
    placeHolder: 'Choose an interface to check against',
    matchOnDescription: true,
  });
  listing.cancel();
  if (chosen !== other) return chosen?.description;
  return vscode.window.showInputBox({
    prompt: 'The import path and name of an interface',
    placeHolder: 'net/http.Hijacker',
    validateInput: async against =>
      (await server.request('goMethodLens/checkView', { ...query, against }))
        ? undefined
        : 'No interface has this name.',
  });
}
