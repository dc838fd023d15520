// Where a local variable gets its values, and which of those places can be the last one before a use.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { Expression, Node, Range } from '../syntax/nodes';
import { pathKey, startsWith, type Path } from '../types/paths';
import { accessAt, isCaptured, isWrite, rootOf } from './accesses';
import { graphAround, type Point } from './control-flow';

/** A place that gives a value to a variable, or to a part of it. */
export interface VariableDefinition {
  /** The declaring name, or the left side of an assignment. */
  readonly target: Expression;
  /** The part that it assigns. */
  readonly path: Path;
  readonly source: DefinitionSource;
}

export type DefinitionSource =
  /** `result` is the place among the expression's results, where it has several. */
  | { readonly kind: 'value'; readonly value: Expression; readonly result: number }
  | { readonly kind: 'iteration'; readonly loop: Range; readonly index: number }
  /** The variable of a type switch, which holds what is in the subject. */
  | { readonly kind: 'narrowing'; readonly subject: Expression }
  /** `update` is `+=` and the like. */
  | { readonly kind: 'zero' | 'parameter' | 'update' };

interface Known {
  readonly definitions: readonly VariableDefinition[];
  readonly reaching: Map<string, ReadonlyMap<Point, readonly VariableDefinition[]>>;
}

const known = new WeakMap<Checker, Map<Variable, Known>>();

/** Its declaration, then each assignment to it or to a part of it. What is written through an alias is not here. */
export function definitionsOf(checker: Checker, variable: Variable): readonly VariableDefinition[] {
  return knownOf(checker, variable).definitions;
}

/**
 * The definitions of `part`, or of something around it, that no other such definition has replaced on some
 * way to `use`. One that is in a closure can run at any time, and a use in a closure can see any.
 */
export function reachingDefinitions(
  checker: Checker,
  variable: Variable,
  part: Path,
  use: Node,
): readonly VariableDefinition[] {
  const { definitions, reaching } = knownOf(checker, variable);
  const covering = definitions.filter(({ path }) => startsWith(part, path));
  const graph = covering.length > 1 && !isCaptured(use, variable) ? graphAround(checker, use) : undefined;
  const point = graph?.pointOf(use);
  if (!graph || !point) return covering;
  const floating = covering.filter(({ target }) => isCaptured(target, variable));
  const byPoint = remember(reaching, pathKey(part), () => {
    const placed = covering
      .filter(({ target }) => !isCaptured(target, variable))
      .map(definition => ({ definition, at: graph.pointOf(definition.target) ?? graph.entry }));
    const barriers = new Set(placed.map(({ at }) => at));
    const found = new Map<Point, VariableDefinition[]>();
    for (const { definition, at } of placed) {
      for (const reached of graph.reachable(at.next, each => (barriers.has(each) ? [] : each.next)))
        remember(found, reached, () => []).push(definition);
    }
    return found;
  });
  return [...(byPoint.get(point) ?? []), ...floating];
}

/** Where the left side of an assignment, a declaration or a `range` gets its value. */
export function sourceOfTarget(target: Expression): DefinitionSource {
  const { parent } = target;
  switch (parent?.kind) {
    case 'parenthesized':
      return sourceOfTarget(parent);
    case 'assignment':
      if (parent.operator !== '=' && parent.operator !== ':=') return { kind: 'update' };
      return among(parent.right, parent.left.indexOf(target));
    case 'valueSpec':
      return among(
        parent.values,
        parent.names.findIndex(name => name === target),
      );
    case 'range':
      return { kind: 'iteration', loop: parent, index: parent.left.indexOf(target) };
    case 'typeSwitch':
      return { kind: 'narrowing', subject: parent.subject };
    case 'field':
      return {
        kind:
          parent.parent?.kind === 'functionType' && parent.parent.results.includes(parent)
            ? 'zero'
            : 'parameter',
      };
    default:
      return { kind: 'update' };
  }
}

/** The inverse of `sourceOfTarget`: the `x` of `x := value`, `x = value` or `var x = value`. */
export function targetOfValue(value: Expression): Expression | undefined {
  const { parent } = value;
  if (parent?.kind === 'assignment') return parent.left[parent.right.indexOf(value)];
  return parent?.kind === 'valueSpec' ? parent.names[parent.values.indexOf(value)] : undefined;
}

/** The value at `index` of a list, which may be one expression with several results. */
export function among(values: readonly Expression[], index: number): DefinitionSource {
  const value = values.length === 1 ? values[0] : values[index];
  return value ? { kind: 'value', value, result: values.length === 1 ? index : 0 } : { kind: 'zero' };
}

function knownOf(checker: Checker, variable: Variable): Known {
  const ofChecker = remember(known, checker, () => new Map<Variable, Known>());
  return remember(ofChecker, variable, () => {
    const { declaredBy } = variable;
    const assigned = checker
      .usesOf(variable)
      .filter(isInTarget)
      .map(use => accessAt(checker, use))
      .filter(isWrite);
    const definitions = [...(declaredBy ? [{ expression: declaredBy, path: [] }] : []), ...assigned].map(
      ({ expression, path }) => ({ target: expression, path, source: sourceOfTarget(expression) }),
    );
    return { definitions, reaching: new Map() };
  });
}

/** Following a use resolves its fields' types, often in other packages, so the syntax is asked first. */
function isInTarget(use: Expression): boolean {
  let whole: Node = use;
  while (whole.parent && ['selector', 'index', 'unary', 'parenthesized'].includes(whole.parent.kind))
    whole = whole.parent;
  const { parent } = whole;
  if (parent?.kind === 'increment') return true;
  return (
    (parent?.kind === 'assignment' || parent?.kind === 'range') &&
    parent.left.some(target => rootOf(target) === use)
  );
}
