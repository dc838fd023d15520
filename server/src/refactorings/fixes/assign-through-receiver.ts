import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { accessesOf, isWrite } from '../../flow/accesses';
import { isNeverNil, isNonNilAt } from '../../flow/nilness';
import { findNoCopyPart } from '../../libraries/no-copy';
import type { Expression } from '../../syntax/nodes';
import { untyped } from '../../types/predeclared';
import { withoutPointer } from '../../types/type';
import type { Consequence } from '../consequences';
import { withLayout } from '../layout';
import { insert, planOf, quickAction, replace, type Action } from '../plan';

/** `r = x` becomes `*r = *x`, for a pointer receiver `r`. Nothing is offered where either looks to be nil. */
export function assignThroughReceiver(checker: Checker, receiver: Variable, target: Expression): Action[] {
  const { parent } = target;
  if (parent?.kind !== 'assignment' || parent.operator !== '=' || parent.left.length !== parent.right.length)
    return [];
  const value = parent.right[parent.left.indexOf(target)];
  const others = accessesOf(checker, receiver).filter(({ root }) => root !== target);
  const isGuarded = isNonNilAt(checker, receiver, target);
  if (!value || checker.typeOf(value) === untyped.nil) return [];
  if (!isGuarded && others.some(({ kind, path }) => kind === 'nilCheck' && path.length === 0)) return [];

  const risks: Consequence[] = [];
  const risk = (message: string): void =>
    void risks.push({ kind: 'nilPointer', site: checker.siteOf(parent), message });
  if (!isGuarded) risk(`This will panic if the method is called on a nil \`${receiver.name}\`.`);
  if (!isNeverNil(checker, value)) risk(`This will panic if \`${checker.textOf(value)}\` is nil.`);
  if (others.some(other => isWrite(other) && other.path.length === 0))
    risk(`\`${receiver.name}\` is assigned elsewhere too, and may no longer point to the caller's value.`);
  if (findNoCopyPart(withoutPointer(receiver.type), checker.viewpoint))
    risk('This overwrites a value that must not be copied.');

  const { file } = checker.scope;
  const takesAddress = value.kind === 'unary' && value.operator === '&';
  const valueEdit = takesAddress
    ? replace(file, { start: value.start, end: value.operand.start }, '')
    : insert(file, value.start, '*');
  const edits = withLayout([insert(file, target.start, '*'), valueEdit]);
  return [quickAction(`Assign to *${receiver.name}`, () => planOf(edits, risks), true)];
}
