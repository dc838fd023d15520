// Evidence that a pointer is nil on some way that the code shows, and that the interface it goes into is tested.
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { fieldOfKey, literalStructure } from '../../checker/composites';
import type { Variable } from '../../checker/entities';
import {
  accessAt,
  accessesOf,
  isCaptured,
  isNil,
  placeOf,
  takesAddress,
  type Access,
} from '../../flow/accesses';
import { checkerOf, inputsOf, staticCalleeOf } from '../../flow/functions';
import { nilComparison } from '../../flow/nilness';
import { reaches } from '../../flow/order';
import { returnedSources } from '../../flow/purity';
import { reachingDefinitions, targetOfValue, type VariableDefinition } from '../../flow/reaching-definitions';
import { reflectiveUsesAt } from '../../flow/reflective-calls';
import type { AssignabilitySite } from '../../queries/assignability-sites';
import { declarationsBeside } from '../../search/mentions';
import type { Call, Expression, Node, Statement } from '../../syntax/nodes';
import type { Site } from '../../syntax/source-file';
import { enclosing, enclosingFunction, withoutParentheses } from '../../syntax/traverse';
import type { Member } from '../../types/embedding';
import { overlap, staysInside } from '../../types/paths';
import { errorType } from '../../types/predeclared';
import type { Type } from '../../types/type';

export interface Sighting {
  readonly site: Site;
  readonly message: string;
}

/** Where the nil comes from. Nothing where a test, or a flag that we do not follow, may keep it away. */
export function nilSourceOf(
  checker: Checker,
  expression: Expression,
  result = 0,
  depth = 0,
): Sighting | undefined {
  const value = withoutParentheses(expression);
  if (depth > 2) return undefined;
  if (value.kind === 'call') return nilResultOf(checker, value, result, depth);
  const { root, path } = placeOf(checker, value);
  const variable = checker.variableOf(root);
  if (!variable?.declaredBy || !staysInside(path) || isCaptured(root, variable)) return undefined;

  const accesses = accessesOf(checker, variable).filter(access => overlap(access.path, path));
  const isTested = accesses.some(
    ({ kind, root: test, path: part }) =>
      (kind === 'nilCheck' || part.length > path.length) && reaches(checker, test)(root),
  );
  const isLent = accesses.some(
    access =>
      isCaptured(access.root, variable) ||
      (takesAddress(access) && (path.length === 0 || !isDecodedInto(checker, access))),
  );
  if (isTested || isLent) return undefined;

  const definitions = reachingDefinitions(checker, variable, path, root);
  if (definitions.length > 1 && mayFollowFlag(checker, root, definitions)) return undefined;
  for (const { source, target, path: assigned } of definitions) {
    const name = checker.textOf(value);
    const here = { site: checker.siteOf(target), message: `\`${name}\` is nil from here` };
    if (source.kind === 'zero') return here;
    if (assigned.length < path.length) continue;
    const found =
      source.kind === 'parameter'
        ? nilArgumentFor(checker, variable)
        : source.kind === 'value' &&
          (isNil(checker, source.value)
            ? here
            : nilSourceOf(checker, source.value, source.result, depth + 1));
    if (found) return found;
  }
  return undefined;
}

/** What shows that someone tests the interface for nil. An `error` that is returned always is tested. */
export function nilTestAfter(
  checker: Checker,
  { consumer, expression }: AssignabilitySite,
  into: Type,
): Sighting | 'byConvention' | undefined {
  const testIn = (user: Checker, accesses: readonly Access[]): Sighting | undefined => {
    // `reflect.ValueOf(x).IsNil()` does see it.
    if (accesses.length > 0 && /\.IsNil\(\)/.test(user.textOf(user.declaration))) return undefined;
    const test = accesses.find(({ kind, path }) => kind === 'nilCheck' && path.length === 0);
    return test && { site: user.siteOf(test.expression), message: 'This check does not see the nil' };
  };
  const ofVariable = (user: Checker, target: Expression | undefined): Sighting | undefined => {
    const variable = target && user.variableOf(target);
    if (!target || !variable) return undefined;
    const follows =
      variable.role === 'parameter' && variable.declaredBy === target ? () => true : reaches(user, target);
    const sees = ({ root }: Access): boolean =>
      follows(root) && reachingDefinitions(user, variable, [], root).some(each => each.target === target);
    return testIn(user, accessesOf(user, variable).filter(sees));
  };
  const ofField = (field: Member['declared'] | undefined): Sighting | undefined =>
    field &&
    declarationsBeside(checker, field.name, new RegExp(`\\.${field.name} *[!=]= *nil`))
      .flatMap(user => {
        const selectors = user.nodes('selector').filter(each => {
          const found = each.name.text === field.name ? user.selectionOf(each)?.lookup : undefined;
          return found?.kind === 'found' && found.member.declared.site?.span === field.site?.span;
        });
        return (
          testIn(
            user,
            selectors.map(each => accessAt(user, each)),
          ) ?? []
        );
      })
      .at(0);

  switch (consumer.kind) {
    case 'return':
      if (into === errorType) return 'byConvention';
      return consumer.values.length === 1 && enclosingFunction(consumer) === checker.declaration.header
        ? callsOf(checker)
            .flatMap(
              ([caller, call]) =>
                ofVariable(caller, targetOfValue(call)) ?? testIn(caller, [accessAt(caller, call)]) ?? [],
            )
            .at(0)
        : undefined;
    case 'assignment':
    case 'valueSpec': {
      const target = targetOfValue(expression);
      const selected = target?.kind === 'selector' ? checker.selectionOf(target)?.lookup : undefined;
      if (selected?.kind === 'found') return ofField(selected.member.declared);
      const isReturned =
        into === errorType && target !== undefined && checker.variableOf(target)?.role === 'result';
      return ofVariable(checker, target) ?? (isReturned ? 'byConvention' : undefined);
    }
    case 'composite': {
      if (expression.parent?.kind === 'keyed')
        return ofField(fieldOfKey(checker, expression.parent.key)?.declared);
      const structure = literalStructure(checker, consumer);
      return structure.kind === 'struct'
        ? ofField(structure.fields[consumer.elements.indexOf(expression)])
        : undefined;
    }
    case 'call': {
      const callee = checker.calleeOf(consumer);
      const subject =
        callee.kind === 'function' && !callee.signature.variadic ? staticCalleeOf(callee) : undefined;
      const inner = subject?.package.origin === 'workspace' ? checkerOf(checker.program, subject) : undefined;
      return (
        inner && ofVariable(inner, inputsOf(inner)[consumer.arguments.indexOf(expression) + 1]?.declaredBy)
      );
    }
    default:
      return undefined;
  }
}

