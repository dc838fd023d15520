import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { accessAt, accessesOf, isWrite, type Access } from '../flow/accesses';
import { copyWritesOf } from '../flow/intent/copy-writes';
import { changeBy, isReadAfter } from '../flow/liveness';
import { isInNoCopyPart } from '../libraries/no-copy';
import { assignThroughReceiver } from '../refactorings/fixes/assign-through-receiver';
import { usePointerReceiver } from '../refactorings/fixes/use-pointer-receiver';
import { calledAsStatements, isChangeInVain } from './evidence/vain-changes';
import type { Report, Rule } from './rule';

export const lostWrite: Rule = {
  id: 'lost-write',
  category: 'bug',
  severity: 'warning',
  summary: 'A method changes a copy of its receiver, so the caller never sees the change.',
  description: `A value receiver is a copy, which ends with the call. The rule reports a change to that copy that nothing
reads: to a field at any depth, to an element of an array, \`s = append(s, x)\`, or by a pointer method.

Where the method does use what it wrote, the rule needs evidence that the change should outlive the call:

- the field accumulates, as a counter, a total or a position does;
- a test of the field guards work, as in a lazy cache or a sticky error;
- another method reads the field, and nothing else sets it;
- the method is a setter, and only prints the new value;
- a decoder, a flag or the caller gets an address in the copy, to fill it;
- nearly all the type's other methods take a pointer.

A pointer receiver is a copy too, of the pointer, so \`r = x\` is reported if \`r\` is not read again. So is a pointer
method's change to a parameter that was passed by value.

It stays silent on:

- writes through a pointer, map, slice or embedded pointer, which the caller shares;
- a copy that is returned or passed on, as in a builder or a \`Clone\`;
- a default, a constant or a depth of recursion that is set for this call, on a type of value methods;
- a change that only serves to ask another method what it would then answer;
- a change that the method undoes.

The fixes give the method a pointer receiver, with the value methods that call it, or turn \`r = x\` into \`*r = *x\`
unless \`x\` is \`nil\`. \`check --fix\` adds the star only if nothing reads any of the method's writes.`,
  example: `package main

type counter struct{ n int }

func (c counter) add() {
	c.n++ // want
}

func (c counter) plus(n int) counter {
	c.n += n
	return c
}
`,
  equivalents: [
    'staticcheck',
    'SA4005',
    'revive',
    'modifies-value-receiver',
    'govet',
    'unusedwrite',
    'GoAssignmentToReceiver',
  ],

  *check(checker) {
    yield* onValueReceiver(checker);
    yield* onPointerReceiver(checker);
    yield* onParameters(checker);
  },
};

function* onValueReceiver(checker: Checker): Generator<Report> {
  const writes = copyWritesOf(checker).filter(({ purpose }) => purpose !== 'scratch');
  const receiver = writes.length > 0 ? checker.receiver : undefined;
  if (!receiver) return;
  const reasons = new Set<string>();
  for (const { access, evidence, paths } of writes) {
    // `copied-lock` says all there is to say of a lock, and evidence about the whole method is given once.
    if (
      evidence &&
      (reasons.has(evidence.reason) ||
        paths.every(path => isInNoCopyPart(receiver.type, path, checker.viewpoint)))
    )
      continue;
    if (evidence) reasons.add(evidence.reason);
    const lost = `${whatChanges(checker, access)} is lost when ${functionName(checker)} returns`;
    yield {
      span: access.expression,
      message: `${lost}: \`${receiver.name}\` is a copy, because the receiver is a value.${evidence ? ` ${evidence.reason}` : ''}`,
      related: [
        ...copiedAt(receiver),
        ...(evidence?.site ? [{ site: evidence.site, message: evidence.reason }] : []),
      ],
      fixes: () => usePointerReceiver(checker, 'lost-write'),
    };
  }
}

function* onPointerReceiver(checker: Checker): Generator<Report> {
  const receiver = checker.declaration.receiver?.pointer ? checker.receiver : undefined;
  if (!receiver || !checker.usesOf(receiver).some(({ parent }) => parent?.kind === 'assignment')) return;
  for (const access of accessesOf(checker, receiver)) {
    const paths = changeBy(checker, access);
    if (!paths || isReadAfter(checker, receiver, access, paths)) continue;
    yield {
      span: access.expression,
      message: `The caller does not see this assignment: \`${receiver.name}\` is ${functionName(checker)}'s own copy of the pointer, and is not read again.`,
      related: copiedAt(receiver),
      fixes: () => assignThroughReceiver(checker, receiver, access.expression),
    };
  }
}

function* onParameters(checker: Checker): Generator<Report> {
  const { header } = checker.declaration;
  const written = header.kind === 'functionHeader' ? header.signature.parameters : [];
  const names = written.flatMap(({ type, names }) =>
    /^(?:name|selector|index)$/.test(type.kind) ? names : [],
  );
  for (const root of names.length > 0 ? calledAsStatements(checker) : []) {
    const parameter = names.some(({ text }) => text === root.text) ? checker.variableOf(root) : undefined;
    if (parameter?.role !== 'parameter' || !isChangeInVain(checker, parameter, accessAt(checker, root)))
      continue;
    const access = accessAt(checker, root);
    yield {
      span: access.expression,
      message: `${whatChanges(checker, access)} is lost when ${functionName(checker)} returns: \`${parameter.name}\` is a copy, because it is passed by value.`,
      related: copiedAt(parameter),
    };
  }
}

function whatChanges(checker: Checker, access: Access): string {
  const text = `\`${checker.textOf(access.expression)}\``;
  return isWrite(access)
    ? `The change to ${text}`
    : access.method
      ? `What ${text} changes`
      : `What is stored in ${text}`;
}

function functionName({ declaration }: Checker): string {
  return `\`${declaration.names[0]?.text ?? ''}\``;
}

function copiedAt({ name, origin }: Variable): NonNullable<Report['related']> {
  return [{ site: origin.site, message: `\`${name}\` is copied for each call` }];
}
