// Turns one declaration's value receiver into a pointer, and rewrites all in it that must follow.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { accessesOf } from '../../flow/accesses';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import type { Expression, Field } from '../../syntax/nodes';
import { withParentheses } from '../../syntax/traverse';
import { underlying } from '../../types/substitution';
import type { Method } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { Rewriter } from '../rewriter';
import { rewriteAssertions } from './assertions';
import type { ReceiverChange } from './change';
import { reportWrites } from './cures';
import { checkInterference } from './interference';
import { passAddressToKeepMethod } from './kept-methods';
import { checkNilPrinting } from './nil-pointers';
import { changingMethodOf, changingUsesIn, type Context } from './occurrences';
import type { PointerRewrite } from './pointer-rewrite';
import { checkRunTimeLookups } from './run-time';
import { rebox, rewriteMethodUse } from './to-pointer-uses';

export function rewriteToPointer(context: Context, checker: Checker): void {
  const { change, constructors, asserted } = context;
  const rewriter = new Rewriter(checker);
  const rewrite: PointerRewrite = { ...context, checker, rewriter, nowPointers: new Set() };
  const changing = changingMethodOf(change, checker);
  const copied = changing && changeReceiver(rewrite, changing.method, changing.receiver);
  constructors.rewrite(rewrite);
  rewriteAssertions(rewrite);
  for (const use of changingUsesIn(change, checker)) rewriteMethodUse(rewrite, use);

  for (const flow of assignabilitySitesIn(checker)) {
    const [affected] = change.affecting(flow.from(), checker.viewpoint);
    const into = affected && flow.to();
    const needed = into && change.neededBy(into, flow.from(), checker.viewpoint);
    if (needed) rebox(rewrite, flow, needed);
    else if (into && underlying(into).kind === 'unknown') blockUnknown(change, checker, flow.expression);
    else if (!(into && isInterface(into) && passAddressToKeepMethod(rewrite, flow)))
      checkRunTimeLookups(change, checker, flow, asserted);
    checkNilPrinting(change, checker, flow);
  }

  // These go innermost, so they come last.
  for (const expression of rewrite.nowPointers) dereference(rewrite, expression);
  if (copied) workOnCopy(rewrite, copied);
  change.edits.push(...rewriter.edits());
}

/** Returns the receiver if the body has to go on working on a copy of it. */
function changeReceiver(rewrite: PointerRewrite, method: Method, { type }: Field): Variable | undefined {
  const { change, checker, rewriter, nowPointers } = rewrite;
  rewriter.wrap(type, '*');
  const { receiver } = checker;
  if (!receiver) return undefined;

  if (change.request.keepsCopy) return checker.usesOf(receiver).length > 0 ? receiver : undefined;

  reportWrites(change, checker, method);
  checkInterference(rewrite, checker, method);
  for (const { root } of accessesOf(checker, receiver)) {
    if (
      root.parent?.kind === 'assignment' &&
      root.parent.operator === ':=' &&
      root.parent.left.includes(root)
    ) {
      change.report('cannotCompile', checker.siteOf(root), `\`:=\` cannot assign to \`*${receiver.name}\`.`);
    }
    nowPointers.add(root);
  }
  return undefined;
}

function workOnCopy({ checker, rewriter }: PointerRewrite, receiver: Variable): void {
  const { body } = checker.declaration;
  const name = rewriter.freshName(`${receiver.name}Copy`);
  if (body) rewriter.prepend(body, `${name} := *${receiver.name}`);
  for (const use of checker.usesOf(receiver)) rewriter.replace(use, name);
}

/** Go follows the pointer by itself for `p.f`, and for `p[i]` on an array. */
function dereference({ checker, rewriter }: PointerRewrite, expression: Expression): void {
  const outer = withParentheses(expression);
  const { parent } = outer;
  if (parent?.kind === 'selector') return;
  const indexes = (parent?.kind === 'index' || parent?.kind === 'slicing') && parent.operand === outer;
  if (indexes && underlying(checker.typeOf(expression)).kind === 'array') return;
  if (parent?.kind === 'unary' && parent.operator === '&')
    rewriter.replace({ start: parent.start, end: outer.start }, '');
  else rewriter.prefix(expression, '*');
}

function blockUnknown(change: ReceiverChange, checker: Checker, expression: Expression): void {
  change.report(
    'unresolved',
    checker.siteOf(expression),
    `This goes to a type that could not be resolved, which may need the methods of \`${change.typeName}\`.`,
  );
}
