import type { Checker } from '../checker/checker';
import { indefinite } from '../explain/articles';
import { declaredMethodOf } from '../flow/declared-methods';
import { wellKnownRole } from '../libraries/conventions';
import { passAddress } from '../refactorings/fixes/pass-address';
import { changeReceivers } from '../refactorings/receivers/actions';
import type { Call } from '../syntax/nodes';
import { formatType } from '../types/format';
import { underlying } from '../types/substitution';
import {
  guardsSecret,
  isForDebugging,
  namesSecret,
  printsLegibly,
  repeatsDefaultText,
} from './evidence/default-text';
import { findUnaddressedField, skipsAt, type Skip } from './evidence/skipped-methods';
import type { Report, Rule } from './rule';

export const pointerMethodSkipped: Rule = {
  id: 'pointer-method-skipped',
  category: 'bug',
  severity: 'warning',
  summary:
    'A library gets a value, and so misses the `String`, `MarshalJSON` or similar method on its pointer.',
  description: `Printers, loggers, encoders and database drivers look for methods at run time: \`String\`, \`Error\`,
\`LogValue\`, \`MarshalJSON\`, \`MarshalText\`, \`Value\` and others. A method with a pointer receiver is not in the
value's method set, so they fall back on their default, most of them without a word. The rule follows an argument
into its fields and elements as each library does, and knows wrappers of \`Printf\` and \`Print\`.

It knows these libraries:

- fmt, log, slog, testing, encoding/json, encoding/xml, encoding/gob, database/sql and both template packages;
- logrus, zap, zerolog, go-kit/log, klog and testify's messages;
- yaml (go-yaml, sigs.k8s.io and goccy), toml (BurntSushi and pelletier), bson, jsoniter and goccy/go-json;
- the JSON responses of gin and echo, and the query arguments of sqlx, gorm and pgx.

It takes slog, logrus and go-kit/log to write text, unless the file sets one up to write JSON.

A value is followed through functions that take it as \`any\` and encode it. Where the package shows no use, the rule reports the
declaration of an encoder that needs no pointer, if a serialised field or a map holds the type by value.

It is only a hint in a test. So is a skipped \`String\` that hides no secret, where the default text serves as well:

- the method would print what fmt prints anyway, or the line is for debugging;
- a struct is printed with \`%+v\`, or given to a structured logger;
- a struct is in a log line or an error, and is readable as it is or only a part of the value.

It stays silent on:

- verbs that would not call the method, such as \`%d\` and \`%T\`, and formats that are not constants;
- text that comes from another of the type's methods, such as a \`String\` on the value;
- places where encoding/json has an address, behind a pointer or in a slice (fmt never takes one);
- encoding/json/v2 and pelletier's toml, which always find the method;
- a struct, slice or map that a template may select from and never print;
- \`*p\` given to fmt, which asks for the fields;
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

  *check(checker, { hidesHints }) {
    if (hidesHints && checker.scope.file.isTest) return;
    yield* atDeclaration(checker);
    for (const call of checker.nodes('call')) {
      for (const skip of skipsAt(checker, call)) yield report(checker, call, skip);
    }
  },
};

function* atDeclaration(checker: Checker): Generator<Report> {
  const { receiver, names } = checker.declaration;
  const mayEncode =
    receiver?.pointer && /^(?:Marshal|Value$)/.test(names[0]?.text ?? '') && !checker.scope.file.isTest;
  const declared = mayEncode ? declaredMethodOf(checker) : undefined;
  const held =
    declared && wellKnownRole(declared.method) === 'encoder'
      ? findUnaddressedField(checker, declared)
      : undefined;
  if (!declared || !held) return;
  const { method, type } = declared;
  const place = `\`${held.holder.definition.name}.${held.field.name}\``;
  yield {
    span: declared.receiver.type,
    message: `\`${method.name}\` is skipped for ${place} ${held.isInMap ? 'always, since a map’s elements have no address' : 'wherever that is encoded without an address'}: the method is on \`*${type.definition.name}\`, and needs no pointer.`,
    related: [{ site: held.field.site, message: `This holds ${indefinite(type.definition.name)} by value` }],
    fixes: () => [
      changeReceivers(checker.program, { type, to: 'value', only: method, fixes: 'pointer-method-skipped' }),
    ],
  };
}

function report(checker: Checker, call: Call, skip: Skip): Report {
  const { argument, library, route } = skip;
  const { declared, holder } = skip.skipped;
  const { program, scope } = checker;
  const type = formatType(skip.type, scope.qualifier);
  return {
    span: argument,
    isSuspicion: isHarmless(checker, call, skip),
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

/** Little is lost: the call is in a test, or it skips a `String` where the bare fields serve as well. */
function isHarmless(checker: Checker, call: Call, skip: Skip): boolean {
  const { program, scope } = checker;
  const { declared } = skip.skipped;
  if (scope.file.isTest) return true;
  if (declared.name !== 'String' || guardsSecret(program, declared) || namesSecret(skip.type)) return false;
  if (repeatsDefaultText(program, declared) || isForDebugging(call)) return true;
  if (underlying(skip.type).kind !== 'struct') return false;
  // `%+v` is how people ask for the fields, and a structured logger writes them as JSON.
  if (skip.verb?.plus || skip.library.handlers) return true;
  return isInReport(checker, call) && (skip.route.length > 0 || printsLegibly(skip.type));
}

/** The call makes a log line or an error. What else goes through fmt may be a program's output. */
function isInReport(checker: Checker, call: Call): boolean {
  const callee = checker.calleeOf(call);
  const called = callee.kind === 'function' ? callee.function : undefined;
  return called?.origin.package.importPath !== 'fmt' || called.name === 'Errorf';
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
