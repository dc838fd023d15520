import * as vscode from 'vscode';
import type { Position, TypeQuery } from '../../server/src/lsp/protocol';
import type { Server } from './server';

/** Opens a peek list of the types that a lens counted. */
export async function showImplementers(
  server: Server,
  { uri, name, position }: TypeQuery & { readonly position: Position },
): Promise<void> {
  const found = await server.request('goMethodLens/relationsView', { uri, name });
  const convert = server.client.protocol2CodeConverter;
  const locations = (found?.view.groups ?? [])
    .filter(({ kind }) => kind === 'value' || kind === 'pointer')
    .flatMap(({ rows }) => rows)
    .flatMap(({ name: { link } }) => (link === undefined ? undefined : found?.locations[link]) ?? [])
    .map(location => convert.asLocation(location));
  await vscode.commands.executeCommand(
    'editor.action.showReferences',
    convert.asUri(uri),
    convert.asPosition(position),
    locations,
  );
}
