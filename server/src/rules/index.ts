import { ambiguousSelector } from './ambiguous-selector';
import { bypassedOverride } from './bypassed-override';
import { copiedLock } from './copied-lock';
import { droppedCopy } from './dropped-copy';
import { duplicateMember } from './duplicate-member';
import { embeddingIsNotInheritance } from './embedding-is-not-inheritance';
import { endlessRecursion } from './endless-recursion';
import { getterPrefix } from './getter-prefix';
import { hiddenInterface } from './hidden-interface';
import { invalidReceiver } from './invalid-receiver';
import { largeReceiver } from './large-receiver';
import { lostMethod } from './lost-method';
import { lostWrite } from './lost-write';
import { missingFromMethodSet } from './missing-from-method-set';
import { mixedReceivers } from './mixed-receivers';
import { mutatedCopy } from './mutated-copy';
import { nearMissMethod } from './near-miss-method';
import { needlessPointerReceiver } from './needless-pointer-receiver';
import { nilReceiver } from './nil-receiver';
import { pointerMethodSkipped } from './pointer-method-skipped';
import { pointerValueMismatch } from './pointer-value-mismatch';
import { promotedMarshaler } from './promoted-marshaler';
import { receiverName } from './receiver-name';
import { recursiveStringer } from './recursive-stringer';
import type { Rule } from './rule';
import { sharedCopy } from './shared-copy';
import { staleMethodValue } from './stale-method-value';
import { typedNil } from './typed-nil';
import { unaddressableReceiver } from './unaddressable-receiver';
import { unexportedMember } from './unexported-member';

/** In the order of the manual. */
export const rules: readonly Rule[] = [
  lostWrite,
  copiedLock,
  pointerMethodSkipped,
  promotedMarshaler,
  mutatedCopy,
  staleMethodValue,
  nilReceiver,
  recursiveStringer,
  endlessRecursion,
  hiddenInterface,
  bypassedOverride,
  pointerValueMismatch,
  typedNil,
  droppedCopy,
  sharedCopy,
  nearMissMethod,
  lostMethod,
  invalidReceiver,
  duplicateMember,
  unaddressableReceiver,
  ambiguousSelector,
  missingFromMethodSet,
  unexportedMember,
  embeddingIsNotInheritance,
  mixedReceivers,
  receiverName,
  largeReceiver,
  needlessPointerReceiver,
  getterPrefix,
];

/** These judge what one declaration does, and conclude nothing from what the package lacks. */
const selfContained: ReadonlySet<string> = new Set([
  'lost-write',
  'copied-lock',
  'mutated-copy',
  'stale-method-value',
  'nil-receiver',
  'recursive-stringer',
  'endless-recursion',
  'typed-nil',
  'dropped-copy',
  'shared-copy',
  'large-receiver',
]);

/** Whether a declaration that is lost or doubled, in a file being typed, could mislead the rule. */
export function needsWholePackage(rule: Rule): boolean {
  return !selfContained.has(rule.id);
}
