import type { Checker } from '../checker/checker';
import { passAddress } from '../refactorings/fixes/pass-address';
import { changeReceivers } from '../refactorings/receivers/actions';
import type { Call } from '../syntax/nodes';
import { formatType } from '../types/format';
import { skipsAt, type Skip } from './evidence/skipped-methods';
import type { Report, Rule } from './rule';

export const pointerMethodSkipped: Rule = {
  id: 'pointer-method-skipped',
  category: 'bug',
  severity: 'warning',
  summary:
    'A library gets a value, and so misses the `String`, `MarshalJSON` or similar method on its pointer.',
  description: `fmt, log, slog, encoding/json and database/sql look for methods at run time: \`String\`, \`Error\`,
\`Format\`, \`GoString\`, \`LogValue\`, \`MarshalJSON\`, \`MarshalText\` and \`Value\`. A method with a pointer
receiver is not in the value's method set, so they fall back on their default without a word. The rule follows
an argument into its fields and elements as each library does, and knows wrappers of \`Printf\` and \`Print\`.
It takes slog's handler to be the text one, unless the file makes a JSON handler.

It stays silent on:

- verbs that would not call the method, such as \`%d\` and \`%T\`, and formats that are not constants;
- text that comes from another of the type's methods, such as a \`String\` on the value;
- places where encoding/json has an address, behind a pointer or in a slice (fmt never takes one);
- encoding/json/v2, which always finds the method;
- \`%+v\` with \`*p\`, which asks for the fields;
- printing in the tests of the method's own package, which often want to see the raw value;
- a type's own formatting and encoding methods, where \`*r\` is the way to avoid calling oneself.

The fixes pass \`&x\` where that makes the method run, or give the method a value receiver.`,
  example: `package main

import "fmt"

type token struct{ secret string }

func (t *token) String() string { return "hidden" }

func main() {
	t := token{"abc"}
	fmt.Println(t) // want
	fmt.Println(&t)
}
`,
  equivalents: [],

  *check(checker) {
    for (const call of checker.nodes('call')) {
      for (const skip of skipsAt(checker, call)) yield report(checker, call, skip);
    }
  },
};

function report(checker: Checker, call: Call, skip: Skip): Report {
  const { argument, library, route } = skip;
  const { declared, holder } = skip.skipped;
  const { program, scope } = checker;
  const type = formatType(skip.type, scope.qualifier);
  return {
    span: argument,
    message: `${library.name} will not call \`${declared.name}\` on ${describe(checker.textOf(argument), route)}: the method is on \`*${type}\`, not on \`${type}\`.`,
    related: declared.site
      ? [{ site: declared.site, message: `\`${declared.name}\` has a pointer receiver` }]
      : [],
    fixes: () => {
      const local = passAddress(checker, call, argument, declared);
      if (holder.kind !== 'named' || !declared.package || !program.workspace.isEditable(declared.package))
        return local;
      const request = { type: holder, to: 'value', only: declared, fixes: 'pointer-method-skipped' } as const;
      return [...local, changeReceivers(program, request, local.length === 0)];
    },
  };
}

/** Such as "the elements of the field `Grades` of `r`". */
function describe(argument: string, path: readonly string[]): string {
  const fields = path.filter(step => !step.startsWith('[')).join('.');
  const last = path.at(-1);
  return [
    ...(last === '[]' ? ['the elements'] : last === '[key]' ? ['the keys'] : []),
    ...(fields ? [`the field \`${fields}\``] : []),
    /^[^\s{]{1,40}$/.test(argument) ? `\`${argument}\`` : 'this value',
  ].join(' of ');
}
