// An action carries a command and no edit, since its plan may search the whole workspace.
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { asActionReference } from '../arguments';
import { toProtocolDiagnostic } from '../diagnostic';
import { carryOut, tellOvertaken } from '../plans';
import { serverCommands, type ActionReference } from '../protocol';
import type { Session } from '../session';
import type { RequestContext } from '../progress';
import { typeDocumentActions } from './type-documents';

export function provideCodeActions(session: Session): ServerCapabilities {
  const takesLiterals = session.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  session.connection.onCodeAction(params =>
    session.answer('offering actions', () => {
      const { only } = params.context;
      const actions = [...planActions(session, params), ...typeDocumentActions(session, params)].filter(
        ({ kind = '' }) => only?.some(wanted => `${kind}.`.startsWith(wanted && `${wanted}.`)) ?? true,
      );
      return takesLiterals ? actions : actions.flatMap(({ command }) => command ?? []);
    }),
  );
  session.onCommand(serverCommands.applyAction, (argument, call) =>
    apply(session, asActionReference(argument), call),
  );
  const codeActionKinds: CodeActionKind[] = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];
  if (!session.options.extended) codeActionKinds.push(CodeActionKind.Source);
  return { codeActionProvider: takesLiterals ? { codeActionKinds } : true };
}

function planActions(session: Session, { textDocument: { uri }, range }: CodeActionParams): CodeAction[] {
  const { documents, lens } = session;
  const site = documents.siteAt(uri, range);
  if (!site || !lens.workspace.isEditable(site.file.path)) return [];
  const { file, span } = site;
  return lens.offers(file.path, span).map(({ action: { title, preferred }, fixes }) => {
    const reference: ActionReference = { uri, version: documents.versionOf(file.path), range, title };
    return {
      title,
      kind: fixes ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite,
      isPreferred: preferred,
      diagnostics: fixes && [toProtocolDiagnostic(session, file, fixes)],
      command: { title, command: serverCommands.applyAction, arguments: [reference] },
    };
  });
}

/**
 * Finds the chosen action by offering the actions again, and carries it out. That is cheap, and spares us
 * from keeping actions that may never be chosen.
 */
async function apply(
  session: Session,
  { uri, version, range, title }: ActionReference,
  call: RequestContext,
): Promise<void> {
  const { documents, lens, lookout } = session;
  await lookout.lookAtEverything();
  const site = documents.siteAt(uri, range);
  const isCurrent = site && documents.versionOf(site.file.path) === version;
  const offers = isCurrent ? lens.offers(site.file.path, site.span) : [];
  const offer = offers.find(({ action }) => action.title === title);
  if (offer) await carryOut(session, offer.action, call);
  else tellOvertaken(session, title);
}
