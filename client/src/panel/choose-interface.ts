import * as vscode from 'vscode';
import type { InterfaceChoice, TypeQuery } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';

interface Item extends vscode.QuickPickItem {
  readonly qualifiedName?: string;
}

const fits: Record<NonNullable<InterfaceChoice['fit']>, string> = {
  value: 'implemented',
  pointer: 'implemented only by the pointer',
  nearly: 'one method is missing or wrong',
};

/** From those nearby, or any other by its import path. Answers with a name that the server finds. */
export async function chooseInterface(server: Server, query: TypeQuery): Promise<string | undefined> {
  const other: Item = { label: 'Another interface…', description: 'by its import path', alwaysShow: true };
  const listing = new vscode.CancellationTokenSource();
  const items = server
    .request('goMethodLens/interfaceChoices', query, listing.token)
    .then(choices => [...itemsOf(choices ?? []), other]);
  const chosen = await vscode.window.showQuickPick(items, {
    placeHolder: 'Choose an interface to check against',
    matchOnDescription: true,
  });
  listing.cancel();
  if (chosen !== other) return chosen?.qualifiedName;
  return vscode.window.showInputBox({
    prompt: 'Type the import path, a dot, and the name of the interface.',
    placeHolder: 'net/http.Hijacker',
    validateInput: async against =>
      (await server.request('goMethodLens/checkView', { ...query, against }))
        ? undefined
        : 'No interface with this name was found.',
  });
}

function itemsOf(choices: readonly InterfaceChoice[]): Item[] {
  const group = (label: string, members: readonly InterfaceChoice[]): Item[] => [
    { label, kind: vscode.QuickPickItemKind.Separator },
    ...members.map(({ name, qualifiedName, fit }) => ({
      label: name,
      description: qualifiedName === name ? undefined : qualifiedName,
      detail: fit && fits[fit],
      qualifiedName,
    })),
  ];
  return [
    ...group(
      'close matches',
      choices.filter(({ fit }) => fit),
    ),
    ...group(
      'others',
      choices.filter(({ fit }) => !fit),
    ),
  ];
}
