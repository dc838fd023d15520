import { mixedReceivers } from './mixed-receivers';
import type { Rule } from './rule';

/** In the order of the manual. */
export const rules: readonly Rule[] = [mixedReceivers];

/** These judge what one declaration does, and conclude nothing from what the package lacks. */
const selfContained: ReadonlySet<string> = new Set([
  'lost-write',
  'copied-lock',
  'mutated-copy',
  'stale-method-value',
  'nil-receiver',
  'recursive-stringer',
  'large-receiver',
]);

/** Whether a declaration that is lost or doubled, in a file being typed, could mislead the rule. */
export function needsWholePackage(rule: Rule): boolean {
  return !selfContained.has(rule.id);
}
