// Puts a tracked value into a place, and so into every other name that the place has.
import type { Variable } from '../../checker/entities';
import { methodUseOf } from '../../checker/selections';
import type { Expression } from '../../syntax/nodes';
import { isMethod } from '../../types/embedding';
import { lookup } from '../../types/lookup';
import { pathKey, startsWith, staysInside, type Path } from '../../types/paths';
import type { Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { declaredFunctionOf, namesIn } from '../functions';
import { originsOf, type MemoryOrigin } from '../origins';
import { definitionsOf } from '../reaching-definitions';
import { boxStepOf } from './boxes';
import { closureSteps, parseArgumentStep, within, type Holdings } from './holdings';
import { applySummary } from './instantiation';
import type { Occasion, Tracker } from './tracker';

/** The holdings of a value once it has been assigned to the type `to`, which may put it into an interface. */
export function convert(
  tracker: Tracker,
  value: Holdings,
  from: Type | undefined,
  to: Type | undefined,
): Holdings {
  const boxes = from && to && isInterface(to) && !isInterface(from);
  const step = boxes ? boxStepOf(tracker.checker.program, from) : undefined;
  return step === undefined ? value : within([step], value);
}

export function assign(tracker: Tracker, target: Expression, value: Holdings, type: Type | undefined): void {
  store(tracker, target, [], convert(tracker, value, type, tracker.checker.typeOf(target)), { node: target });
}

/** Into the part `path` of `target`. A path that ends in an `argumentStep` passes the value to what is there. */
export function store(
  tracker: Tracker,
  target: Expression,
  path: Path,
  value: Holdings,
  occasion: Occasion,
): void {
  if (value.length === 0 || tracker.isExhausted) return;
  const origins = originsOf(tracker.checker, tracker.summaries, target, path);
  tracker.work += origins.length * value.length;
  for (const origin of origins) {
    const assigned = origin === origins[0] && path.length === 0 ? target : undefined;
    storeAt(tracker, origin, parseArgumentStep(path.at(-1)), value, occasion, assigned);
  }
}

type Argument = ReturnType<typeof parseArgumentStep>;

function storeAt(
  tracker: Tracker,
  origin: MemoryOrigin,
  argument: Argument,
  value: Holdings,
  occasion: Occasion,
  assigned: Expression | undefined,
): void {
  const { checker } = tracker;
  const { node } = occasion;
  const unknownCallee = argument && (argument.method === '' ? 'functionValue' : 'interfaceMethod');
  switch (origin.kind) {
    case 'variable': {
      const { variable, path } = origin;
      // What the tracked input gets in its own memory becomes a transfer to itself, which is far cheaper to follow.
      if (argument || isBehindInput(tracker, variable, path)) return;
      const definition =
        assigned && definitionsOf(checker, variable).find(({ target }) => target === assigned);
      return tracker.bind(variable, within(path, value), node, definition);
    }
    case 'input': {
      const { index, path } = origin;
      const news = value.filter(
        ({ at, of }) => index !== tracker.input || pathKey([...path, ...at]) !== pathKey(of),
      );
      const named = argument || occasion.like ? occasion : tracker.naming(node, node);
      return tracker.transfer({ to: 'input', index, into: path }, news, named);
    }
    case 'callable':
      return argument && passTo(tracker, origin.expression, argument, value, occasion);
    case 'closureParameter': {
      const { parameters, results } = origin.literal.signature;
      const isIterator = origin.path.length === 1 && namesIn(parameters).length === 1 && results.length === 0;
      if (isIterator && argument?.method === '')
        return tracker.flow(origin.literal, within([`${closureSteps.yielded}${argument.index}`], value));
      return tracker.escape(value, unknownCallee ?? 'heap', occasion);
    }
    case 'global':
      if (unknownCallee) return tracker.escape(value, unknownCallee, occasion);
      return tracker.escape(value, 'global', withName(tracker, occasion, origin.variable.name));
    case 'unknown':
      return tracker.escape(value, unknownCallee ?? 'heap', occasion);
  }
}

/** Once the tracked input, or a part of its copy, has been assigned, the way may lead to other memory. */
function isBehindInput({ checker, root, input }: Tracker, variable: Variable, path: Path): boolean {
  if (variable !== root || input === undefined || staysInside(path)) return false;
  const assigned = definitionsOf(checker, variable).slice(1);
  return !assigned.some(each => staysInside(each.path) && startsWith(path, each.path));
}

/** Calls a function literal, a named function, a method value, or a method of a value whose type is known. */
function passTo(
  tracker: Tracker,
  callable: Expression,
  { method, index }: NonNullable<Argument>,
  value: Holdings,
  occasion: Occasion,
): void {
  const { checker } = tracker;
  if (method === '' && callable.kind === 'function') {
    const name = namesIn(callable.signature.parameters)[index];
    const parameter = name && checker.variableOf(name);
    if (parameter) tracker.bind(parameter, value, occasion.node, definitionsOf(checker, parameter)[0]);
    return;
  }
  const subject = method === '' ? functionNamedBy(tracker, callable) : methodOf(tracker, callable, method);
  const declared = subject && declaredFunctionOf(subject);
  if (declared) applySummary(tracker, declared, index + 1, value, { occasion });
  else tracker.escape(value, method === '' ? 'functionValue' : 'interfaceMethod', occasion);
}

function functionNamedBy({ checker }: Tracker, expression: Expression) {
  const entity = checker.entityOf(expression);
  if (entity?.kind === 'function') return entity;
  return expression.kind === 'selector' ? methodUseOf(checker, expression)?.member.declared : undefined;
}

function methodOf({ checker }: Tracker, expression: Expression, name: string) {
  const { viewpoint } = checker;
  const found = lookup(checker.typeOf(expression), { name, package: viewpoint.package }, viewpoint, true);
  return found.kind === 'found' && isMethod(found.member) ? found.member.declared : undefined;
}

function withName(tracker: Tracker, { node, like }: Occasion, name: string): Occasion {
  const { witness } = like ?? tracker.naming(node, node).like;
  return {
    node,
    like: { certain: true, later: false, ...like, witness: { ...witness, name, isIndirect: false } },
  };
}
