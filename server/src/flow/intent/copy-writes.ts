// What a value method writes to its copy of the receiver, and whom each write seems meant for.
// `lost-write` reports those that are not for the call alone, and a plan lets exactly those through.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import { isPointer } from '../../checker/selections';
import { wellKnownRole } from '../../libraries/conventions';
import { overlap, pathKey, staysInside, type Path } from '../../types/paths';
import { underlying } from '../../types/substitution';
import { accessesOf, isWrite, takesAddress, type Access } from '../accesses';
import { declaredMethodOf } from '../declared-methods';
import { changeBy, isReadAfter } from '../liveness';
import { mayFollow } from '../order';
import { definitionsOf, sourceOfTarget } from '../reaching-definitions';
import { effectsOfAccess, ownReceiverEffects } from '../receiver-effects';
import { findEvidence, type Evidence } from './evidence';
import { isHandedOutToFill, isPrinted } from './write-shapes';

export interface CopyWrite {
  /** The mention of the receiver that leads to the write. */
  readonly access: Access;
  /** The parts that it writes. */
  readonly paths: readonly Path[];
  /**
   * - `dead`: it does nothing else and nothing reads it, which is proved.
   * - `lasting`: there is evidence that it should outlive the call.
   * - `scratch`: it seems meant for this call.
   */
  readonly purpose: 'dead' | 'lasting' | 'scratch';
  readonly evidence?: Evidence;
}

/** Such a name says that the method leaves its receiver as it was. */
const tentative = /peek|lookahead|preview|simulate|dryrun|clone|copy/i;

/** In source order. It is empty unless the checker covers a value method. Locking is no write here. */
export function copyWritesOf(checker: Checker): readonly CopyWrite[] {
  if (checker.declaration.receiver?.pointer !== false) return [];
  return remember(checker.program.derived(createCopyWrites), checker, () => findCopyWrites(checker));
}

/** The method's value receiver is how it gets a copy to change or to give away, as in a builder or a `Clone`. */
export function copiesOnPurpose(checker: Checker): boolean {
  const writes = copyWritesOf(checker);
  if (writes.length > 0) return writes.every(({ purpose }) => purpose === 'scratch');
  const { returnsCopy, escapes } = ownReceiverEffects(checker);
  const { receiver } = checker;
  if (!receiver || isPointer(receiver.type)) return false;
  const givesAddress = accessesOf(checker, receiver).some(
    ({ kind, path, root }) =>
      kind === 'address' &&
      staysInside(path) &&
      escapes.some(({ path: kept, node }) => overlap(path, kept) && node.end > root.start),
  );
  return givesAddress || (returnsCopy && underlying(receiver.type).kind === 'struct');
}

function createCopyWrites(): WeakMap<Checker, readonly CopyWrite[]> {
  return new WeakMap();
}

function findCopyWrites(checker: Checker): CopyWrite[] {
  const { receiver } = checker;
  if (!receiver) return [];
  const accesses = accessesOf(checker, receiver);
  const changes = accesses.flatMap(access => {
    const paths = pathsChangedBy(checker, access);
    return paths.length > 0 ? { access, paths } : [];
  });
  const declared = changes.length > 0 ? declaredMethodOf(checker) : undefined;
  const role = declared && wellKnownRole(declared.method);
  const isDescriptive =
    role === 'formatter' || role === 'encoder' || tentative.test(declared?.method.name ?? '');

  return changes.map((change): CopyWrite => {
    const { access, paths } = change;
    if (isUndoneOrUndoes(checker, access, accesses)) return { ...change, purpose: 'scratch' };
    if (changeBy(checker, access) && !isReadAfter(checker, receiver, access, paths))
      return { ...change, purpose: 'dead' };
    const isForItself = isDescriptive || accesses.some(other => usesChangedCopy(checker, other, access));
    const evidence = declared && !isForItself ? findEvidence(checker, declared, change) : undefined;
    return evidence ? { ...change, purpose: 'lasting', evidence } : { ...change, purpose: 'scratch' };
  });
}

function pathsChangedBy(checker: Checker, access: Access): Path[] {
  if (!staysInside(access.path)) return [];
  if (isWrite(access) || isHandedOutToFill(checker, access)) return [access.path];
  if (!takesAddress(access)) return [];
  const { writes } = effectsOfAccess(checker, access);
  const paths = writes.filter(({ certain, detail }) => certain && detail !== 'lock').map(({ path }) => path);
  return [...new Map(paths.map(path => [pathKey(path), path])).values()];
}

/** The whole copy is returned, stored or passed on after the change, and not merely printed. */
function usesChangedCopy(checker: Checker, use: Access, change: Access): boolean {
  if (use === change || use.path.length > 0 || (use.kind !== 'read' && use.kind !== 'address')) return false;
  if (use.kind === 'address') return pathsChangedBy(checker, use).length === 0;
  return mayFollow(checker, change.expression)(use.root) && !isPrinted(checker, use.expression);
}

/** `depth++` beside a later `depth--`, or `old := r.mode` and a later `r.mode = old`. */
function isUndoneOrUndoes(checker: Checker, write: Access, accesses: readonly Access[]): boolean {
  const writes = accesses.filter(each => isWrite(each) && pathKey(each.path) === pathKey(write.path));
  if (writes.length < 2 || !writes.includes(write)) return false;
  const text = checker.textOf(write.expression);
  const restores = ({ expression }: Access): boolean => {
    const source = sourceOfTarget(expression);
    const saved = source.kind === 'value' ? checker.variableOf(source.value) : undefined;
    const [first, second] = saved?.declaredBy ? definitionsOf(checker, saved) : [];
    return !second && first?.source.kind === 'value' && checker.textOf(first.source.value) === text;
  };
  // Without the target and the spaces, the statements read `++` and `--`, or `+=n` and `-=n`.
  const operationOf = ({ expression }: Access): string =>
    checker
      .textOf({ start: expression.end, end: expression.parent?.end ?? expression.end })
      .replace(/\s/g, '');
  const opposite = (operation: string): string =>
    operation.replace(/^[-+]+/, signs => (signs.startsWith('+') ? '-' : '+').repeat(signs.length));
  const cancels = (first: Access, second: Access): boolean =>
    first.kind === 'update' &&
    first.root.start < second.root.start &&
    /^[-+]/.test(operationOf(first)) &&
    opposite(operationOf(first)) === operationOf(second) &&
    mayFollow(checker, first.expression)(second.expression);
  return writes.some(restores) || writes.some(other => cancels(write, other) || cancels(other, write));
}
