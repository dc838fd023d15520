// The user's expressions, short enough to quote in a sentence.
import type { Checker } from '../checker/checker';
import type { Call, Expression } from '../syntax/nodes';

const longestExcerpt = 40;

/** The expression as written if it is short and on one line, else with `…` for its inner parts. */
export function excerptOf(checker: Checker, expression: Expression, room = longestExcerpt): string {
  const text = checker.textOf(expression);
  if (expression.kind === 'name' || fits(text, room)) return text;
  if (room <= 0) return '…';
  const before = (inner: Expression, tail: string): string =>
    excerptOf(checker, inner, room - tail.length) + tail;
  switch (expression.kind) {
    case 'selector':
      return before(expression.operand, `.${expression.name.text}`);
    case 'call':
      return before(expression.callee, expression.arguments.length > 0 ? '(…)' : '()');
    case 'index':
    case 'slicing':
      return before(expression.operand, '[…]');
    case 'assertion':
      return before(expression.operand, '.(…)');
    case 'composite':
      return expression.type ? before(expression.type, '{…}') : '{…}';
    case 'parenthesized':
      return `(${excerptOf(checker, expression.inner, room - 2)})`;
    case 'unary':
      return expression.operator + excerptOf(checker, expression.operand, room - 1);
    default:
      return '…';
  }
}

/** What follows the method's name in a call: `(1, 2)`, `[int](x)`, or `(…)` for long arguments. */
export function argumentsExcerpt(checker: Checker, callee: Expression, call: Call): string {
  const typeArguments = callee.parent?.kind === 'index' ? callee.parent : undefined;
  const instance = typeArguments ? checker.textOf({ start: callee.end, end: typeArguments.end }) : '';
  const list = checker.textOf({ start: call.callee.end, end: call.end });
  return (fits(instance, longestExcerpt) ? instance : '[…]') + (fits(list, longestExcerpt) ? list : '(…)');
}

function fits(text: string, room: number): boolean {
  return text.length <= room && !text.includes('\n');
}
