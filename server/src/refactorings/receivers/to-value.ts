// Turns one declaration's pointer receiver into a value. Callers still compile, since a pointer has
// its base type's methods, so the questions are all about behaviour.
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { indefinite } from '../../explain/articles';
import { accessesOf } from '../../flow/accesses';
import { ownReceiverEffects, receiverOnNil } from '../../flow/receiver-effects';
import { findNoCopyPart } from '../../libraries/no-copy';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import type { Expression, Field } from '../../syntax/nodes';
import { withoutParentheses, withParentheses } from '../../syntax/traverse';
import { formatType } from '../../types/format';
import { layoutOf } from '../../types/sizes';
import type { Method } from '../../types/type';
import { Rewriter } from '../rewriter';
import { checkBinding } from './bindings';
import type { ReceiverChange } from './change';
import { largeValueBytes } from './directions';
import { checkInterference } from './interference';
import { checkNilBoxing, checkNilReceiver } from './nil-pointers';
import { changingMethodOf, changingUsesIn, type Context } from './occurrences';
import { checkRunTimeLookups } from './run-time';

export function rewriteToValue(context: Context, checker: Checker): void {
  const { change, survey, asserted } = context;
  const changing = changingMethodOf(change, checker);
  if (changing) {
    const rewriter = new Rewriter(checker);
    changeReceiver(change, checker, rewriter, changing.receiver);
    checkBody(change, checker, changing.method, changing.receiver);
    checkInterference(context, checker, changing.method);
    change.edits.push(...rewriter.edits());
  }
  for (const use of changingUsesIn(change, checker)) {
    checkBinding(change, checker, use, survey.writes, false);
    checkNilReceiver(change, checker, use);
  }
  for (const flow of assignabilitySitesIn(checker)) {
    checkRunTimeLookups(change, checker, flow, asserted);
    checkNilBoxing(change, checker, flow);
  }
}

function changeReceiver(change: ReceiverChange, checker: Checker, rewriter: Rewriter, field: Field): void {
  const star = withoutParentheses(field.type);
  if (star.kind !== 'unary') {
    change.report(
      'cannotCompile',
      checker.siteOf(star),
      `The pointer is part of the alias \`${checker.textOf(star)}\`.`,
    );
    return;
  }
  rewriter.replace({ start: star.start, end: star.operand.start }, '');
  for (const { root } of checker.receiver ? accessesOf(checker, checker.receiver) : [])
    simplify(checker, rewriter, root);
}

/** `*r` and `(*r)` become `r`; where the pointer itself is wanted, `&r`. */
function simplify(checker: Checker, rewriter: Rewriter, mention: Expression): void {
  const { parent } = withParentheses(mention);
  if (parent?.kind === 'unary' && parent.operator === '*') {
    const outer = withParentheses(parent);
    rewriter.replace({ start: outer.start, end: mention.start }, '');
    rewriter.replace({ start: mention.end, end: outer.end }, '');
  } else if (!followsPointer(checker, withParentheses(mention))) {
    rewriter.prefix(mention, '&');
  }
}

/** Go follows the pointer by itself here, so a value reads the same. */
function followsPointer(checker: Checker, operand: Expression): boolean {
  const { parent } = operand;
  if (parent?.kind === 'index' || parent?.kind === 'slicing') return parent.operand === operand;
  if (parent?.kind === 'call')
    return /^(?:len|cap)$/.test(calledName(parent) ?? '') && checker.calleeOf(parent).kind === 'builtin';
  return parent?.kind === 'selector' || (parent?.kind === 'range' && parent.subject === operand);
}

function checkBody(change: ReceiverChange, checker: Checker, method: Method, field: Field): void {
  const { name } = method;
  const site = checker.siteOf(field);
  const { writes, escapes, reassignments } = ownReceiverEffects(checker);
  const own = checker.receiver ? accessesOf(checker, checker.receiver) : [];
  const check = own.find(access => access.kind === 'nilCheck' && access.path.length === 0);
  if (check)
    change.report(
      'cannotCompile',
      checker.siteOf(check.root),
      `\`${name}\` checks its receiver for nil, which a value never is.`,
    );
  else if (receiverOnNil(checker.program, method).checks)
    change.report(
      'nilPointer',
      site,
      `\`${name}\` accepts a nil receiver through a call, and would panic on one.`,
    );
  if (reassignments[0])
    change.report(
      'cannotCompile',
      checker.siteOf(reassignments[0].node),
      `\`${name}\` assigns another pointer to its receiver, which is not possible with a value receiver.`,
    );
  if (writes[0])
    change.report(
      'lostWrite',
      checker.siteOf(writes[0].node),
      `\`${name}\` would make this change to a copy, and it would be lost.`,
    );
  else if (escapes[0])
    change.report(
      'escapedAddress',
      checker.siteOf(escapes[0].node),
      `This would be the address of a copy, and no longer of the caller’s \`${change.typeName}\`.`,
    );

  const type = change.request.type;
  const part = findNoCopyPart(type, checker.viewpoint);
  if (part)
    change.report(
      'copiedLock',
      site,
      `Each call of \`${name}\` would copy ${indefinite(formatType(part.type, checker.scope.qualifier))}, which must not be copied.`,
    );
  const size = layoutOf(type, checker.goarch)?.size ?? 0;
  if (size >= largeValueBytes && method.site === change.methods[0]?.site)
    change.report('size', site, `Each call would copy ${size} bytes.`);
}
