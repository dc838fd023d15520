// Go to Definition and Go to Implementations. They are offered only while the client asks for them, since beside
// gopls every result would be listed twice.
import {
  DefinitionRequest,
  ImplementationRequest,
  TextDocumentContentRequest,
  type Disposable,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { FileScope } from '../../checker/file-scope';
import { definitionAt, implementationsAt } from '../../features/navigation';
import type { Site } from '../../syntax/source-file';
import { shippedImportPathOf, shippedScheme } from '../../workspace/shipped-library';
import { search } from '../search';
import type { Session } from '../session';

export function provideNavigation(session: Session): ServerCapabilities {
  const { connection, lens, capabilities } = session;
  connection.onDefinition(params =>
    session.answer('finding a definition', () => {
      const site = askAt(session, params, definitionAt);
      return site && locationOf(session, site);
    }),
  );
  connection.onImplementation((params, token) =>
    session.answerUser('finding implementations', { token }, async () => {
      const sites = await search(session, { token }, () => askAt(session, params, implementationsAt));
      return sites?.flatMap(site => locationOf(session, site) ?? []);
    }),
  );
  connection.onRequest(TextDocumentContentRequest.type, ({ uri }) => {
    const path = URI.parse(uri).toString(true);
    return {
      text: (shippedImportPathOf(path) === undefined ? undefined : lens.workspace.file(path)?.text) ?? '',
    };
  });

  const { definition, implementation } = capabilities.textDocument ?? {};
  if (!definition?.dynamicRegistration || !implementation?.dynamicRegistration)
    return lens.settings.navigation ? { definitionProvider: true, implementationProvider: true } : {};
  session.on('initialized', () => registerWhileWanted(session));
  return {};
}

function registerWhileWanted(session: Session): void {
  const { connection, lens } = session;
  let registrations: Promise<Disposable>[] = [];
  const update = (): void => {
    if (lens.settings.navigation === registrations.length > 0) return;
    for (const registration of registrations) void registration.then(accepted => accepted.dispose());
    registrations = lens.settings.navigation ? register() : [];
  };
  const register = (): Promise<Disposable>[] => [
    connection.client.register(DefinitionRequest.type, { documentSelector: null }),
    connection.client.register(ImplementationRequest.type, { documentSelector: null }),
    ...(showsShippedFiles(session)
      ? [connection.client.register(TextDocumentContentRequest.type, { schemes: [shippedScheme] })]
      : []),
  ];
  update();
  session.on('changed', update);
}

function askAt<Answer>(
  { documents, lens }: Session,
  { textDocument: { uri }, position }: TextDocumentPositionParams,
  question: (scope: FileScope, offset: number) => Answer,
): Answer | undefined {
  return lens.ask('navigating', documents.pathOf(uri), scope =>
    question(scope, documents.offsetAt(scope.file, position)),
  );
}

/** The path of a shipped file is a URI already, which a client can open if it can ask us for the text. */
function locationOf(session: Session, site: Site): Location | undefined {
  const { documents } = session;
  const asShipped = { uri: site.file.path, range: documents.rangeOf(site.file, site.span) };
  return documents.locationOf(site) ?? (showsShippedFiles(session) ? asShipped : undefined);
}

function showsShippedFiles({ capabilities }: Session): boolean {
  return capabilities.workspace?.textDocumentContent?.dynamicRegistration ?? false;
}
