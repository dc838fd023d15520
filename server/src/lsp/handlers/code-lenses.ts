import type { CodeLens, ServerCapabilities } from 'vscode-languageserver';
import { codeLenses, codeLensTitle } from '../../features/code-lenses';
import { asLensData } from '../arguments';
import { pathOf } from '../documents';
import { clientCommands, serverCommands } from '../protocol';
import { onOthersOutdated } from '../refresh';
import { search } from '../search';
import type { Session } from '../session';
import type { RequestContext } from '../progress';

export function provideCodeLenses(session: Session): ServerCapabilities {
  const { connection, capabilities } = session;
  connection.onCodeLens(({ textDocument }) =>
    session.answer('placing lenses', () => lensesIn(session, textDocument.uri)),
  );
  connection.onCodeLensResolve(
    async (codeLens, token) =>
      (await session.answer('resolving a lens', () => resolve(session, { token }, codeLens))) ?? codeLens,
  );
  if (capabilities.workspace?.codeLens?.refreshSupport) {
    onOthersOutdated(session, () => void connection.sendRequest('workspace/codeLens/refresh'));
  }
  return { codeLensProvider: { resolveProvider: true } };
}

function lensesIn({ documents, lens }: Session, uri: string): CodeLens[] | undefined {
  return lens.ask('placing lenses', pathOf(uri), scope =>
    codeLenses(scope, lens.settings.codeLenses).map(({ span, ...data }) => ({
      range: documents.rangeOf(scope.file, span),
      data: { uri, ...data },
    })),
  );
}

async function resolve(session: Session, call: RequestContext, codeLens: CodeLens): Promise<CodeLens> {
  const { uri, ...data } = asLensData(codeLens.data);
  const start = () => session.lens.ask('resolving a lens', pathOf(uri), scope => codeLensTitle(scope, data));
  const title = (await search(session, call, start)) ?? data.typeName;
  const query = { uri, name: data.typeName };
  const command = session.isExtended
    ? { title, command: clientCommands.showMethodSet, arguments: [query] }
    : { title, command: serverCommands.showTypeDocument, arguments: [{ ...query, kind: 'methodSet' }] };
  return { ...codeLens, command };
}
