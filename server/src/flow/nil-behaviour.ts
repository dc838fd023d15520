// What a function does with an input that is nil. It walks the control-flow graph, and takes at each
// comparison with nil only the branch that nil takes.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import type { Expression, Node } from '../syntax/nodes';
import { callOf, enclosing, withParentheses } from '../syntax/traverse';
import { pathKey, startsWith, steps, typeAtPath, type Path } from '../types/paths';
import { accessAt, isCaptured, isWrite, type Access } from './accesses';
import { graphAround, type Point } from './control-flow';
import { declaredFunctionOf, inputsOf, receiverInput, staticCalleeOf } from './functions';
import { nilComparison } from './nilness';
import { isGuardedInPlace, isShortCircuited } from './order';
import { witnessAt, type NilBehaviour, type Summaries } from './summary';

/** The least behaviour: that of a function that only calls itself. */
export const neverEnds: NilBehaviour = {
  checks: false,
  survives: false,
  fault: undefined,
  isPassedOn: false,
};

export const unknownOnNil: NilBehaviour = { ...neverEnds, survives: true, isPassedOn: true };

const harmless: NilBehaviour = { ...neverEnds, survives: true };

export function mergeNilBehaviours(known: NilBehaviour, next: NilBehaviour): NilBehaviour | undefined {
  const merged = either(known, next);
  const keys = ['checks', 'survives', 'fault', 'isPassedOn'] as const;
  return keys.every(key => merged[key] === known[key]) ? undefined : merged;
}

/** It is written to be called on nil: it checks, and no way through it then uses the pointer. */
export function acceptsNil({ checks, survives, fault, isPassedOn }: NilBehaviour): boolean {
  return checks && survives && !fault && !isPassedOn;
}

/** Every way through it uses the nil pointer, or stores in the nil map, and nothing recovers. */
export function panicsOnNil({ survives, fault }: NilBehaviour): boolean {
  return !survives && fault !== undefined;
}

export function behaviourOnNil(
  checker: Checker,
  summaries: Summaries,
  input: number,
  part: Path,
): NilBehaviour {
  const variable = inputsOf(checker)[input];
  const { body } = checker.declaration;
  const graph = body && graphAround(checker, body);
  if (!variable || !graph) return harmless;
  const usesAt = new Map<Point | undefined, Expression[]>();
  for (const use of checker.usesOf(variable)) remember(usesAt, graph.pointOf(use), () => []).push(use);
  const walk = new NilWalk(checker, summaries, variable, part);

  const reached = graph.reachable([graph.entry], point => {
    if (!walk.passes(usesAt.get(point) ?? [])) return [];
    const nilIf = point.condition && walk.outcomeForNil(point.condition);
    return nilIf === undefined ? point.next : point.next.slice(nilIf ? 0 : 1, nilIf ? 1 : 2);
  });
  // A deferred call may recover.
  const mayRecover = checker
    .nodes('goOrDefer')
    .some(({ call }) => /recover|panic/i.test(checker.textOf(call)));
  return { ...walk.found, survives: walk.isReplaced || reached.has(graph.exit) || mayRecover };
}

class NilWalk {
  found = neverEnds;
  /** On some way the input gets another value, and what follows there says nothing about nil. */
  isReplaced = false;

  constructor(
    private readonly checker: Checker,
    private readonly summaries: Summaries,
    private readonly variable: Variable,
    private readonly part: Path,
  ) {}

  /** The outcome that a condition has because the part is nil, if that decides it. */
  outcomeForNil(condition: Expression): boolean | undefined {
    const comparison = nilComparison(this.checker, condition);
    if (comparison?.variable !== this.variable || pathKey(comparison.path) !== pathKey(this.part))
      return undefined;
    return comparison.isEqual;
  }

