// What the statements around a write to a receiver look like. These are signs of intent, and prove nothing.
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import type { Call, Expression, If, Node } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import { enclosing, nodesOfKind, withoutParentheses } from '../../syntax/traverse';
import { overlap, staysInside, type Path } from '../../types/paths';
import { unsafePointer } from '../../types/predeclared';
import { underlying } from '../../types/substitution';
import type { Method } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { accessesOf, isWrite, type Access } from '../accesses';
import { mayFollow } from '../order';
import { sourceOfTarget } from '../reaching-definitions';
import { ownReceiverEffects, type PlacedEffect } from '../receiver-effects';
import { reflectiveUsesAt } from '../reflective-calls';

/** The reads of those parts of the receiver that may come after the change, besides the change's own. */
export function readsAfter(checker: Checker, change: Access, paths: readonly Path[]): PlacedEffect[] {
  const follows = mayFollow(checker, change.expression);
  const own = change.kind === 'address' ? enclosing(change.root, 'call') : change.expression.parent;
  return ownReceiverEffects(checker).reads.filter(
    ({ node, path }) =>
      paths.some(each => overlap(each, path)) && !(own && contains(own, node)) && follows(node),
  );
}

/** A `step` is `++` or `--`. A `sum` adds, subtracts, appends or cuts off. Both build on the value before. */
export function accumulationBy(checker: Checker, { expression }: Access): 'step' | 'sum' | undefined {
  const { parent } = expression;
  if (parent?.kind === 'increment') return 'step';
  if (parent?.kind !== 'assignment') return undefined;
  if (parent.operator === '+=' || parent.operator === '-=') return 'sum';
  const source = sourceOfTarget(expression);
  const value = source.kind === 'value' ? withoutParentheses(source.value) : undefined;
  const base =
    value?.kind === 'binary' && /^[-+]$/.test(value.operator)
      ? value.left
      : value?.kind === 'call' && calledName(value) === 'append'
        ? value.arguments[0]
        : value?.kind === 'slicing'
          ? value.operand
          : undefined;
  return base && checker.textOf(base) === checker.textOf(expression) ? 'sum' : undefined;
}

/** The value goes straight to `Println`, a logger or the like, as opposed to `Sprint`. */
export function isPrinted(checker: Checker, node: Node): boolean {
  const call = enclosing(node, 'call');
  if (call?.parent?.kind !== 'expressionStatement') return false;
  if (checker.calleeOf(call).kind === 'builtin') return /^print/.test(calledName(call) ?? '');
  return reflectiveUsesAt(checker, call).some(
    ({ library, argument }) => library.use === 'prints' && contains(argument, node),
  );
}

/** The `if` whose condition looks at the part, and decides whether the write runs. */
export function guardOf(checker: Checker, write: Access): If | undefined {
  const text = checker.textOf(write.expression);
  return checker
    .nodes('if')
    .find(
      statement =>
        statement.start < write.root.start &&
        (contains(statement, write.root) || statement.body.statements.at(-1)?.kind === 'return') &&
        nodesOfKind(statement.condition, 'selector').some(each => checker.textOf(each) === text),
    );
}

/** The call that computes what is assigned, directly or by way of a local variable. */
export function producerOf(checker: Checker, target: Expression): Call | undefined {
  const source = sourceOfTarget(target);
  if (source.kind !== 'value') return undefined;
  const value = withoutParentheses(source.value);
  if (value.kind === 'call') return value;
  const declared = checker.variableOf(value)?.declaredBy;
  return declared && declared.start < target.start ? producerOf(checker, declared) : undefined;
}

/** `return unsafe.Pointer(&r)`, or `return []any{&r.a, &r.b}` as the targets of a `Scan`. */
export function isHandedOutToFill(checker: Checker, { kind, expression }: Access): boolean {
  const taker =
    kind === 'address' && expression.parent?.kind === 'unary' ? expression.parent.parent : undefined;
  if (taker?.parent?.kind !== 'return') return false;
  if (taker.kind === 'call') return checker.typeOf(taker) === unsafePointer;
  const type = taker.kind === 'composite' ? underlying(checker.typeOf(taker)) : undefined;
  const name = checker.declaration.names[0]?.text ?? '';
  return type?.kind === 'slice' && isInterface(type.element) && /scan|dest|ptr|pointer|target/i.test(name);
}

/** The parts that a pointer method writes for later calls: it builds on them, or never reads them again. */
export function lastingWritesOf(program: Program, method: Method): Path[] {
  const checker = method.receiver === 'pointer' ? program.checkerAt(method) : undefined;
  if (!checker?.receiver || checker.declaration.damaged) return [];
  return accessesOf(checker, checker.receiver).flatMap(access => {
    const path = access.path.slice(1);
    if (!isWrite(access) || access.path.length === 0 || !staysInside(path)) return [];
    return accumulationBy(checker, access) || readsAfter(checker, access, [path]).length === 0 ? [path] : [];
  });
}