function nilResultOf(checker: Checker, call: Call, result: number, depth: number): Sighting | undefined {
  const callee = checker.calleeOf(call);
  const subject = callee.kind === 'function' ? staticCalleeOf(callee) : undefined;
  // A nil beside an error or a `bool` comes with its own warning.
  if (
    subject?.package.origin !== 'workspace' ||
    callee.kind !== 'function' ||
    result < callee.signature.results.length - 1
  )
    return undefined;
  const inner = checkerOf(checker.program, subject);
  for (const { source, node } of inner ? returnedSources(inner, result) : []) {
    if (!inner || source.kind !== 'value' || node.parent?.kind !== 'return' || dependsOnInput(inner, node))
      continue;
    if (followsStoredError(inner, node.parent)) continue;
    const found = isNil(inner, source.value)
      ? { site: inner.siteOf(source.value), message: 'This returns a nil pointer' }
      : nilSourceOf(inner, source.value, source.result, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** `if cause == nil { return nil }` is for callers that have not looked, which this one may have. */
function dependsOnInput(checker: Checker, returned: Node): boolean {
  const guard = enclosing(returned, 'if');
  const comparison = guard && nilComparison(checker, guard.condition);
  return comparison?.isEqual === true && /^(?:parameter|receiver)$/.test(comparison.variable.role);
}

/** `b.err = err; return nil` is a nil beside an error too, for callers that look at `b.err`. */
function followsStoredError(checker: Checker, returned: Statement): boolean {
  const siblings = returned.parent?.kind === 'block' ? returned.parent.statements : [];
  const before = siblings[siblings.indexOf(returned) - 1];
  return (
    before?.kind === 'assignment' &&
    before.left.some(target => target.kind === 'selector' && checker.typeOf(target) === errorType)
  );
}

function nilArgumentFor(checker: Checker, parameter: Variable): Sighting | undefined {
  const index = inputsOf(checker).indexOf(parameter) - 1;
  for (const [caller, call] of index < 0 ? [] : callsOf(checker, /(?<=[(,]\s*)nil\s*[,)]/)) {
    const argument = call.arguments[index];
    if (argument && isNil(caller, argument))
      return { site: caller.siteOf(argument), message: `This passes nil for \`${parameter.name}\`` };
  }
  return undefined;
}

/** The calls of the declared function in its own package, by declarations that match the pattern. */
function callsOf(checker: Checker, pattern?: RegExp): [Checker, Call][] {
  const name = checker.declaration.names[0]?.text ?? '';
  return declarationsBeside(checker, name, pattern).flatMap(caller =>
    caller.nodes('call').flatMap((call): [Checker, Call][] => {
      const callee = calledName(call) === name ? caller.calleeOf(call) : undefined;
      return callee?.kind === 'function' && staticCalleeOf(callee)?.declaration === checker.declaration
        ? [[caller, call]]
        : [];
    }),
  );
}

function isDecodedInto(checker: Checker, { expression }: Access): boolean {
  const call = expression.parent?.parent;
  return (
    call?.kind === 'call' && reflectiveUsesAt(checker, call).some(({ library }) => library.use === 'decodes')
  );
}

/** A condition between the assignments and the use may tell which of them ran, and a counted loop may always run. */
function mayFollowFlag(checker: Checker, use: Node, definitions: readonly VariableDefinition[]): boolean {
  const assignments = definitions.filter(({ source }) => source.kind === 'value').map(({ target }) => target);
  const last = Math.max(...assignments.map(({ end }) => end));
  const isCovered = (target: Node): boolean => {
    const choice = enclosing(target, 'for', 'switch', 'typeSwitch', 'if');
    return choice !== undefined && (choice.kind !== 'if' || choice.parent?.kind === 'if');
  };
  return (
    assignments.some(target => target.start > use.start || isCovered(target)) ||
    [...checker.nodes('if'), ...checker.nodes('switch')].some(
      ({ start }) => start > last && start < use.start,
    )
  );
}
