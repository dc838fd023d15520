// Code that used a value where a pointer is now needed: as a receiver, or inside an interface.
import { isPointer, type MethodUse } from '../../checker/selections';
import type { AssignabilitySite } from '../../queries/assignability-sites';
import type { Expression } from '../../syntax/nodes';
import { isIdentifier } from '../../syntax/tokens';
import { callOf, withoutParentheses } from '../../syntax/traverse';
import { crossesPointer } from '../../types/embedding';
import { formatType } from '../../types/format';
import type { Method } from '../../types/type';
import { checkBinding } from './bindings';
import type { PointerRewrite } from './pointer-rewrite';
import { isAssertionOnly } from './survey';
import { laterChangeOfLocal } from './writes';

export function rewriteMethodUse(rewrite: PointerRewrite, use: MethodUse): void {
  const { change, survey, checker, rewriter, nowPointers } = rewrite;
  const { selector, operand, member } = use;
  const hasPointer = isPointer(operand.type) || crossesPointer(member.path);
  if (use.form === 'expression') {
    if (!hasPointer) rewriteMethodExpression(rewrite, use);
    return;
  }
  const bare = withoutParentheses(selector.operand);
  if (hasPointer || operand.mode === 'variable' || nowPointers.has(bare)) {
    checkBinding(change, checker, use, survey.writes, nowPointers.has(bare));
  } else if (bare.kind === 'composite') {
    rewriter.prefix(bare, '&');
  } else {
    passCopy(rewrite, selector.operand, member.declared, 'variable');
  }
}

/** For a value whose interface asks for `needed`. */
export function rebox(rewrite: PointerRewrite, flow: AssignabilitySite, needed: Method): void {
  const { change, checker, rewriter, nowPointers } = rewrite;
  const { expression } = flow;
  const bare = withoutParentheses(expression);
  const site = checker.siteOf(expression);
  const name = formatType(flow.from(), checker.scope.qualifier);
  if (flow.partial) {
    change.report(
      'cannotCompile',
      site,
      `This gives a \`${name}\` among other values to an interface that needs \`${needed.name}\`, and there is no place for an \`&\`.`,
    );
  } else if (flow.context === 'comparison') {
    change.report(
      'cannotCompile',
      site,
      `A \`${name}\` could no longer be compared with this interface, which needs \`${needed.name}\`.`,
    );
  } else if (bare.kind === 'composite') {
    rewriter.prefix(bare, '&');
  } else if (isAssertionOnly(flow) && bare.kind === 'call' && checker.calleeOf(bare).kind === 'conversion') {
    rewriter.replace(expression, `(*${checker.textOf(withoutParentheses(bare.callee))})(nil)`);
  } else if (nowPointers.has(bare) && checker.variableOf(bare) !== checker.receiver) {
    // It came out of an interface, where nothing could change it.
    nowPointers.delete(bare);
  } else {
    const addressable = checker.operandOf(bare).mode === 'variable';
    const stays =
      addressable &&
      (isAssertionOnly(flow) || (!nowPointers.has(bare) && !laterChangeOfLocal(checker, bare)));
    if (!stays && !addressable) passCopy(rewrite, expression, needed, 'pointer');
    if (!addressable || (!stays && rewriter.copy(expression, copyName(rewrite, bare), 'pointer'))) return;
    takeAddress(rewrite, bare);
    if (!stays)
      change.report(
        'sharedValue',
        site,
        `The interface would share \`${checker.textOf(bare)}\` rather than hold a copy, and so see later changes to it.`,
      );
  }
}

/** `T.M(x, a)` becomes `(*T).M(&x, a)`. */
function rewriteMethodExpression(rewrite: PointerRewrite, { selector, member }: MethodUse): void {
  const { change, checker, rewriter } = rewrite;
  const call = callOf(selector);
  const receiver = call?.arguments[0];
  if (!receiver || call.parent?.kind === 'goOrDefer' || checker.typeOf(receiver).kind !== 'named') {
    const written = checker.textOf(withoutParentheses(selector.operand));
    change.report(
      'cannotCompile',
      checker.siteOf(selector),
      `\`${checker.textOf(selector)}\` would have to become \`(*${written}).${member.declared.name}\`, a function of another type.`,
    );
    return;
  }
  rewriter.prefix(withoutParentheses(selector.operand), '*');
  const bare = withoutParentheses(receiver);
  if (bare.kind === 'composite' || checker.operandOf(bare).mode === 'variable') takeAddress(rewrite, bare);
  else passCopy(rewrite, receiver, member.declared, 'pointer');
}

function takeAddress({ rewriter, nowPointers }: PointerRewrite, expression: Expression): void {
  if (nowPointers.delete(expression)) return;
  if (expression.kind === 'unary' && expression.operator === '*') {
    rewriter.replace({ start: expression.start, end: expression.operand.start }, '');
  } else {
    rewriter.prefix(expression, '&');
  }
}

function passCopy(
  rewrite: PointerRewrite,
  expression: Expression,
  method: Method,
  as: 'pointer' | 'variable',
): void {
  const { change, checker, rewriter } = rewrite;
  const site = checker.siteOf(expression);
  const what = describe(rewrite, withoutParentheses(expression));
  if (!rewriter.copy(expression, copyName(rewrite, expression), as)) {
    change.report(
      'cannotCompile',
      site,
      `\`${method.name}\` would need the address of ${what}, which has none. Put it in a variable first.`,
    );
  } else if (change.request.fixes) {
    change.report(
      'stillCopy',
      site,
      `\`${method.name}\` would still work on a copy here, since ${what} has no address.`,
    );
  }
}

function describe({ checker }: PointerRewrite, expression: Expression): string {
  const { mode } = checker.operandOf(expression);
  if (mode === 'mapElement') return 'a map element';
  if (mode === 'constant') return 'a constant';
  if (expression.kind !== 'call') return 'a computed value';
  return checker.calleeOf(expression).kind === 'conversion' ? 'a converted value' : 'a call’s result';
}

/** `cellCopy` for a `cell`, and `xCopy` for the variable `x`. */
function copyName({ checker, change }: PointerRewrite, expression: Expression): string {
  const text = checker.textOf(expression);
  const base = isIdentifier(text) ? text : change.typeName;
  return `${base.charAt(0).toLowerCase()}${base.slice(1)}Copy`;
}
