import { passAddress } from '../refactorings/fixes/pass-address';
import { changeReceivers } from '../refactorings/receivers/actions';
import type { Checker } from '../semantics/checker';
import { wellKnownRole } from '../semantics/conventions';
import { mayHandOver } from '../semantics/hand-overs';
import { runTimeLookupsAt, type Library, type RunTimeLookup } from '../semantics/run-time-calls';
import type { Call } from '../syntax/nodes';
import type { Member } from '../types/embedding';
import { formatType } from '../types/format';
import type { Method } from '../types/type';
import type { Report, Rule } from './rule';

const libraryNames: Record<Library, string> = {
  fmt: 'fmt',
  json: 'encoding/json',
  sql: 'database/sql',
  slog: 'slog',
  'slog text handler': "slog's text handler",
  'slog JSON handler': "slog's JSON handler",
};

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
- places where encoding/json has an address, behind a pointer or in a slice (fmt never takes one);
- encoding/json/v2, which always finds the method;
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
    for (const call of checker.nodes('call').filter(mayHandOver)) {
      const reported = new Set<unknown>();
      for (const lookup of runTimeLookupsAt(checker, call)) {
        const { argument, skipped, certain } = lookup;
        if (!skipped || !certain || reported.has(argument) || isIntended(checker, lookup, skipped)) continue;
        reported.add(argument);
        yield report(checker, call, lookup, skipped);
      }
    }
  },
};

function isIntended(checker: Checker, { library, type }: RunTimeLookup, { holder }: Member<Method>): boolean {
  const { declaration, scope } = checker;
  const otherHandler = scope.file.text.includes('NewJSONHandler') ? 'slog text handler' : 'slog JSON handler';
  if (library === otherHandler) return true;
  const method = scope.package.methodOf(declaration);
  const isOwn = [type, holder].some(
    each => each.kind === 'named' && each.definition.name === declaration.receiver?.typeName,
  );
  return isOwn && method !== undefined && wellKnownRole(method) !== undefined;
}

function report(
  checker: Checker,
  call: Call,
  lookup: RunTimeLookup,
  { declared, holder }: Member<Method>,
): Report {
  const { argument, library, path } = lookup;
  const { program, scope } = checker;
  const type = formatType(lookup.type, scope.qualifier);
  const text = checker.textOf(argument);
  const steps = path.map(step => (step.startsWith('[') ? '[…]' : `.${step}`)).join('');
  const start = /^[^\s{*]{1,40}$/.test(text)
    ? text
    : steps && formatType(checker.typeOf(argument), scope.qualifier);
  const value = start ? `\`${start}${steps}\`` : 'this value';
  return {
    span: argument,
    message: `${libraryNames[library]} will not call \`${declared.name}\` on ${path.at(-1) === '[key]' ? `the keys of ${value}` : value}: the method is on \`*${type}\`, and it gets a \`${type}\`.`,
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
