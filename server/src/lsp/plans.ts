// How a plan reaches the user: applied, put up for confirmation, or declined with its reason.
import {
  CancellationTokenSource,
  MessageType,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { risksOnly, type Action, type Edit, type Plan } from '../refactorings/plan';
import { briefLines, groupedLines, placed, reviewOf, riskOf } from './plan-review';
import { withProgress, type RequestContext } from './progress';
import { messages, type ReviewParams } from './protocol';
import type { Session } from './session';
import { runInSlices } from './slices';

/** A delivery is one plan on its way to the editor. */
interface Delivery {
  readonly session: Session;
  readonly title: string;
  readonly plan: Plan;
  /** Tells whether any code has changed since planning began. */
  readonly isOvertaken: () => boolean;
}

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
  else if (outcome.result) await deliver({ session, title, plan: outcome.result, isOvertaken });
  else session.tell(MessageType.Error, `${title}: an internal error is in the log. Nothing was edited.`);
}

export function tellOvertaken(session: Session, title: string): void {
  session.tell(
    MessageType.Warning,
    `${title}: the code changed meanwhile, so nothing was edited. Try again.`,
  );
}

async function deliver(delivery: Delivery): Promise<void> {
  const { session, plan } = delivery;
  if (plan.verdict === 'blocked') {
    // The message may stay unanswered for long, and the command need not wait for it.
    void decline(delivery);
  } else if (plan.edits.length === 0) {
    session.tell(MessageType.Info, summary(delivery, 'there is nothing to change.'));
  } else if (plan.verdict === 'safe' || risksOnly(plan, 'cure', 'likelyCure')) {
    const lines = briefLines(session.documents, plan.consequences);
    if ((await apply(delivery)) && lines.length > 0)
      session.tell(MessageType.Info, `Done. ${lines.join('\n')}`);
  } else if (session.options.confirmsPlans) {
    if (await confirmInReview(delivery)) await apply(delivery);
  } else if (session.options.extended) {
    await preview(delivery);
  } else if (await confirmInMessage(delivery)) {
    await apply(delivery);
  }
}

/** Sends the plan as one edit, and tells whether it was applied. If it was not, the user is told why. */
async function apply(delivery: Delivery): Promise<boolean> {
  const { session, title, plan } = delivery;
  if (!(await requireCurrent(delivery))) return false;
  const edit = workspaceEditOf(session, plan.edits);
  const { applied, failureReason } = await session.connection.workspace.applyEdit({ label: title, edit });
  if (!applied)
    session.tell(MessageType.Warning, `${title}: the editor did not apply the edit. ${failureReason ?? ''}`);
  return applied;
}

/** Tells whether the code is still as it was planned on. If it is not, the user is told. */
async function requireCurrent({ session, title, plan, isOvertaken }: Delivery): Promise<boolean> {
  // A caller may have been written since the search, and a file that is not open carries no version.
  await session.lookout.lookAtEverything();
  const edited = [...new Set(plan.edits.map(({ file }) => file.path))];
  await session.served?.readAgain(edited.filter(path => session.documents.versionOf(path) === null));
  session.filesChanged(edited);
  if (isOvertaken()) tellOvertaken(session, title);
  return !isOvertaken();
}

/** The request is cancelled as soon as the code changes, so that the client can take Apply away. */
async function confirmInReview({ session, title, plan, isOvertaken }: Delivery): Promise<boolean> {
  const expiry = new CancellationTokenSource();
  const check = (): void => {
    if (isOvertaken()) expiry.cancel();
  };
  const events = ['opened', 'edited', 'closed', 'changed'] as const;
  for (const event of events) session.on(event, check);
  const review = reviewOf(session.documents, title, plan);
  try {
    return (await session.connection.sendRequest(messages.confirmPlan, review, expiry.token)) === true;
  } catch (error) {
    // LSP lets a client answer a cancelled request with an error.
    if (!isOvertaken()) throw error;
    tellOvertaken(session, title);
    return false;
  } finally {
    for (const event of events) session.off(event, check);
  }
}

async function confirmInMessage(delivery: Delivery): Promise<boolean> {
  const { session, title, plan } = delivery;
  const lines = [`${title}? ${riskOf(plan)}`, ...groupedLines(session.documents, plan.consequences)];
  return (await session.ask(MessageType.Warning, lines.join('\n'), ['Apply', 'Cancel'])) === 'Apply';
}

/** Leaves the question to the client's own preview of an edit, with the consequences shown beside it. */
async function preview(delivery: Delivery): Promise<void> {
  const { session, title, plan } = delivery;
  const { connection, documents } = session;
  const show = (review: ReviewParams['review']): Promise<unknown> =>
    connection.sendRequest(messages.reviewPlan, { review } satisfies ReviewParams);
  await show({ title, consequences: plan.consequences.map(each => placed(documents, each)) });
  try {
    if (await requireCurrent(delivery))
      await connection.workspace.applyEdit({
        label: title,
        edit: workspaceEditOf(session, plan.edits, title),
      });
  } finally {
    await show(null);
  }
}

async function decline(delivery: Delivery): Promise<void> {
  const { session, plan } = delivery;
  const message = summary(delivery, 'this cannot be done safely, so nothing was edited.');
  const first = plan.consequences[0] && placed(session.documents, plan.consequences[0]);
  if (!first?.location || !session.capabilities.window?.showDocument?.support) {
    session.tell(MessageType.Error, message);
    return;
  }
  if ((await session.ask(MessageType.Error, message, [`Go to ${first.place}`])) === undefined) return;
  const { uri, range } = first.location;
  await session.connection.window.showDocument({ uri, selection: range, takeFocus: true });
}

function summary({ session, title, plan }: Delivery, outcome: string): string {
  return [`${title}: ${outcome}`, ...groupedLines(session.documents, plan.consequences)].join('\n');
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
