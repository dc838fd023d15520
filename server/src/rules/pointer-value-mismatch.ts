import { finish } from '../base/task';
import { calledName, qualifiedNameOf } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { isPointer } from '../checker/selections';
import { indefinite } from '../explain/articles';
import { typeText } from '../explain/phrases';
import { reflectiveUsesAt } from '../flow/reflective-calls';
import { assertionsIn } from '../queries/assertions';
import { assignabilitySitesIn } from '../queries/assignability-sites';
import { conversionsOf, type Conversion } from '../queries/declared-types';
import { instantiationsIn } from '../queries/instantiations';
import { useOtherForm } from '../refactorings/fixes/use-other-form';
import type { Action } from '../refactorings/plan';
import { isImportable } from '../refactorings/receivers/exposure';
import { findReferences } from '../search/references';
import type { Expression } from '../syntax/nodes';
import { isExported } from '../syntax/tokens';
import { isSameDefinition } from '../types/fit';
import { identical, partsOf } from '../types/identity';
import { errorType } from '../types/predeclared';
import { implementsInterface } from '../types/satisfaction';
import { underlying } from '../types/substitution';
import { pointerTo, withoutPointer, type Named, type Type } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { expectsPanic } from './evidence/provoked-panics';
import type { Rule, RuleContext } from './rule';
export const pointerValueMismatch: Rule = {
  id: 'pointer-value-mismatch',
  category: 'bug',
  severity: 'warning',
  summary: 'Code asks an interface for a `T` where only `*T` is ever put in, or the reverse.',
  description: `\`T\` and \`*T\` are different types. If \`T\` has value methods, both fit the same interface, so an assertion, a \`case\` or
\`errors.As\` for the wrong one compiles, and never matches.

The rule looks through the workspace for every place where the type goes into an interface, and reports only if all of
them use the other form. It also reports a target of \`errors.As\` that is no error because it lacks a star, which panics.

It stays silent where the function asks for both forms, where generic code gets the type, and for an \`any\` that other
modules can fill.

The fix uses the other form, if the code that takes the result reads the same.`,
  example: `package main

import "errors"

type timeout struct{}

func (timeout) Error() string { return "too slow" }

func fetch() error { return &timeout{} }

func main() {
	var slow timeout
	println(errors.As(fetch(), &slow)) // want
}
`,
  equivalents: [],

  *check(checker, context) {
    const questions = questionsIn(checker);
    for (const question of questions) {
      const { written, asked, operand, isTarget } = question;
      const type = withoutPointer(asked);
      if (type.kind !== 'named' || isInterface(type)) continue;
      const other = asked === type ? pointerTo(type) : type;
      if (implementsInterface(other, operand, checker.viewpoint) !== 'yes') continue;
      const [askedText, otherText] = [typeText(asked, checker.scope), typeText(other, checker.scope)];
      const fixes = (): Action[] => useOtherForm(checker, written, isTarget);

      if (implementsInterface(asked, operand, checker.viewpoint) === 'no') {
        const message = `\`errors.As\` panics here: ${indefinite(askedText)} is not an error, only ${indefinite(otherText)} is. Pass the address of ${indefinite(otherText)}.`;
        if (isTarget && !expectsPanic(checker)) yield { span: written, message, fixes };
        continue;
      }
      if (questions.some(each => identical(each.asked, other))) continue;
      const [first] = onlyOtherForm(checker, context, type, question);
      if (!first) continue;
      yield {
        span: written,
        message: `This never matches: it asks for ${indefinite(askedText)}, and the workspace only ever puts ${indefinite(otherText)} into an interface.`,
        related: [
          { site: first.checker.siteOf(first.site.expression), message: `This is ${indefinite(otherText)}` },
        ],
        fixes,
      };
    }
  },
};

interface Question {
  readonly written: Expression;
  readonly asked: Type;
  readonly operand: Type;
  /** `written` is the second argument of `errors.As`. */
  readonly isTarget: boolean;
}

/** More would hold up the check, and a type that is used so widely has its mismatches found by its tests. */
const mostDeclarations = 400;

function questionsIn(checker: Checker): Question[] {
  const asserted = assertionsIn(checker).map(({ operand, type }) => ({
    written: type,
    asked: checker.typeOf(type),
    operand: checker.typeOf(operand),
    isTarget: false,
  }));
  const targets = checker.nodes('call').flatMap(call => {
    const [, written] = calledName(call) === 'As' ? call.arguments : [];
    const type =
      written && /errors\.As$/.test(qualifiedNameOf(checker.calleeOf(call)) ?? '')
        ? checker.typeOf(written)
        : undefined;
    return written && type?.kind === 'pointer'
      ? { written, asked: type.element, operand: errorType, isTarget: true }
      : [];
  });
  const generic = checker
    .nodes('index')
    .flatMap(({ operand, indices: [written] }) =>
      written && isAsType(checker, operand)
        ? { written, asked: checker.typeFrom(written), operand: errorType, isTarget: false }
        : [],
    );
  return [...asserted, ...targets, ...generic].filter(({ operand }) => isInterface(operand));
}

