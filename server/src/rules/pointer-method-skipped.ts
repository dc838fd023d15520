import { passAddress } from '../refactorings/fixes/pass-address';
import { changeReceivers } from '../refactorings/receivers/actions';
import type { Checker } from '../semantics/checker';
import { wellKnownRole } from '../semantics/conventions';
import { handOversAt, mayHandOver } from '../semantics/hand-overs';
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
    for (const call of checker.nodes('call').filter(mayHandOver)) {
      const reported = new Set<unknown>();
      const lookups = runTimeLookupsAt(checker, call);
      for (const lookup of lookups) {
        const { argument, skipped, certain } = lookup;
        if (!skipped || !certain || reported.has(argument) || isIntended(checker, lookup, skipped)) continue;
        if (hasOwnText(lookup, lookups) || asksForFields(checker, call, lookup)) continue;
        reported.add(argument);
        yield report(checker, call, lookup, skipped);
      }
    }
  },
};

function isIntended(
  checker: Checker,
  { library, type }: RunTimeLookup,
  { holder, declared }: Member<Method>,
): boolean {
  const { declaration, scope } = checker;
  const otherHandler = scope.file.text.includes('NewJSONHandler') ? 'slog text handler' : 'slog JSON handler';
  if (library === otherHandler) return true;
  if (library === 'fmt' && scope.file.isTest && declared.package?.folder === scope.package.source.folder)
    return true;
  const method = scope.package.methodOf(declaration);
  const isOwn = [type, holder].some(
    each => each.kind === 'named' && each.definition.name === declaration.receiver?.typeName,
  );
  return isOwn && method !== undefined && wellKnownRole(method) !== undefined;
}

/** Text for people is as good from one of the type's methods as from another. Data and redaction are not. */
function hasOwnText({ library, argument, type }: RunTimeLookup, all: readonly RunTimeLookup[]): boolean {
  const isText = library === 'fmt' || library === 'slog text handler';
  return (
    isText &&
    all.some(
      each => each.called && each.library === library && each.argument === argument && each.type === type,
    )
  );
}

/** `%+v` with `*p` is how one prints the fields of something that has a `String` method. */
function asksForFields(checker: Checker, call: Call, { argument, path }: RunTimeLookup): boolean {
  if (path.length > 0 || argument.kind !== 'unary' || argument.operator !== '*') return false;
  return handOversAt(checker, call).some(
    each => each.argument === argument && each.to === 'fmt' && each.verb?.plus,
  );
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
  return {
    span: argument,
    message: `${libraryNames[library]} will not call \`${declared.name}\` on ${describe(checker.textOf(argument), path)}: the method is on \`*${type}\`, not on \`${type}\`.`,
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
