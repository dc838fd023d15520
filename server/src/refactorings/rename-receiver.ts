import type { Checker } from '../checker/checker';
import { isFieldKey } from '../checker/composites';
import { isScopedName } from '../queries/cursor';
import type { Field, Name } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { enclosing } from '../syntax/traverse';
import { withLayout } from './layout';
import { planOf, quickAction, replace, type Action, type Plan } from './plan';

export function renameReceiverAction(checker: Checker, declared: Name, name: string): Action {
  const build = (): Plan => {
    const uses = checker.receiver ? checker.usesOf(checker.receiver) : [];
    const clash = checker.nodes('name').find(other => other.text === name && clashes(checker, other, uses));
    if (!clash) return planOf([declared, ...uses].map(each => replace(checker.scope.file, each, name)));
    const message = `\`${name}\` already means something else in this method.`;
    return planOf([], [{ kind: 'cannotCompile', site: checker.siteOf(clash), message }]);
  };
  return quickAction(`Rename the receiver to ${name}`, build, true);
}

/** `func (_ T) M()` to `func (T) M()`. */
export function dropReceiverNameAction({ scope }: Checker, receiver: Field): Action {
  const edit = replace(scope.file, { start: receiver.start, end: receiver.type.start }, '');
  return quickAction('Leave the receiver unnamed', () => planOf([edit]), true);
}

/** The renamings of one file, laid out together. One that is blocked is left out, unless it is the first. */
export function together(first: Action, others: readonly Action[]): Action {
  return {
    ...first,
    title: others.length > 0 ? `${first.title}, and the others in this file` : first.title,
    *plan() {
      const own = yield* first.plan();
      const edits = [...own.edits];
      for (const other of others) edits.push(...(yield* other.plan()).edits);
      return planOf(withLayout(edits), own.consequences);
    },
  };
}

/** Whether the receiver, once it is spelled like `other`, would capture it, be captured by it, or redeclare it. */
function clashes(checker: Checker, other: Name, uses: readonly Name[]): boolean {
  const { body, header } = checker.declaration;
  const isBinding = other.parent?.kind === 'typeSwitch' && other.parent.binding === other;
  if (!isBinding && (!isScopedName(other) || isFieldKey(checker, other))) return false;
  const entity = isBinding ? undefined : checker.entityOf(other);
  const site = entity && 'origin' in entity ? entity.origin?.site : undefined;
  const isLocal = site?.file === checker.scope.file && contains(checker.declaration, site.span);
  // The receiver is in scope only in the body, so the header's types are safe from it.
  if (!isBinding && !isLocal) return !contains(header, other);
  if (!isBinding && site?.span !== other) return false;
  const block = enclosing(other, 'block', 'clause', 'if', 'for', 'range', 'switch', 'typeSwitch', 'function');
  return !block || block === body || uses.some(use => use.start > other.start && contains(block, use));
}