function isAsType(checker: Checker, generic: Expression): boolean {
  const call = generic.parent?.parent;
  return (
    call?.kind === 'call' &&
    checker.textOf(generic).endsWith('AsType') &&
    qualifiedNameOf(checker.calleeOf(call)) === 'errors.AsType'
  );
}

/** The places that put the other form into an interface, if none puts the one that is asked for. */
function onlyOtherForm(
  checker: Checker,
  context: RuleContext,
  type: Named,
  { asked, operand }: Question,
): Conversion[] {
  const { program, scope } = checker;
  const { name, package: home, local } = type.definition;
  if (!home || local || home.origin !== 'workspace' || type.typeArguments.length > 0) return [];
  const isOpen = isExported(name) && isImportable(home);
  if (isOpen && operand !== errorType && !isSealed(operand)) return [];

  // The text of the type's package rules out nearly every assertion, which is right.
  const wantsPointer = asked !== type;
  const pointers = new RegExp(`&${name}\\{|new\\(${name}\\)`);
  const values = new RegExp(`(?:return|[=,(:])\\s*${name}[{(]`);
  const texts = [...new Set([...home.files, scope.file])]
    .map(({ text }) => text)
    .filter(text => text.includes(name));
  const withoutTargets = (text: string): string => text.replace(/\.As\(.*/g, '');
  if (
    wantsPointer === texts.some(text => pointers.test(withoutTargets(text))) &&
    (wantsPointer || !isExported(name))
  )
    return [];
  if (!wantsPointer && texts.some(text => new RegExp(`return (?:.*, )?${name}[{(]`).test(text))) return [];
  if (wantsPointer && !isExported(name) && !texts.some(text => values.test(text))) return [];

  const packages = isExported(name) ? context.workspacePackages() : [home];
  if (!packages) return [];
  const search = {
    definition: type.definition,
    packages: [home],
    importers: () => packages,
    throughFields: false,
  };
  const { declarations, damaged } = finish(findReferences(program, search));
  if (damaged.length > 0 || declarations.length > mostDeclarations) return [];

  const found: Conversion[] = [];
  for (const { scope: user, declaration } of declarations) {
    if (user.file.isTest && !scope.file.isTest) continue;
    const inner = user.checker(declaration);
    if (isOutOfSightIn(inner, type)) return [];
    for (const conversion of conversionsOf(inner, type).filter(each => !isOnlyInspected(each))) {
      if (isPointer(conversion.site.from()) === wantsPointer || maySeedReflection(conversion)) return [];
      if (typeSetOf(operand).methods.size === 0 || typeSetOf(conversion.into).methods.size > 0)
        found.push(conversion);
    }
  }
  return found;
}

/** Only its own package can implement an interface with an unexported method, though others can use that package's types. */
function isSealed(type: Type): boolean {
  return [...typeSetOf(type).methods.values()].some(({ method }) => !isExported(method.name));
}

/** Generic code, reflection or a function that we cannot resolve may put either form into an interface. */
function isOutOfSightIn(checker: Checker, type: Named): boolean {
  const isOurs = (other: Type): boolean => [...partsOf(other)].some(part => isSameDefinition(part, type));
  return (
    instantiationsIn(checker).some(
      ({ generic, typeArguments }) => !isAsType(checker, generic) && typeArguments.value.some(isOurs),
    ) ||
    assignabilitySitesIn(checker).some(site => {
      if (!isOurs(site.from())) return false;
      const callee =
        site.consumer.kind === 'call' ? qualifiedNameOf(checker.calleeOf(site.consumer)) : undefined;
      const to = site.to();
      return (
        (to !== undefined && underlying(to).kind === 'unknown') ||
        /^reflect\.(?:Type|Value)Of$|Register/.test(callee ?? '')
      );
    })
  );
}

/** A function that takes `any` may use the value as a sample, and make new ones of either form. */
function maySeedReflection({ site: { consumer }, into }: Conversion): boolean {
  const isKeptAsItIs =
    consumer.kind === 'call' &&
    /^(?:WithValue|Store|Set|Put|Add|Push\w*|append|panic)$/.test(calledName(consumer) ?? '');
  return (
    typeSetOf(into).methods.size === 0 &&
    consumer.kind !== 'assignment' &&
    consumer.kind !== 'send' &&
    !isKeptAsItIs
  );
}

/** A library prints, encodes or fills the value, and keeps no interface. `%w` does keep it. */
function isOnlyInspected({ checker, site: { consumer, expression } }: Conversion): boolean {
  const uses =
    consumer.kind === 'call'
      ? reflectiveUsesAt(checker, consumer).filter(({ argument }) => argument === expression)
      : [];
  return uses.length > 0 && uses.every(({ verb }) => verb?.letter !== 'w');
}
