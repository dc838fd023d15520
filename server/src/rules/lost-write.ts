import { accessesOf, isWrite } from '../flow/accesses';
import { changeBy, isReadAfter } from '../flow/liveness';
import { assignThroughReceiver } from '../refactorings/fixes/assign-through-receiver';
import { usePointerReceiver } from '../refactorings/fixes/use-pointer-receiver';
import type { Rule } from './rule';

export const lostWrite: Rule = {
  id: 'lost-write',
  category: 'bug',
  severity: 'warning',
  summary: 'A method changes its own copy of the receiver, and nothing ever sees the change.',
  description: `A value receiver is a copy, which ends with the call. The rule reports a change to that copy which
is never read: to a field at any depth, to an element of an array, \`s = append(s, x)\`, or a call of a
pointer method that does nothing but change its receiver. A pointer receiver is a copy too, of the pointer,
so \`r = x\` is reported if \`r\` is not read again.

It stays silent on:

- writes through a pointer, map, slice or embedded pointer, which the caller shares;
- a part that is later read, passed on, captured or returned, as in a builder's \`With\` methods;
- a called method that has other effects, or whose result is used.

The fixes give the method a pointer receiver, or turn \`r = x\` into \`*r = *x\` unless \`x\` is \`nil\`.`,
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
    const { receiver, declaration } = checker;
    const [methodName] = declaration.names;
    if (!receiver?.declaredBy || !methodName) return;
    const isPointer = declaration.receiver?.pointer ?? false;
    if (isPointer && !checker.usesOf(receiver).some(({ parent }) => parent?.kind === 'assignment')) return;
    const name = `\`${receiver.name}\``;
    const method = `\`${methodName.text}\``;

    for (const access of accessesOf(checker, receiver)) {
      const paths = changeBy(checker, access);
      if (!paths || isReadAfter(checker, receiver, access, paths)) continue;
      const text = `\`${checker.textOf(access.expression)}\``;
      const what = isWrite(access) ? `The change to ${text}` : `What ${text} changes`;
      yield {
        span: access.expression,
        message: isPointer
          ? `The caller does not see this assignment: ${name} is ${method}'s own copy of the pointer, and is not read again.`
          : `${what} is lost when ${method} returns: ${name} is a copy, because the receiver is a value.`,
        related: [{ site: checker.siteOf(receiver.declaredBy), message: `${name} is copied for each call` }],
        fixes: () =>
          isPointer
            ? assignThroughReceiver(checker, receiver, access.expression)
            : usePointerReceiver(checker, 'lost-write'),
      };
    }
  },
};
