// Whether the original can change while a method runs, before the method has read it.
//
//     func (c counter) each(f func()) { f(); print(c.n) }
//
// If `f` increments the caller's counter, a copy prints the old number and a pointer the new one.
// A body is cleared only where each call, wait and write before a read is shown not to reach what is read.
import type { Checker } from '../../checker/checker';
import { isPointer } from '../../checker/selections';
import { accessAt, accessesOf, rootOf, takesAddress } from '../../flow/accesses';
import { copyWritesOf } from '../../flow/intent/copy-writes';
import { mayFollow } from '../../flow/order';
import { waitsIn } from '../../flow/purity';
import { ownReceiverEffects, type PlacedEffect } from '../../flow/receiver-effects';
import type { Expression, Node } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import { callOf, enclosing } from '../../syntax/traverse';
import { staysInside, steps } from '../../types/paths';
import type { Method } from '../../types/type';
import type { ReceiverChange } from './change';
import { isReadLater } from './cures';
import { Hazards } from './hazards';
import type { Context } from './occurrences';
import { firstWriteTo, type Write } from './writes';

export function checkInterference({ change, survey }: Context, checker: Checker, method: Method): void {
  const { escapes, locks } = ownReceiverEffects(checker);
  // A held lock is needed until the end. Other lockers only wait, so only a write to the whole value counts.
  const held = locks.flatMap(lock =>
    staysInside(lock.path) ? { ...lock, path: [steps.beyond], later: true } : [],
  );
  const reads = [...readsOfOwnMemory(checker), ...held];
  const outcome = change.request.to === 'pointer' ? 'would now see' : 'would no longer see';
  const partOf = ({ field }: Write): string =>
    field === undefined ? `the \`${change.typeName}\`` : `\`${field}\``;

  const holder = escapes.find(({ detail }) => isReadLater(detail));
  const late =
    holder &&
    firstWriteTo(
      survey.writes.filter(
        ({ site }) => site.file !== checker.scope.file || !contains(checker.declaration, site.span),
      ),
      reads.filter(read => isPostponed(read)),
    );
  if (holder && late && change.request.to === 'pointer') {
    const message = `This may read ${partOf(late)} after \`${method.name}\` has returned, and ${outcome} later changes.`;
    change.report('evaluationTime', checker.siteOf(holder.node), message);
  }

  const shared = survey.writes.filter(({ reach }) => reach !== 'own');
  if (!firstWriteTo(shared, reads) || survey.hasOnlyPrivateOperands(method)) return;
  for (const { node, writes } of new Hazards(change, shared).in(checker)) {
    if (isOwnBusiness(change, checker, node)) continue;
    const follows = mayFollow(checker, node);
    const isInside = (read: PlacedEffect): boolean =>
      contains(node, read.node) && readsThroughAddress(checker, node);
    const write = firstWriteTo(
      writes,
      reads.filter(read => follows(read.node) || isPostponed(read) || isInside(read)),
    );
    if (!write) continue;
    const message = `This may change ${partOf(write)} while \`${method.name}\` runs, and \`${method.name}\` ${outcome} the change.`;
    change.report('interference', checker.siteOf(node), message);
    return;
  }
}

/** A pointer that was loaded from the receiver leads elsewhere, so using it later reads the receiver no more. */
function readsOfOwnMemory(checker: Checker): readonly PlacedEffect[] {
  const { reads } = ownReceiverEffects(checker);
  const { receiver } = checker;
  const accesses = receiver ? accessesOf(checker, receiver) : [];
  const hasAlias = accesses.some(
    ({ kind, path }) => kind === 'address' || (path.length === 0 && kind !== 'method'),
  );
  const isBound = accesses.some(({ method, expression }) => method && !callOf(expression));
  return hasAlias ||
    isBound ||
    accesses.some(access => takesAddress(access) || access.method?.member.declared.receiver === 'pointer')
    ? reads
    : reads.filter(({ node }) => accesses.some(({ root }) => contains(node, root)));
}

function isPostponed({ later, node, witness }: PlacedEffect): boolean {
  return (
    later ||
    enclosing(node, 'function') !== undefined ||
    (witness.distance > 0 && enclosing(node, 'goOrDefer') !== undefined)
  );
}

/** What the method does to its own receiver, and the waiting for its own lock, are reported as such. */
function isOwnBusiness(change: ReceiverChange, checker: Checker, node: Node): boolean {
  const target = node.kind === 'call' ? node.callee : (node as Expression);
  const root = rootOf(target);
  if (!checker.receiver || checker.variableOf(root) !== checker.receiver) return false;
  const { path, method } = accessAt(checker, root);
  if (!staysInside(isPointer(checker.receiver.type) ? path.slice(1) : path)) return false;
  if (node.kind !== 'call') return !waitsIn(checker).includes(node);
  const callee = method?.member.declared;
  if (!callee) return false;
  if (
    change.cures(callee) ||
    copyWritesOf(checker).some(({ access, purpose }) => access.root === root && purpose === 'dead')
  )
    return true;
  const isLock = callee.package?.importPath === 'sync' && /ock$/.test(callee.name);
  return isLock && change.request.to === 'pointer';
}

/** The callee gets the receiver's address, and may read through it after it has run other code. */
function readsThroughAddress(checker: Checker, node: Node): boolean {
  if (node.kind !== 'call' || !checker.receiver) return false;
  return accessesOf(checker, checker.receiver).some(
    access =>
      contains(node, access.root) &&
      (takesAddress(access) || (isPointer(checker.typeOf(access.root)) && access.path.length === 0)),
  );
}
