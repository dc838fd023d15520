// Code that used a value where a pointer is now needed: as a receiver, or inside an interface.
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { isPointer, type MethodUse } from '../../checker/selections';
import { indefinite } from '../../explain/articles';
import { placeOf } from '../../flow/accesses';
import { fateOf } from '../../flow/fates';
import { isAssertionOnly, type AssignabilitySite } from '../../queries/assignability-sites';
import { isScopedName } from '../../queries/cursor';
import type { Call, Expression, Name } from '../../syntax/nodes';
import { isExported, isIdentifier } from '../../syntax/tokens';
import { callOf, enclosing, nodesOfKind, withoutParentheses } from '../../syntax/traverse';
import { crossesPointer } from '../../types/embedding';
import { formatType } from '../../types/format';
import { staysInside } from '../../types/paths';
import type { Method } from '../../types/type';
import { checkBinding } from './bindings';
import { checkHasOriginal } from './cures';
import { isUsedAgain, laterChangeOfLocal } from './local-values';
import type { PointerRewrite } from './pointer-rewrite';
import { bodyOf } from './scope';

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
    if (!hasPointer && change.cures(member.declared))
      checkHasOriginal(change, checker, bare, member.declared);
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
  if (flow.partial && rewrite.constructors.givesPointer(checker, bare)) return;
  if (flow.partial) {
    change.report(
      'cannotCompile',
      site,
      `This gives ${indefinite(name)} among other values to an interface that needs \`${needed.name}\`, and there is no place for an \`&\`.`,
    );
  } else if (flow.context === 'comparison') {
    change.report(
      'cannotCompile',
      site,
      `This \`${name}\` could no longer be compared with this interface, which needs \`${needed.name}\`.`,
    );
  } else if (bare.kind === 'composite') {
    rewriter.prefix(bare, '&');
  } else if (nowPointers.has(bare) && !(checker.receiver && checker.variableOf(bare) === checker.receiver)) {
    // It came out of an interface or a constructor, and nothing changes it.
    nowPointers.delete(bare);
  } else if (isAssertionOnly(flow) && bare.kind === 'call' && isPlainConversion(checker, bare)) {
    rewriter.replace(expression, `(*${checker.textOf(withoutParentheses(bare.callee))})(nil)`);
    change.dropped.push(...bare.arguments.map(node => ({ checker, node })));
  } else if (checker.operandOf(bare).mode !== 'variable') {
    passCopy(rewrite, expression, needed, 'pointer');
  } else if (isAssertionOnly(flow)) {
    takeAddress(rewrite, bare);
  } else {
    reboxVariable(rewrite, flow, bare);
  }
}

/** The interface gets the variable's own address if no one can tell, or if a lost write is to reach the variable. */
function reboxVariable(rewrite: PointerRewrite, flow: AssignabilitySite, place: Expression): void {
  const { change, checker, rewriter, nowPointers } = rewrite;
  const [site, text] = [checker.siteOf(place), checker.textOf(place)];
  const cured = change
    .affecting(flow.from(), checker.viewpoint)
    .find(({ declared }) => change.cures(declared))?.declared;
  const isWatched = cured !== undefined && isUsedAgain(checker, place);
  const isLent = flow.consumer.kind === 'call' && checker.calleeOf(flow.consumer).kind === 'function';

  if (cured && isWatched && isLent && !enclosing(place, 'for', 'range')) {
    takeAddress(rewrite, place);
    change.report(
      'likelyCure',
      site,
      `\`${cured.name}\` will now change \`${text}\` itself, through the interface.`,
    );
    checkHasOriginal(change, checker, place, cured);
  } else if (
    !isWatched &&
    (nowPointers.has(place) ? isLentBriefly(rewrite, flow) : isUnchanging(rewrite, place))
  ) {
    takeAddress(rewrite, place);
  } else if (rewriter.copy(flow.expression, namesFor(rewrite, place), 'pointer')) {
    if (cured)
      change.report(
        'stillCopy',
        site,
        `\`${cured.name}\` would change the interface’s own copy, and still not \`${text}\`.`,
      );
  } else {
    takeAddress(rewrite, place);
    change.report(
      'sharedValue',
      site,
      `The interface would share \`${text}\` rather than hold a copy, and so see later changes to it.`,
    );
  }
}

