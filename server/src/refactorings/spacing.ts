// gofmt spaces an operator by how deep it stands: `f(a + b)`, but `g(x, f(a+b))`. So an expression that
// moves out into a statement of its own needs its operators spaced again.
import type { Binary, Expression } from '../syntax/nodes';
import type { Span } from '../syntax/positions';
import type { SourceFile } from '../syntax/source-file';

/** The gaps between operands, each with its text at the top level of a statement. */
export function topLevelSpacing(file: SourceFile, expression: Expression): { span: Span; text: string }[] {
  const gaps: { span: Span; text: string }[] = [];
  const visit = (node: Expression, depth: number): void => {
    switch (node.kind) {
      case 'binary': {
        const span = { start: node.left.end, end: node.right.start };
        // Moving up can only add spaces. The `*` of `a + b*c` stays tight because it stands one deeper.
        if (depth === 1 && file.textOf(span) === node.operator)
          gaps.push({ span, text: ` ${node.operator} ` });
        visit(node.left, node.left.kind === 'binary' && level(node.left) === level(node) ? depth : depth + 1);
        visit(node.right, depth + 1);
        break;
      }
      case 'call':
        for (const part of [node.callee, ...node.arguments])
          visit(part, node.arguments.length > 1 ? depth + 1 : depth);
        break;
      case 'parenthesized':
        visit(node.inner, Math.max(1, depth - 1));
        break;
      case 'selector':
      case 'assertion':
      case 'unary':
        visit(node.operand, depth);
        break;
      default:
    }
  };
  visit(expression, 1);
  return gaps;
}

function level({ operator }: Binary): string {
  if (['*', '/', '%', '<<', '>>', '&', '&^'].includes(operator)) return 'product';
  return ['+', '-', '|', '^'].includes(operator) ? 'sum' : operator;
}
