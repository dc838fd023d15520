// Type assertions and type switches follow the values that they were written to find.
import { qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { accessesOf, takesAddress } from '../../flow/accesses';
import { holdsAt, type Implication } from '../../flow/order';
import { reachingDefinitions } from '../../flow/reaching-definitions';
import { effectsOfAccess } from '../../flow/receiver-effects';
import type { Assertion, Clause, Expression, TypeSwitch } from '../../syntax/nodes';
import { enclosingFunction, nodesOfKind, withParentheses } from '../../syntax/traverse';
import { identical } from '../../types/identity';
import { pointerTo, withoutPointer } from '../../types/type';
import { otherTargetEdit } from '../fixes/use-other-form';
import type { PointerRewrite } from './pointer-rewrite';

export function rewriteAssertions(rewrite: PointerRewrite): void {
  const { checker } = rewrite;
  for (const assertion of checker.nodes('assertion')) {
    if (follows(rewrite, assertion.operand, assertion.type)) rewriteAssertion(rewrite, assertion);
  }
  for (const statement of checker.nodes('typeSwitch')) {
    for (const clause of statement.clauses) {
      for (const written of clause.cases) {
        if (follows(rewrite, statement.subject, written)) rewriteCase(rewrite, statement, clause, written);
      }
    }
  }
  checkErrorsAs(rewrite);
}

/** Whether the asserted type must become a pointer. It also reports what then matches differently. */
function follows(
  { change, survey, checker }: PointerRewrite,
  subject: Expression,
  written: Expression,
): boolean {
  const type = checker.typeOf(written);
  const base = withoutPointer(type);
  if (change.affecting(base, checker.viewpoint).length === 0) return false;
  const { reboxed, keptAsValue, alreadyPointer } = survey.boxingOf(base);
  const site = checker.siteOf(written);
  const name = checker.textOf(written);
  if (type !== base) {
    if (reboxed.length > 0)
      change.report('dynamicType', site, `\`${name}\` would now also match values that were not pointers.`);
    return false;
  }
  // Go rejects an assertion to a type that cannot be in the interface.
  const impossible = change.neededBy(checker.typeOf(subject), type, checker.viewpoint) !== undefined;
  if (!impossible && reboxed.length === 0) return false;
  if (!impossible && keptAsValue) {
    change.report('dynamicType', site, `\`${name}\` would no longer match the values that become pointers.`);
    return false;
  }
  if (alreadyPointer)
    change.report(
      'dynamicType',
      site,
      `As \`*${name}\`, this would also match values that were already pointers.`,
    );
  return true;
}

function rewriteAssertion(rewrite: PointerRewrite, assertion: Assertion): void {
  const { change, checker, rewriter } = rewrite;
  rewriter.wrap(assertion.type, '*');
  const { parent } = withParentheses(assertion);
  const pair = parent?.kind === 'assignment' ? parent.left : parent?.kind === 'valueSpec' ? parent.names : [];
  const values =
    parent?.kind === 'assignment' ? parent.right : parent?.kind === 'valueSpec' ? parent.values : [];
  const [target, ok] = pair;
  if (!target || !ok || values.length > 1) {
    rewrite.nowPointers.add(assertion);
    return;
  }
  if (target.kind === 'name' && target.text === '_') return;
  const variable = checker.variableOf(target);
  const typed = parent?.kind === 'valueSpec' && parent.type !== undefined;
  if (variable?.declaredBy !== target || typed) {
    change.report(
      'cannotCompile',
      checker.siteOf(target),
      `\`${checker.textOf(target)}\` would have to become a pointer to take this result.`,
    );
    return;
  }
  becomePointer(rewrite, variable);
  const unguarded = checker.usesOf(variable).find(use => !isGuardedBy(checker, use, ok));
  if (unguarded) {
    change.report(
      'nilPointer',
      checker.siteOf(unguarded),
      `Where the assertion fails, \`${variable.name}\` would be a nil pointer and no longer a zero value.`,
    );
  }
}

function rewriteCase(
  rewrite: PointerRewrite,
  statement: TypeSwitch,
  clause: Clause,
  written: Expression,
): void {
  const { change, checker, rewriter } = rewrite;
  const pointer = pointerTo(checker.typeOf(written));
  if (statement.clauses.some(({ cases }) => cases.some(other => identical(checker.typeOf(other), pointer)))) {
    change.report(
      'cannotCompile',
      checker.siteOf(written),
      `This case would have to become \`*${checker.textOf(written)}\`, which the switch already has.`,
    );
  }
  rewriter.wrap(written, '*');
  if (clause.cases.length > 1) return;
  const variable = nodesOfKind(clause, 'name')
    .filter(name => name.text === statement.binding?.text)
    .map(name => checker.variableOf(name))
    .find(each => each?.declaredBy === statement.binding);
  if (variable) becomePointer(rewrite, variable);
}

/** The variable was a private copy, and will point at what the interface holds. */
function becomePointer({ change, checker, nowPointers }: PointerRewrite, variable: Variable): void {
  for (const access of accessesOf(checker, variable)) {
    const { writes, escapes } = effectsOfAccess(checker, access);
    const ofCopy = access.kind === 'write' && access.path.length === 0;
    const message = `\`${variable.name}\` would become a pointer, so this would change the value in the interface and not a copy.`;
    if (ofCopy) change.report('cannotCompile', checker.siteOf(access.expression), message);
    else if (writes.length + escapes.length > 0 || change.cures(access.method?.member.declared))
      change.report('leakedWrite', checker.siteOf(access.expression), message);
    nowPointers.add(access.root);
  }
}

/** On every way to the use, `ok` has been found true since the assertion set it. */
function isGuardedBy(checker: Checker, use: Expression, ok: Expression): boolean {
  const flag = checker.variableOf(ok);
  if (!flag?.declaredBy || accessesOf(checker, flag).some(takesAddress)) return false;
  const tellsOfAssertion = (test: Expression): boolean =>
    reachingDefinitions(checker, flag, [], test).every(({ target }) => target === ok);
  const implies: Implication = (condition, outcome) =>
    outcome && checker.variableOf(condition) === flag && tellsOfAssertion(condition);
  return holdsAt(checker, use, implies, enclosingFunction(use) === enclosingFunction(ok) ? [ok] : []);
}

function checkErrorsAs({ change, survey, checker }: PointerRewrite): void {
  if (!change.names.has('Error')) return;
  for (const call of checker.nodes('call')) {
    const [, target] = call.arguments;
    if (!target || !/(?:^errors\.As|\.ErrorAsf?)$/.test(qualifiedNameOf(checker.calleeOf(call)) ?? ''))
      continue;
    for (const argument of call.arguments.slice(1)) {
      const type = checker.typeOf(argument);
      const sought =
        type.kind === 'pointer' && type.element.kind === 'pointer' ? type.element.element : undefined;
      if (
        sought &&
        change.affecting(sought, checker.viewpoint).length > 0 &&
        survey.boxingOf(sought).reboxed.length > 0
      )
        change.report(
          'dynamicType',
          checker.siteOf(argument),
          '`errors.As` would now also match errors that were not pointers.',
        );
      if (type.kind !== 'pointer' || change.affecting(type.element, checker.viewpoint).length === 0) continue;
      const edit = otherTargetEdit(checker, argument);
      if (edit) change.edits.push(edit);
      const isAlike = !survey.boxingOf(type.element).alreadyPointer && survey.writes.length === 0;
      if (edit && isAlike && argument.kind === 'unary' && argument.operand.kind === 'composite') continue;
      change.report(
        'dynamicType',
        checker.siteOf(argument),
        edit
          ? `\`errors.As\` will look for a \`*${change.typeName}\`, and so also match errors that were already pointers.`
          : `\`errors.As\` would panic: its target must become a \`*${change.typeName}\` variable, since the value is no longer an error.`,
      );
    }
  }
}
