// How a plan reaches the user: applied, put up for confirmation, or declined with its reason.
import { basename } from 'node:path';
import { MessageType, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { printable } from '../explain/document';
import type { Consequence } from '../refactorings/consequences';
import type { Action, Edit, Plan } from '../refactorings/plan';
import { withProgress, type RequestContext } from './progress';
import { messages, type PlacedMessage, type Review, type ReviewParams } from './protocol';
import type { Session } from './session';
import { runInSlices } from './slices';

const mostConsequencesInMessage = 5;
const annotationId = 'plan';

/**
 * Plans an action and has the client apply it. The action must have been offered since
 * `Lookout.lookAtEverything`, or its plan may rest on old files.
 */
export async function carryOut(session: Session, action: Action, call: RequestContext): Promise<void> {
  const { connection, lens } = session;
  const { title } = action;
  const { bodyRevision } = lens.workspace;
  const isOvertaken = (): boolean => lens.workspace.bodyRevision !== bodyRevision;
  const planning = lens.perform(`planning "${title}"`, action.plan());
  const outcome = await withProgress(connection, call, title, ({ isCancelled, report }) =>
    runInSlices(planning, () => isCancelled() || isOvertaken(), report),
  );
  if (isOvertaken()) tellOvertaken(session, title);
  else if (outcome.kind === 'stopped') return;
  else if (outcome.result) await deliver(session, title, outcome.result, isOvertaken);
  else session.tell(MessageType.Error, `${title}: an internal error is in the log. Nothing was edited.`);
}

export function tellOvertaken(session: Session, title: string): void {
  session.tell(
    MessageType.Warning,
    `${title}: the code changed meanwhile, so nothing was edited. Try again.`,
  );
}

async function deliver(
  session: Session,
  title: string,
  plan: Plan,
  isOvertaken: () => boolean,
): Promise<void> {
  const review = { title, consequences: plan.consequences.map(each => placed(session, each)) };
  const apply = async (how: 'directly' | 'previewed'): Promise<void> => {
    // A caller may have been written since the search, and a file that is not open carries no version.
    await session.lookout.lookAtEverything();
    session.filesChanged(plan.edits.map(({ file }) => file.path));
    if (isOvertaken()) tellOvertaken(session, title);
    else if (how === 'directly') await applyDirectly(session, plan, review);
    else
      await session.connection.workspace.applyEdit({
        label: title,
        edit: workspaceEditOf(session, plan.edits, title),
      });
  };

  if (plan.verdict === 'blocked') {
    // The message may stay unanswered for long, and the command need not wait for it.
    void decline(session, review);
  } else if (plan.edits.length === 0) {
    session.tell(MessageType.Info, summary(review, 'there is nothing to change.'));
  } else if (plan.verdict === 'risky' && session.isExtended) {
    await showReview(session, review);
    await apply('previewed').finally(() => showReview(session, null));
  } else if (plan.verdict === 'safe' || (await confirm(session, review))) {
    await apply('directly');
  }
}

async function applyDirectly(session: Session, { verdict, edits }: Plan, review: Review): Promise<void> {
  const { title, consequences } = review;
  const edit = workspaceEditOf(session, edits);
  const { applied, failureReason } = await session.connection.workspace.applyEdit({ label: title, edit });
  if (!applied)
    session.tell(MessageType.Warning, `${title}: the editor did not apply the edit. ${failureReason ?? ''}`);
  else if (verdict === 'safe' && consequences.length > 0)
    session.tell(MessageType.Info, summary(review, 'done.'));
}

/**
 * Returns a plan's edits in the protocol's form. With a label, all the edits share one annotation that asks
 * for confirmation.
 */
function workspaceEditOf(
  { documents, capabilities }: Session,
  edits: readonly Edit[],
  label?: string,
): WorkspaceEdit {
  const annotation = label === undefined ? {} : { annotationId };
  const documentChanges = [...new Set(edits.map(({ file }) => file))].map(file => ({
    textDocument: { uri: documents.uriOf(file.path) ?? file.path, version: documents.versionOf(file.path) },
    edits: edits
      .filter(edit => edit.file === file)
      .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)
      .map(({ span, text }): TextEdit => ({
        range: documents.rangeOf(file, span),
        newText: text,
        ...annotation,
      })),
  }));
  if (label !== undefined) {
    return {
      documentChanges,
      changeAnnotations: { [annotationId]: { label, needsConfirmation: true } },
    };
  }
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(each => [each.textDocument.uri, each.edits])) };
}

async function confirm(session: Session, review: Review): Promise<boolean> {
  const message = summary(review, 'this compiles, but may change behaviour.');
  return (await session.ask(MessageType.Warning, message, ['Apply', 'Cancel'])) === 'Apply';
}

async function decline(session: Session, review: Review): Promise<void> {
  const message = summary(review, 'this cannot be done safely, so nothing was edited.');
  const [first] = review.consequences;
  if (!first?.location || !session.capabilities.window?.showDocument?.support) {
    session.tell(MessageType.Error, message);
    return;
  }
  if ((await session.ask(MessageType.Error, message, [`Go to ${first.place}`])) === undefined) return;
  const { uri, range } = first.location;
  await session.connection.window.showDocument({ uri, selection: range, takeFocus: true });
}

async function showReview({ connection }: Session, review: Review | null): Promise<void> {
  await connection.sendRequest(messages.reviewPlan, { review } satisfies ReviewParams);
}

function summary({ title, consequences }: Review, outcome: string): string {
  const lines = consequences
    .slice(0, mostConsequencesInMessage)
    .map(({ place, message }) => `${place}: ${message}`);
  const more = consequences.length - lines.length;
  return [`${title}: ${outcome}`, ...lines, ...(more > 0 ? [`And ${more} more.`] : [])].join('\n');
}

function placed({ documents }: Session, { site, message }: Consequence): PlacedMessage {
  const { file, span } = site;
  const { line, character } = documents.positionAt(file, span.start);
  const name = documents.relativePathOf(file.path) ?? basename(file.path);
  return {
    place: printable(`${name}:${line + 1}:${character + 1}`),
    location: documents.locationOf(site),
    message: printable(message),
  };
}
