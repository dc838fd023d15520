// Whether a call does anything that could be the reason for making it, apart from changing its receiver.
import { remember } from '../base/remember';
import { qualifiedNameOf } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import type { Program } from '../checker/program';
import type { Call, Expression } from '../syntax/nodes';
import { callOf, withoutParentheses } from '../syntax/traverse';
import type { Method } from '../types/type';
import { accessAt, rootOf, staysInside, type Access, type Path } from './accesses';
import { receiverEffectsOf } from './receiver-effects';

const harmlessBuiltins = /^(?:append|cap|complex|imag|len|make|max|min|new|real)$/;

/** Library functions that only compute a result, though their bodies are too deep or absent to show it. */
const harmlessFunctions =
  /^(?:(?:math|math\/bits|path|unicode)\.\w+|strings\.(?!Map$|\w+Func$)\w+|strconv\.(?!Append)\w+|errors\.New|fmt\.(?:Sprint\w*|Errorf)|time\.(?:Now|Since|Until|Duration\.\w+|Time\.(?!Append|Unmarshal|GobDecode)\w+))$/;

const maximumCallDepth = 8;

/** It writes only to its receiver's own memory and its locals, as do all that it calls. In doubt, it does more. */
export function onlyChangesReceiver(program: Program, method: Method): boolean {
  const { known, escapes } = receiverEffectsOf(program, method);
  return known && escapes.length === 0 && isSelfContained(program.checkerAt(method), []);
}

function isSelfContained(checker: Checker | undefined, callers: readonly Checker[]): boolean {
  if (!checker?.declaration.body || checker.declaration.damaged) return false;
  if (callers.includes(checker) || callers.length >= maximumCallDepth) return false;
  return remember(
    checker.program.derived(createAnswers),
    checker,
    () =>
      !communicates(checker) &&
      assignmentTargets(checker).every(target => isOwnTarget(checker, target)) &&
      checker.nodes('call').every(call => isHarmless(checker, call, [...callers, checker])),
  );
}

function createAnswers(): WeakMap<Checker, boolean> {
  return new WeakMap();
}

/** With another goroutine, or with the function that a loop ranges over. */
function communicates(checker: Checker): boolean {
  return (
    checker.nodes('send').length + checker.nodes('select').length > 0 ||
    checker.nodes('goOrDefer').some(({ keyword }) => keyword === 'go') ||
    checker.nodes('unary').some(({ operator }) => operator === '<-') ||
    checker
      .nodes('range')
      .some(({ subject }) =>
        ['channel', 'signature', 'unknown'].includes(structureOf(checker.typeOf(subject)).kind),
      )
  );
}

function assignmentTargets(checker: Checker): Expression[] {
  return [
    ...[...checker.nodes('assignment'), ...checker.nodes('range')].flatMap(({ left }) => left),
    ...checker.nodes('increment').map(({ operand }) => operand),
  ];
}

function isOwnTarget(checker: Checker, target: Expression): boolean {
  const root = rootOf(target);
  if (root.kind === 'name' && root.text === '_') return true;
  const access = accessAt(checker, root);
  return isOwnMemory(checker, access, access.path);
}

function isOwnMemory(checker: Checker, { root, kind }: Access, path: Path): boolean {
  const variable = checker.variableOf(root);
  if (!variable || variable.role === 'global' || kind === 'unknown') return false;
  if (variable.role !== 'receiver' || !checker.declaration.receiver?.pointer) return staysInside(path);
  // A receiver that is pointed elsewhere no longer stands for the caller's value.
  return path.length > 0 && staysInside(path.slice(1));
}

function isHarmless(checker: Checker, call: Call, callers: readonly Checker[]): boolean {
  const callee = checker.calleeOf(call);
  if (callee.kind === 'conversion') return true;
  // `append(s[:i], s[i+1:]...)` moves elements that other slices share.
  if (callee.kind === 'builtin')
    return (
      harmlessBuiltins.test(callee.name) &&
      (callee.name !== 'append' || call.arguments[0]?.kind !== 'slicing')
    );
  if (callee.kind !== 'function') return false;
  if (harmlessFunctions.test(qualifiedNameOf(callee) ?? '')) return true;
  const { program } = checker;
  if (!callee.method) {
    // A function literal's statements are among this declaration's own.
    if (withoutParentheses(call.callee).kind === 'function') return true;
    return isSelfContained(callee.function && program.checkerAt(callee.function.origin), callers);
  }

  const { member, selector, adjustment, form } = callee.method;
  const { declared } = member;
  if (declared.receiver === 'interface' || !isSelfContained(program.checkerAt(declared), callers))
    return false;
  if (declared.receiver === 'value' || receiverEffectsOf(program, declared).writes.length === 0) return true;
  const access = accessAt(checker, rootOf(selector));
  const changed = adjustment === 'address' ? access.path : [...access.path, '*'];
  return form === 'value' && callOf(access.expression) === call && isOwnMemory(checker, access, changed);
}
