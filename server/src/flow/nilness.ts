// Whether a pointer is certain not to be nil where it is used.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import type { Expression, Node } from '../syntax/nodes';
import { enclosing, withoutParentheses } from '../syntax/traverse';
import { steps, type Path } from '../types/paths';
import { accessesOf, isCaptured, isNil, placeOf, takesAddress } from './accesses';
import { checkerOf, staticCalleeOf } from './functions';
import { holdsAt, isShortCircuited, type Implication } from './order';
import { returnedSources } from './purity';
import { definitionsOf, type DefinitionSource } from './reaching-definitions';

export interface NilComparison {
  readonly variable: Variable;
  /** To the part of the variable that is compared. */
  readonly path: Path;
  /** With `==` rather than `!=`. */
  readonly isEqual: boolean;
}

export function nilComparison(checker: Checker, condition: Expression): NilComparison | undefined {
  if (condition.kind !== 'binary' || (condition.operator !== '==' && condition.operator !== '!='))
    return undefined;
  const { left, right, operator } = condition;
  const subject = isNil(checker, right) ? left : isNil(checker, left) ? right : undefined;
  const place = subject && placeOf(checker, subject);
  const variable = place && checker.variableOf(place.root);
  return variable && { variable, path: place.path, isEqual: operator === '==' };
}

/** Values are followed through this many variables and calls. */
const maximumDepth = 5;

/** False also where we cannot tell. */
export function isNeverNil(checker: Checker, expression: Expression, depth = 0): boolean {
  return (
    depth < maximumDepth && sourceIsNeverNil(checker, { kind: 'value', value: expression, result: 0 }, depth)
  );
}

/** Whether on every way to `node` the variable has been tested, dereferenced or given a value that is not nil. */
export function isNonNilAt(checker: Checker, variable: Variable, node: Node, depth = 0): boolean {
  const accesses = variable.role === 'global' ? undefined : accessesOf(checker, variable);
  if (!accesses || accesses.some(access => access.path.length === 0 && takesAddress(access))) return false;
  const definitions = definitionsOf(checker, variable).filter(({ path }) => path.length === 0);
  const sound = definitions.filter(({ source }) => sourceIsNeverNil(checker, source, depth + 1));
  if (sound.length === definitions.length) return true;

  const implies: Implication = (condition, outcome) => {
    const comparison = nilComparison(checker, condition);
    return (
      comparison?.variable === variable && comparison.path.length === 0 && comparison.isEqual !== outcome
    );
  };
  const isPointer = structureOf(variable.type).kind === 'pointer';
  const dereferences = accesses
    .filter(
      ({ path, root }) =>
        isPointer && path[0] === steps.pointee && path.length > 1 && !isShortCircuited(checker, root),
    )
    .map(({ root }) => root);
  const establishing = [...sound.map(({ target }) => target), ...dereferences];
  const invalidating = definitions.filter(each => !sound.includes(each)).map(({ target }) => target);
  if (!isCaptured(node, variable)) return holdsAt(checker, node, implies, invalidating, establishing);
  // A variable that is assigned only once is the same inside a closure as where that is made.
  return (
    definitions.length === 1 &&
    enclosing(node, 'function') !== undefined &&
    holdsAt(checker, node, implies, [], establishing)
  );
}

function sourceIsNeverNil(checker: Checker, source: DefinitionSource, depth: number): boolean {
  if (source.kind !== 'value' || depth >= maximumDepth) return false;
  const value = withoutParentheses(source.value);
  if (value.kind === 'unary') return value.operator === '&';
  if (value.kind === 'composite' || value.kind === 'function') return true;
  if (value.kind !== 'call') {
    const variable = checker.variableOf(value);
    return variable !== undefined && isNonNilAt(checker, variable, value, depth);
  }
  const callee = checker.calleeOf(value);
  if (callee.kind === 'builtin') return callee.name === 'new' || callee.name === 'make';
  const subject = callee.kind === 'function' ? staticCalleeOf(callee) : undefined;
  const inner = subject && checkerOf(checker.program, subject);
  const returned = inner ? returnedSources(inner, source.result) : [];
  return (
    inner !== undefined &&
    returned.length > 0 &&
    returned.every(each => sourceIsNeverNil(inner, each.source, depth + 1))
  );
}