  /** Takes in the uses at one point, and tells whether the nil can get past them. */
  passes(uses: readonly Expression[]): boolean {
    const { checker, variable, part } = this;
    const unguarded = uses.filter(
      use => !isGuardedInPlace(use, (test, outcome) => this.outcomeForNil(test) === !outcome),
    );
    let [passes, replaces] = [true, false];
    for (const access of unguarded.map(use => accessAt(checker, use))) {
      const isCertain = !isCaptured(access.root, variable) && !isShortCircuited(checker, access.root);
      const assigns = isWrite(access) && startsWith(part, access.path);
      const behaviour = assigns ? harmless : this.behaviourOf(access);
      // In a closure we have not followed the conditions around the use.
      this.found = either(
        this.found,
        isCaptured(access.root, variable) && behaviour.fault ? unknownOnNil : behaviour,
      );
      passes &&= behaviour.survives || !isCertain;
      replaces ||=
        assigns ||
        (behaviour.isPassedOn && access.path.length < part.length) ||
        (access.kind === 'address' && startsWith(part, access.path));
    }
    this.isReplaced ||= passes && replaces;
    return passes && !replaces;
  }

  private behaviourOf(access: Access): NilBehaviour {
    const { checker, summaries, part } = this;
    const { path, kind, expression, method } = access;
    if (!startsWith(path, part)) return startsWith(part, path) ? unknownOnNil : harmless;
    if (path.length > part.length) return this.faults(access) ? this.fault(expression) : harmless;
    if (kind === 'nilCheck') return { ...harmless, checks: true };

    const call = method ? callOf(expression) : withParentheses(expression).parent;
    if (call?.kind === 'range')
      return call.left.length > 1 && !this.isMap ? this.fault(expression) : harmless;
    if (call?.kind === 'return' || call?.kind === 'binary') return harmless;
    const callee = call?.kind === 'call' ? checker.calleeOf(call) : undefined;
    if (callee?.kind === 'builtin' && /^(?:len|cap|delete|clear)$/.test(callee.name)) return harmless;
    if (call?.kind !== 'call' || callee?.kind !== 'function' || (method && method.adjustment !== 'none'))
      return unknownOnNil;
    const subject = method ? declaredFunctionOf(method.member.declared) : staticCalleeOf(callee);
    const index = call.arguments.indexOf(withParentheses(expression));
    const parameter = callee.signature.parameters[index]?.type;
    const isDirect =
      parameter && structureOf(parameter).kind === structureOf(checker.typeOf(expression)).kind;
    if (
      !subject ||
      (!method && (!isDirect || callee.signature.variadic || callee.method?.form === 'expression'))
    )
      return unknownOnNil;
    const inner = summaries.onNil(subject, method ? receiverInput : index + 1, []);
    const fault = inner.fault && witnessAt(checker.declaration, call);
    return { ...inner, fault, survives: inner.survives || enclosing(call, 'goOrDefer') !== undefined };
  }

  /** A nil map can be read. `len(*p)` and `range *p` need only the type of an array. */
  private faults(access: Access): boolean {
    const { path, expression, kind } = access;
    if (this.isMap) return isWrite(access) && path.length === this.part.length + 1;
    const isArray = kind === 'read' && structureOf(this.checker.typeOf(expression)).kind === 'array';
    const user = withParentheses(expression).parent;
    const needsOnlyType =
      user?.kind === 'range'
        ? user.left.length < 2
        : user?.kind === 'call' && this.checker.calleeOf(user).kind === 'builtin';
    return path[this.part.length] === steps.pointee && !(isArray && needsOnlyType);
  }

  private get isMap(): boolean {
    return structureOf(typeAtPath(this.variable.type, this.part)).kind === 'map';
  }

  private fault(node: Node): NilBehaviour {
    return { ...neverEnds, fault: witnessAt(this.checker.declaration, node) };
  }
}

function either(a: NilBehaviour, b: NilBehaviour): NilBehaviour {
  return {
    checks: a.checks || b.checks,
    survives: a.survives || b.survives,
    fault: a.fault ?? b.fault,
    isPassedOn: a.isPassedOn || b.isPassedOn,
  };
}
