import { accessesOf, isCaptured, type Access } from '../flow/accesses';
import { pathsWrittenBy } from '../flow/liveness';
import { reaches } from '../flow/order';
import { runTimeLookupsAt } from '../flow/reflective-calls';
import { wellKnownRole } from '../libraries/conventions';
import { withoutParentheses } from '../syntax/traverse';
import type { Rule } from './rule';

export const recursiveStringer: Rule = {
  id: 'recursive-stringer',
  category: 'bug',
  severity: 'warning',
  summary: '`String` or `Error` formats its own receiver, and so calls itself until the stack overflows.',
  description: `fmt formats a value by calling its \`Error\` or \`String\` method, or \`GoString\` for \`%#v\`. When that
method hands its receiver back to fmt, log, slog or a wrapper of them, the calls never end. Format the fields
instead, or convert the receiver to a type without the method.

It stays silent on methods with another signature, on verbs that do not call the method, such as \`%d\`, on \`*r\`
where the method is on the pointer, and on a method that first changes its receiver, which may end the recursion.`,
  example: `package main

import "fmt"

type city struct{ name string }

func (c city) String() string {
	return fmt.Sprintf("city %v", c) // want
}
`,
  equivalents: ['govet', 'printf'],

  *check(checker) {
    const { declaration, scope } = checker;
    const method = scope.package.methodOf(declaration);
    if (!method || !/^(?:String|Error|GoString)$/.test(method.name) || !wellKnownRole(method)) return;
    const { receiver } = checker;
    if (!receiver) return;

    for (const call of checker.nodes('call')) {
      const again = runTimeLookupsAt(checker, call).find(({ argument, called, certain, route, library }) => {
        if (called?.declared !== method || !certain || route.length > 0 || library.chosenBy) return false;
        const bare = withoutParentheses(argument);
        const subject = bare.kind === 'unary' ? bare.operand : bare;
        return checker.variableOf(subject) === receiver && !isCaptured(subject, receiver);
      });
      const changesFirst = (access: Access): boolean =>
        pathsWrittenBy(checker, access).length > 0 && reaches(checker, access.root)(call);
      if (!again || accessesOf(checker, receiver).some(changesFirst)) continue;
      yield {
        span: again.argument,
        message: `\`${method.name}\` calls itself until the stack overflows: formatting \`${checker.textOf(again.argument)}\` calls \`${method.name}\`.`,
        related: method.site ? [{ site: method.site, message: 'This method is called again' }] : [],
      };
    }
  },
};
