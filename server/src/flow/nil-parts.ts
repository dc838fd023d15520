// Parts of a local variable that are nil whenever a statement runs.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import { fieldOfKey, literalStructure } from '../checker/composites';
import type { Variable } from '../checker/entities';
import type { Composite, Expression, Node } from '../syntax/nodes';
import { enclosingFunction, withoutParentheses } from '../syntax/traverse';
import { overlap, type Path } from '../types/paths';
import { untyped } from '../types/predeclared';
import { accessesOf, isWrite, takesAddress, type Access } from './accesses';
import { dominates, reaches, sharePoint } from './order';

/** A place from which on a variable has a value that we can read off the source. */
export interface NilSource {
  /** A declaration, an assignment, or the body of `if v == nil`. */
  readonly place: Node;
  /** What to show the user. */
  readonly mention: Expression;
  /** Absent for the zero value. */
  readonly value: Expression | undefined;
}

/** The assignments that may leave a variable or a part of it nil, keyed by its name. Found by syntax alone. */
export function nilSourcesIn(checker: Checker): Map<string, NilSource[]> {
  const sources = new Map<string, NilSource[]>();
  const add = (place: Node, mention: Expression, value: Expression | undefined): void => {
    if (mention.kind !== 'name' || (value && !mayHoldNil(value))) return;
    remember(sources, mention.text, () => []).push({ place, mention, value });
  };
  for (const spec of checker.nodes('valueSpec')) {
    if (spec.keyword === 'var' && (spec.values.length === 0 || spec.values.length === spec.names.length))
      for (const [index, name] of spec.names.entries()) add(spec, name, spec.values[index]);
  }
  for (const statement of checker.nodes('assignment')) {
    if (statement.left.length === statement.right.length)
      for (const [index, target] of statement.left.entries()) add(statement, target, statement.right[index]);
  }
  for (const { condition, body } of checker.nodes('if')) {
    if (condition.kind === 'binary' && condition.operator === '==' && isNilName(condition.right))
      add(body, condition.left, condition.right);
  }
  return sources;
}

/** The first pointer on the way of `use`, or else the part at its end, if the source leaves that nil. */
export function nilPartAt(checker: Checker, source: NilSource, use: Access): Path | undefined {
  const { path } = use;
  const variable = checker.variableOf(use.root);
  if (!variable || variable.role === 'global' || checker.variableOf(source.mention) !== variable)
    return undefined;
  const zeroFrom = zeroPrefix(checker, source.value, path, 0);
  if (zeroFrom === undefined) return undefined;
  const pointer = path.indexOf('*', zeroFrom);
  return pointer < 0 ? path : path.slice(0, pointer);
}

/** Whether nothing can change or test the part between the source and the use. This walks the function, so ask it last. */
export function staysNil(checker: Checker, source: NilSource, use: Access, part: Path): boolean {
  const variable = checker.variableOf(use.root);
  if (!variable || !dominates(checker, source.place, use.root)) return false;
  const others = accessesOf(checker, variable).filter(
    ({ root }) => root !== use.root && root !== source.mention,
  );
  return !others.some(other => mayInvalidate(checker, variable, other, part, source, use));
}

function mayInvalidate(
  checker: Checker,
  variable: Variable,
  other: Access,
  part: Path,
  source: NilSource,
  use: Access,
): boolean {
  if (!overlap(other.path, part)) return false;
  // An address, a closure or a copy of a pointer on the way lets other code in, at any time.
  const sharesPointer = part.includes('*', other.path.length) && !isWrite(other);
  const lendsAddress = takesAddress(other) || other.kind === 'unknown';
  const aliases = other.path.length <= part.length && (lendsAddress || sharesPointer);
  const floats = enclosingFunction(other.root) !== enclosingFunction(use.root);
  if (floats && (aliases || isWrite(other))) return true;
  if (sharePoint(checker, use.root, other.root)) return true;
  const isPlainUse = other.kind === 'method' || other.path.length > part.length;
  if (isPlainUse && !aliases) return false;
  return reaches(checker, other.root, aliases ? variable.declaredBy : source.place)(use.root);
}

/** How many steps of `path` lead into `value` before it reaches a zero value, if it does. */
function zeroPrefix(
  checker: Checker,
  value: Expression | undefined,
  path: Path,
  steps: number,
): number | undefined {
  if (!value) return steps;
  const bare = withoutParentheses(value);
  const step = path[steps];
  if (bare.kind === 'name') return checker.typeOf(bare) === untyped.nil ? steps : undefined;
  if (bare.kind === 'unary' && bare.operator === '&')
    return step === '*' ? zeroPrefix(checker, bare.operand, path, steps + 1) : undefined;
  if (bare.kind === 'composite') {
    const field = step === undefined ? undefined : fieldValue(checker, bare, step);
    return field && zeroPrefix(checker, field.value, path, steps + 1);
  }
  const [only] = bare.kind === 'call' ? bare.arguments : [];
  if (bare.kind !== 'call' || !only) return undefined;
  const callee = checker.calleeOf(bare);
  // In a field, `(*T)(nil)` may fill an interface, which is then not nil.
  if (callee.kind === 'conversion')
    return steps === 0 && isNilName(only) ? zeroPrefix(checker, only, path, steps) : undefined;
  const allocates =
    callee.kind === 'builtin' && callee.name === 'new' && checker.operandOf(only).mode === 'type';
  return allocates && step === '*' ? steps + 1 : undefined;
}

/** Its `value` is absent where the literal leaves the field out. */
function fieldValue(
  checker: Checker,
  literal: Composite,
  name: string,
): { value: Expression | undefined } | undefined {
  const struct = literalStructure(checker, literal);
  if (struct.kind !== 'struct') return undefined;
  for (const [index, element] of literal.elements.entries()) {
    if (element.kind !== 'keyed') {
      if (struct.fields[index]?.name === name) return { value: element };
      continue;
    }
    const member = fieldOfKey(checker, element.key);
    if (!member || member.path[0]?.field.name === name) return undefined;
    if (member.path.length === 0 && member.declared.name === name) return { value: element.value };
  }
  return { value: undefined };
}

function mayHoldNil(value: Expression): boolean {
  if (value.kind === 'unary') return value.operator === '&' && value.operand.kind === 'composite';
  if (value.kind !== 'call') return value.kind === 'composite' || isNilName(value);
  const converts = value.arguments.length === 1 && value.arguments.every(isNilName);
  return converts || (value.callee.kind === 'name' && value.callee.text === 'new');
}

function isNilName(expression: Expression): boolean {
  return expression.kind === 'name' && expression.text === 'nil';
}