/** For the receiver, which is now the caller's value: nothing changes that while the interface is in use. */
function isLentBriefly(
  { change, survey, checker }: PointerRewrite,
  { consumer, expression }: AssignabilitySite,
): boolean {
  const isCall = consumer.kind === 'call' && consumer.parent?.kind !== 'goOrDefer';
  const isKept = !isCall || fateOf(checker, consumer, expression).isOutOfSight;
  return change.cured.size === 0 && survey.writes.every(({ reach }) => reach === 'own' && !isKept);
}

function isUnchanging({ change, survey, checker }: PointerRewrite, place: Expression): boolean {
  const later = laterChangeOfLocal(change, checker, place);
  if (later !== 'shared') return later === undefined;
  const isVariable = staysInside(placeOf(checker, place).path) && change.isTarget(checker.typeOf(place));
  return isVariable && change.cured.size === 0 && survey.writes.every(({ reach }) => reach === 'own');
}

/** Leaving its operand out leaves no variable unused, and no call unmade. */
function isPlainConversion(checker: Checker, call: Call): boolean {
  const isLocal = (name: Name): boolean =>
    isScopedName(name) && checker.variableOf(name)?.declaredBy !== undefined;
  return (
    nodesOfKind(call, 'call').every(each => checker.calleeOf(each).kind === 'conversion') &&
    !nodesOfKind(call, 'name').some(isLocal)
  );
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
  if (change.cures(member.declared)) checkHasOriginal(change, checker, bare, member.declared);
  if (
    bare.kind === 'composite' ||
    rewrite.nowPointers.has(bare) ||
    checker.operandOf(bare).mode === 'variable'
  )
    takeAddress(rewrite, bare);
  else passCopy(rewrite, receiver, member.declared, 'pointer');
}

export function takeAddress({ rewriter, nowPointers }: PointerRewrite, expression: Expression): void {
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
  // A named variable keeps the lost write in sight of `mutated-copy`.
  const isLost = as === 'variable' && change.cures(method);
  const what = describe(rewrite, withoutParentheses(expression));
  if (!rewriter.copy(expression, namesFor(rewrite, expression), as, isLost)) {
    change.report(
      'cannotCompile',
      site,
      `\`${method.name}\` would need the address of ${what}, which has none. Put it in a variable first.`,
    );
  } else if (isLost) {
    change.report(
      'stillCopy',
      site,
      `\`${method.name}\` would still change a copy here, since ${what} has no address.`,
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

/** Best first: `xCopy` for the variable `x`, else what the type or its receivers are called. */
function namesFor({ checker, change }: PointerRewrite, expression: Expression): string[] {
  const lowered = (name: string): string =>
    name.replace(/^\p{Lu}+(?=\p{Lu}|$)|^./u, start => start.toLowerCase());
  const bare = withoutParentheses(expression);
  const variable = bare.kind === 'selector' ? bare.name : bare;
  if (variable.kind === 'name' && checker.operandOf(bare).mode === 'variable')
    return [`${lowered(variable.text)}Copy`];
  const type = checker.typeOf(expression);
  const typeName = type.kind === 'named' ? type.definition.name : change.typeName;
  const receivers = change.isTarget(type)
    ? change.methods.flatMap(method => bodyOf(change.program, method)?.receiver?.name ?? [])
    : [];
  const source =
    bare.kind === 'call'
      ? calledName(bare)?.replace(/^(?:[nN]ew|[mM]ake|[gG]et|[mM]ust)(?=\p{Lu})/u, '')
      : undefined;
  const lastWord = /\p{Lu}?[^\p{Lu}]+$/u.exec(typeName)?.[0] ?? typeName;
  return [
    typeName,
    ...(isExported(typeName) ? [lastWord] : []),
    ...receivers,
    ...(source ? [source] : []),
    typeName.charAt(0),
  ]
    .map(lowered)
    .filter(name => isIdentifier(name) && name !== '_' && checker.scope.lookup(name).kind === 'unresolved')
    .concat(`${lowered(typeName)}Value`);
}
