// Fixes that give a pointer method the address that it lacks.
import type { Checker } from '../checker/checker';
import type { MethodUse } from '../checker/selections';
import { excerptOf } from '../explain/excerpt';
import { unaddressableRoot } from '../queries/unaddressable';
import type { Expression, Index, Node } from '../syntax/nodes';
import { callOf, nodesOfKind, withoutParentheses, withParentheses } from '../syntax/traverse';
import { identical } from '../types/identity';
import { pointerTo } from '../types/type';
import type { Consequence } from './consequences';
import { statementSeparator, withLayout } from './layout';
import { insert, planOf, quickAction, replace, type Action, type Plan } from './plan';
import { Rewriter } from './rewriter';

/** For `x.M` and `T.M`, where `M` needs a pointer. */
export function receiverAddressActions(checker: Checker, use: MethodUse): Action[] {
  if (use.form === 'expression') return [pointerExpressionAction(checker, use)];
  const { root, kind } = unaddressableRoot(checker, use.selector.operand);
  const written = excerptOf(checker, root);
  if (kind === 'literal') return [quickAction(`Write (&${written})`, () => addressPlan(checker, root), true)];

  const statement = callOf(use.selector)?.parent;
  if (root.kind === 'index' && statement && canStoreBack(root, statement)) {
    return [
      quickAction(`Copy ${written}, call, and store it back`, () => storeBackPlan(checker, root, statement)),
    ];
  }
  const message = `\`${use.member.declared.name}\` would change only the copy, and not the element in the map.`;
  const lost: Consequence[] =
    kind === 'map element' ? [{ kind: 'lostWrite', site: checker.siteOf(root), message }] : [];
  return [quickAction(`Call it on a copy of ${written}`, () => copyPlan(checker, root, 'variable', lost))];
}

/**
 * Puts a pointer in the place of a value. Only for a literal is that preferred: a variable would be
 * shared from then on, which may not be what its author meant.
 */
export function pointerInsteadAction(checker: Checker, expression: Expression): Action {
  const bare = withoutParentheses(expression);
  const written = excerptOf(checker, bare);
  if (bare.kind === 'unary' && bare.operator === '*') {
    const star = replace(checker.scope.file, { start: bare.start, end: bare.operand.start }, '');
    return quickAction(`Use ${excerptOf(checker, bare.operand)}`, () => planOf(withLayout([star])));
  }
  const isLiteral = bare.kind === 'composite';
  return isLiteral || checker.operandOf(bare).mode === 'variable'
    ? quickAction(`Use &${written}`, () => addressPlan(checker, bare), isLiteral)
    : quickAction(`Use a pointer to a copy of ${written}`, () => copyPlan(checker, bare, 'pointer'));
}

/** `T.M(x)` to `(*T).M(&x)`. */
function pointerExpressionAction(checker: Checker, { selector, operand }: MethodUse): Action {
  const first = callOf(selector)?.arguments[0];
  const given = first && checker.operandOf(first);
  const isPointer = given !== undefined && identical(given.type, pointerTo(operand.type));
  const hasAddress = given?.mode === 'variable' || first?.kind === 'composite';
  const build = (): Plan => {
    const rewriter = new Rewriter(checker);
    rewriter.prefix(withoutParentheses(selector.operand), '*');
    if (!first || !given) {
      const message = 'The function takes a pointer as its first argument, and its callers must pass one.';
      return planOf(withLayout(rewriter.edits()), [
        { kind: 'callersMustFollow', site: checker.siteOf(selector), message },
      ]);
    }
    if (!isPointer && !(hasAddress && identical(given.type, operand.type))) {
      return blocked(checker, first, `\`${excerptOf(checker, first)}\` gives no pointer to call it on.`);
    }
    if (!isPointer) rewriter.prefix(first, '&');
    return planOf(withLayout(rewriter.edits()));
  };
  return quickAction(`Write (*${excerptOf(checker, selector.operand)}).${selector.name.text}`, build, true);
}

function addressPlan(checker: Checker, expression: Expression): Plan {
  const rewriter = new Rewriter(checker);
  rewriter.prefix(expression, '&');
  return planOf(withLayout(rewriter.edits()));
}

function copyPlan(
  checker: Checker,
  value: Expression,
  as: 'pointer' | 'variable',
  consequences: Consequence[] = [],
): Plan {
  const rewriter = new Rewriter(checker);
  return rewriter.copy(withParentheses(value), ['value'], as)
    ? planOf(withLayout(rewriter.edits()), consequences)
    : blocked(checker, value, 'A variable above this statement would change when the value is evaluated.');
}

/** The call is a statement of a block, and the map and key can be evaluated twice. */
function canStoreBack(element: Index, statement: Node): boolean {
  const list = statement.parent;
  const isListed =
    (list?.kind === 'block' || list?.kind === 'clause') && list.statements.some(each => each === statement);
  const receives = nodesOfKind(element, 'unary').some(({ operator }) => operator === '<-');
  return (
    statement.kind === 'expressionStatement' &&
    isListed &&
    !receives &&
    nodesOfKind(element, 'call').length === 0
  );
}

function storeBackPlan(checker: Checker, element: Index, statement: Node): Plan {
  const { file } = checker.scope;
  if (checker.nodes('branch').some(({ keyword }) => keyword === 'goto')) {
    return blocked(checker, statement, 'A `goto` may not jump over the new variable.');
  }
  const name = new Rewriter(checker).freshName('element');
  const [written, separator] = [checker.textOf(element), statementSeparator(file, statement.start)];
  const { end } = file.lines.spanOf(file.lines.lineAt(statement.end));
  const keepsComment = separator !== '; ' && /^\s*\/\//.test(file.textOf({ start: statement.end, end }));
  return planOf([
    insert(file, statement.start, `${name} := ${written}${separator}`),
    replace(file, element, name),
    insert(file, keepsComment ? end : statement.end, `${separator}${written} = ${name}`),
  ]);
}

function blocked(checker: Checker, node: Node, message: string): Plan {
  return planOf([], [{ kind: 'cannotCompile', site: checker.siteOf(node), message }]);
}
