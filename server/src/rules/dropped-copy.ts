import type { Checker } from '../checker/checker';
import type { MethodUse } from '../checker/selections';
import { code, say } from '../explain/document';
import { excerptOf } from '../explain/excerpt';
import { placeOf, rootOf } from '../flow/accesses';
import { declaredFunctionOf } from '../flow/functions';
import { reaches } from '../flow/order';
import { receiverEffectsOf } from '../flow/receiver-effects';
import { summariesFor } from '../flow/summaries';
import { curingAction } from '../refactorings/fixes/curing-action';
import { insert, type Action } from '../refactorings/plan';
import type { Call } from '../syntax/nodes';
import { nodesOfKind } from '../syntax/traverse';
import { isSameDefinition } from '../types/fit';
import { identical } from '../types/identity';
import { staysInside } from '../types/paths';
import { withoutPointer, type Method, type Type } from '../types/type';
import { isStandard } from '../workspace/model';
import { expectsPanic } from './evidence/provoked-panics';
import { declaredAt } from './related';
import type { Rule } from './rule';
export const droppedCopy: Rule = {
  id: 'dropped-copy',
  category: 'bug',
  severity: 'warning',
  summary: 'A method returns a changed copy, and the result is thrown away.',
  description: `\`req.WithContext(ctx)\` and \`t.Add(d)\` leave their receiver as it was, and return a new value. As a statement such a
call does nothing. The rule reports a method that returns its own type, changes nothing that the caller can see, and
either only computes or is a \`With\` method that copies its receiver.

It stays silent after \`_ =\`, in benchmarks, and in tests that expect a panic.

Where the variable is read afterwards, the fix assigns the result to it.`,
  example: `package main

import "time"

func tomorrow(day time.Time) time.Time {
	day.Add(24 * time.Hour) // want
	return day
}
`,
  equivalents: ['staticcheck', 'SA4017', 'govet', 'unusedresult'],

  *check(checker) {
    for (const { expression: call } of checker.nodes('expressionStatement')) {
      if (call.kind !== 'call' || call.callee.kind !== 'selector') continue;
      const callee = checker.calleeOf(call);
      const use = callee.kind === 'function' ? callee.method : undefined;
      const [result, second] = use && callee.kind === 'function' ? callee.signature.results : [];
      if (!use || !result || second || !isSameDefinition(withoutPointer(result.type), use.member.holder))
        continue;
      if (!onlyReturnsCopy(checker, use.member.declared) || isMeasuredOrProvoked(checker)) continue;

      const operand = excerptOf(checker, use.selector.operand);
      yield {
        span: call.callee.name,
        message: `\`${operand}\` stays as it was: \`${use.member.declared.name}\` returns a changed copy, which is thrown away here.`,
        related: declaredAt(use.member.declared, say`${code(use.member.declared.name)} returns a copy`),
        fixes: () => assignResult(checker, call, use, result.type),
      };
    }
  },
};

function onlyReturnsCopy(checker: Checker, method: Method): boolean {
  const subject = declaredFunctionOf(method);
  if (!subject) return false;
  const isPointer = method.receiver === 'pointer';
  const isBuilder = /^With/.test(method.name);
  // Most methods that return their pointer are chained setters, and the skim of their text rules them out cheaply.
  if (
    isPointer &&
    !isBuilder &&
    !isStandard(subject.package) &&
    !/[=(]\s*\*\w+\b(?![.\w])/.test(subject.declaration.file.textOf(subject.declaration))
  )
    return false;
  const { writes, sharedWrites, escapes, returnsCopy } = receiverEffectsOf(
    checker.program,
    method,
    checker.scope.package.source,
  );
  const changesOriginal =
    (isPointer && writes.some(({ certain }) => certain)) ||
    sharedWrites.some(({ certain, detail }) => certain && detail !== 'append');
  if (changesOriginal || (isPointer && !returnsCopy)) return false;
  if (isBuilder && returnsCopy && escapes.every(({ detail }) => detail === 'returned' || isPointer))
    return true;
  // `lost-write` is at home in a method that was meant to change its receiver.
  const { inputs, beyond } = summariesFor(checker).sideEffects(subject);
  return !beyond && inputs.length === 0;
}

function isMeasuredOrProvoked(checker: Checker): boolean {
  const { scope, declaration } = checker;
  return (
    scope.file.isTest &&
    (/^[bB]ench|^Fuzz/.test(declaration.names[0]?.text ?? '') ||
      expectsPanic(checker) ||
      /AllocsPerRun/.test(checker.textOf(declaration)))
  );
}

function assignResult(
  checker: Checker,
  call: Call,
  { selector, operand }: MethodUse,
  result: Type,
): Action[] {
  const target = selector.operand;
  const variable = checker.variableOf(rootOf(target));
  if (
    !variable ||
    operand.mode !== 'variable' ||
    !identical(result, operand.type) ||
    nodesOfKind(target, 'call').length > 0
  )
    return [];
  const follows = reaches(checker, call, variable.declaredBy);
  const isSeen =
    variable.role === 'global' ||
    variable.role === 'result' ||
    !staysInside(placeOf(checker, target).path) ||
    checker.usesOf(variable).some(follows);
  const text = checker.textOf(target);
  const edit = insert(checker.scope.file, call.start, `${text} = `);
  return isSeen
    ? [curingAction(checker, `Assign the result to ${text}`, [edit], call, `\`${text}\` will now change.`)]
    : [];
}
