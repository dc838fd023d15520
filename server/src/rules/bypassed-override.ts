import { calledName } from '../checker/calls';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { indefinite } from '../explain/articles';
import { say } from '../explain/document';
import { accessesOf, isNil } from '../flow/accesses';
import { shapeOfSignature } from '../libraries/conventions';
import { shortcuts } from '../libraries/optional-methods';
import { fullNameOf, typeDeclaredBy } from '../queries/declared-types';
import { overrideShortcuts, wrapHandlerAgain } from '../refactorings/fixes/complete-overrides';
import { conversionsBeside, declarationsBeside } from '../search/mentions';
import type { Expression, Statement } from '../syntax/nodes';
import { nodesOfKind } from '../syntax/traverse';
import { embeddingOf, isMethod, type Member } from '../types/embedding';
import { isSameDefinition } from '../types/fit';
import { identical, nameKey } from '../types/identity';
import { lookup } from '../types/lookup';
import { underlying } from '../types/substitution';
import { withoutPointer, type Method, type Named, type StructField } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { declaredAt } from './related';
import type { Report, Rule } from './rule';
export const bypassedOverride: Rule = {
  id: 'bypassed-override',
  category: 'bug',
  severity: 'warning',
  summary: 'A promoted method skips the method that overrides it.',
  description: `A promoted method runs on the embedded value, which knows nothing of the struct around it. The rule reports three ways in
which that skips an override:

- \`Write\` or \`Read\` is overridden, and \`WriteString\`, \`ReadFrom\` or \`WriteTo\` is not. \`io.Copy\` and \`io.WriteString\` prefer
  those. It is a warning where the package puts the wrapper into an interface.
- An embedded interface has a \`With\` method that returns that interface, as \`slog.Handler\` has. The result is the inner
  value, without the wrapper.
- A promoted method calls a placeholder of its own type, where the outer type has the real method. It is reported where the package
  calls the promoted method on the outer type, or puts that into an interface that has it.

A method that only forwards to the embedded one is the same bypass, and is reported too. The rule stays silent in tests.

The fixes add overrides that go through the existing one, or that wrap the result again.`,
  example: `package main

import (
	"bufio"
	"io"
)

type counting struct {
	*bufio.Writer // want
	bytes int
}

func (c *counting) Write(data []byte) (int, error) {
	c.bytes += len(data)
	return c.Writer.Write(data)
}

func greet(c *counting) { io.WriteString(c, "hello") }
`,
  equivalents: [],

  *check(checker) {
    const { header } = checker.declaration;
    yield* handlersInFields(checker);
    const embeds =
      header.kind === 'typeSpec' &&
      header.type.kind === 'structType' &&
      header.type.fields.some(({ names }) => names.length === 0);
    const type = embeds && !checker.scope.file.isTest ? typeDeclaredBy(checker)?.type : undefined;
    if (!type) return;
    const overrides = [...type.definition.methods(checker.viewpoint).values()].flatMap(method => {
      const [hidden] = embeddingOf(type).hidden(method, checker.viewpoint).filter(isMethod);
      const field = hidden?.path[0]?.field;
      return hidden && field && !onlyForwards(checker.program, method, field)
        ? { method, hidden, field }
        : [];
    });
    for (const override of overrides) yield* shortcutsPast(checker, type, override);
    for (const field of new Set(overrides.map(each => each.field)))
      yield* derivationsPast(checker, type, field, overrides);
    yield* innerCallsPast(checker, type, overrides);
  },
};

interface Override {
  readonly method: Method;
  readonly hidden: Member<Method>;
  /** The type's own field that the hidden method comes through. */
  readonly field: StructField;
}

/** A `slog.Handler` in a named field is shed in the same way, by a `WithAttrs` that only forwards. */
function* handlersInFields(checker: Checker): Generator<Report> {
  const { declaration, scope, viewpoint, program } = checker;
  const mayWrap =
    declaration.kind === 'type' && !scope.file.isTest && checker.textOf(declaration).includes('slog.Handler');
  const declared = mayWrap ? typeDeclaredBy(checker) : undefined;
  const struct = declared?.spec.type.kind === 'structType' ? underlying(declared.type) : undefined;
  if (!declared || struct?.kind !== 'struct') return;
  const methods = declared.type.definition.methods(viewpoint);
  for (const field of struct.fields) {
    if (field.embedded || fullNameOf(field.type) !== 'log/slog.Handler') continue;
    const overrides = ['Handle', 'Enabled'].flatMap(name => {
      const method = methods.get(name);
      return method && !onlyForwards(program, method, field) ? { method, field } : [];
    });
    yield* derivationsPast(checker, declared.type, field, overrides);
  }
}

function* shortcutsPast(checker: Checker, type: Named, { method, field }: Override): Generator<Report> {
  const past = (shortcuts.get(method.name) ?? []).flatMap(
    name => reachingField(checker, type, name, field) ?? [],
  );
  if (past.length === 0 || shapeOfSignature(method) !== '([]uint8) (int, error)') return;
  const names = past.map(({ declared }) => `\`${declared.name}\``).join(' and ');
  const [conversion] = conversionsBeside(checker, type);
  yield {
    span: field.site.span,
    message: `The \`${method.name}\` of \`${type.definition.name}\` can be skipped: ${names} ${past.length > 1 ? 'go' : 'goes'} straight to \`${field.name}\`, and package io prefers ${past.length > 1 ? 'them' : 'it'}.`,
    isSuspicion: !conversion,
    related: declaredAt(method, say`This override is skipped`),
    fixes: () => overrideShortcuts(checker, type, method, past),
  };
}

