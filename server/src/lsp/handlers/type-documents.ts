// The method-set report and the wrappers document: by request for our client, as files for any other.
import {
  CodeActionKind,
  MessageType,
  type CodeAction,
  type CodeActionParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { typeText } from '../../explain/phrases';
import { methodSetReport } from '../../features/method-set-report';
import { typeChoices } from '../../features/type-choice';
import { wrappersDocument } from '../../features/wrappers';
import { asTypeDocumentParams, asTypeQuery } from '../arguments';
import { serverCommands, type TypeChoice, type TypeDocument, type TypeDocumentParams } from '../protocol';
import type { Session } from '../session';
import { askAboutType } from '../type-query';

const kinds = {
  methodSet: { subject: 'method set', extension: '.methodset', write: methodSetReport },
  wrappers: { subject: 'implicit wrappers', extension: '.wrappers.go', write: wrappersDocument },
};

export function provideTypeDocuments(session: Session): ServerCapabilities {
  session.onRequest('goMethodLens/typeDocument', params =>
    documentFor(session, asTypeDocumentParams(params)),
  );
  session.onRequest('goMethodLens/typeChoices', params => choicesIn(session, asTypeQuery(params).uri));
  session.onCommand(serverCommands.showTypeDocument, argument =>
    show(session, asTypeDocumentParams(argument)),
  );
  return {};
}

/** Returns the code actions that show a type's documents, for clients that have no commands of ours. */
export function typeDocumentActions(
  session: Session,
  { textDocument, range }: CodeActionParams,
): CodeAction[] {
  if (session.options.extended) return [];
  const query = { uri: textDocument.uri, position: range.start };
  const name = askAboutType(session, query, (scope, type) => type.kind === 'named' && typeText(type, scope));
  if (!name) return [];
  return (['methodSet', 'wrappers'] as const).map(kind => {
    const title = `Show the ${kinds[kind].subject} of ${name}`;
    const command = { title, command: serverCommands.showTypeDocument, arguments: [{ ...query, kind }] };
    return { title, kind: `${CodeActionKind.Source}.${kind}`, command };
  });
}

function documentFor(session: Session, params: TypeDocumentParams): TypeDocument | undefined {
  const { extension, write } = kinds[params.kind];
  return askAboutType(session, params, (scope, type) => ({
    // A type's text may be long and hold any character.
    fileName: (type.kind === 'named' ? type.definition.name.slice(0, 50) : 'type') + extension,
    text: write(scope, type),
  }));
}

function choicesIn({ documents, lens }: Session, uri: string): TypeChoice[] {
  return (lens.ask('listing types', documents.pathOf(uri), typeChoices) ?? []).flatMap(
    ({ site, ...names }) => {
      const location = documents.locationOf(site);
      return location ? { ...names, location } : [];
    },
  );
}

async function show(session: Session, params: TypeDocumentParams): Promise<TypeDocument | undefined> {
  const document = documentFor(session, params) ?? (await chooseDocument(session, params));
  const { machine } = session.platform;
  if (!document || !machine) return document;
  const path = machine.writeScratchFile(document.fileName, document.text);
  if (session.capabilities.window?.showDocument?.support) {
    await session.connection.window.showDocument({ uri: URI.file(path).toString(), takeFocus: true });
  } else {
    session.tell(MessageType.Info, `The report is in ${path}`);
  }
  return document;
}

async function chooseDocument(
  session: Session,
  params: TypeDocumentParams,
): Promise<TypeDocument | undefined> {
  const names = params.name === undefined ? choicesIn(session, params.uri).map(({ name }) => name) : [];
  if (names.length === 0) {
    session.tell(MessageType.Warning, `There is no type ${params.name ?? 'here'}.`);
    return undefined;
  }
  const name = await session.ask(
    MessageType.Info,
    `Show the ${kinds[params.kind].subject} of which type?`,
    names,
  );
  return name === undefined ? undefined : documentFor(session, { ...params, name });
}