function* derivationsPast(
  checker: Checker,
  type: Named,
  field: StructField,
  overrides: readonly Omit<Override, 'hidden'>[],
): Generator<Report> {
  const derivations = (isInterface(field.type) ? [...typeSetOf(field.type).methods.values()] : [])
    .map(({ method }) => method)
    .filter(
      ({ name, signature: { value } }) =>
        /^With/.test(name) &&
        value.kind === 'signature' &&
        value.results.length === 1 &&
        value.results.every(each => identical(each.type, field.type)),
    );
  const past = derivations.flatMap(({ name }) => reachingField(checker, type, name, field) ?? []);
  const skipped = overrides.find(each => each.field === field && !/^With/.test(each.method.name));
  if (past.length === 0 || !skipped) return;
  const names = past.map(({ declared }) => declared.name);
  yield {
    span: field.site.span,
    message: `What ${names.map(name => `\`${name}\``).join(' or ')} returns is not ${indefinite(type.definition.name)}, so its \`${skipped.method.name}\` is skipped from then on.`,
    related: declaredAt(skipped.method, say`This override is skipped`),
    fixes: () =>
      past.some(({ path }) => path.length === 0) ? [] : wrapHandlerAgain(checker, type, field, names),
  };
}

function* innerCallsPast(checker: Checker, type: Named, overrides: readonly Override[]): Generator<Report> {
  const { program, viewpoint } = checker;
  for (const { method, hidden, field } of overrides) {
    const { holder, declared } = hidden;
    if (holder.kind !== 'named' || !isPlaceholder(program, declared)) continue;
    for (const caller of holder.definition.methods(viewpoint).values()) {
      const inner =
        caller === declared || !reachingField(checker, type, caller.name, field)
          ? undefined
          : program.checkerAt(caller);
      const call =
        inner?.receiver &&
        accessesOf(inner, inner.receiver).find(each => each.method?.member.declared === declared);
      if (!inner || !call || !isUsedOn(checker, type, caller)) continue;
      yield {
        span: field.site.span,
        message: `\`${caller.name}\` never calls the \`${method.name}\` of \`${type.definition.name}\`: it is promoted from \`${holder.definition.name}\`, and calls that type's own.`,
        related: [
          {
            site: inner.siteOf(call.expression),
            message: `This always calls \`${holder.definition.name}.${method.name}\``,
          },
          ...declaredAt(method, say`This override is skipped`),
        ],
      };
      return;
    }
  }
}

/** The method of that name, if it is promoted through the field or only forwards to it. */
function reachingField(
  { program, viewpoint }: Checker,
  type: Named,
  name: string,
  field: StructField,
): Member<Method> | undefined {
  const found = lookup(type, { name, package: viewpoint.package }, viewpoint, true);
  if (found.kind !== 'found' || !isMethod(found.member)) return undefined;
  const [step] = found.member.path;
  return (step ? step.field.name === field.name : onlyForwards(program, found.member.declared, field))
    ? found.member
    : undefined;
}

/** Its body is `return r.field.M(…)`, with nothing but its parameters. */
function onlyForwards(program: Program, method: Method, field: StructField): boolean {
  const checker = program.checkerAt(method);
  const call = checker && soleValueOf(checker);
  return (
    call?.kind === 'call' &&
    call.arguments.every(({ kind }) => kind === 'name') &&
    checker?.textOf(call.callee) === `${checker?.receiver?.name ?? ''}.${field.name}.${method.name}`
  );
}

/** Its body is empty, panics, or returns a constant: it is there to be overridden. */
function isPlaceholder(program: Program, method: Method): boolean {
  const checker = method.package?.origin === 'workspace' ? program.checkerAt(method) : undefined;
  const value = checker && soleValueOf(checker);
  if (!checker || !value) return checker?.declaration.body !== undefined && workOf(checker).length === 0;
  return value.kind === 'call'
    ? calledName(value) === 'panic'
    : checker.operandOf(value).mode === 'constant' || isNil(checker, value);
}

/** The body's statements, without those like `_ = unused`, which do nothing. */
function workOf(checker: Checker): Statement[] {
  const doesNothing = (statement: Statement): boolean =>
    statement.kind === 'assignment' &&
    statement.left.every(target => checker.textOf(target) === '_') &&
    nodesOfKind(statement, 'call').every(call => checker.calleeOf(call).kind === 'builtin');
  return (checker.declaration.body?.statements ?? []).filter(each => !doesNothing(each));
}

function soleValueOf(checker: Checker): Expression | undefined {
  const [statement, second] = workOf(checker);
  if (second) return undefined;
  return statement?.kind === 'return'
    ? statement.values[0]
    : statement?.kind === 'expressionStatement'
      ? statement.expression
      : undefined;
}

function isUsedOn(checker: Checker, type: Named, method: Method): boolean {
  const isSelected = (user: Checker): boolean =>
    user
      .nodes('selector')
      .some(
        selector =>
          selector.name.text === method.name &&
          isSameDefinition(withoutPointer(user.typeOf(selector.operand)), type),
      );
  return (
    conversionsBeside(checker, type).some(({ into }) => typeSetOf(into).methods.has(nameKey(method))) ||
    declarationsBeside(checker, method.name).some(isSelected)
  );
}
