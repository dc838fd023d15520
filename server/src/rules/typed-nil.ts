import type { Checker } from '../checker/checker';
import { excerptOf } from '../explain/excerpt';
import { typeText } from '../explain/phrases';
import { accessesOf, isNil } from '../flow/accesses';
import { acceptsNil, panicsOnNil } from '../flow/nil-behaviour';
import { definitionsOf } from '../flow/reaching-definitions';
import { receiverOnNil } from '../flow/receiver-effects';
import { assignabilitySitesIn, type AssignabilitySite } from '../queries/assignability-sites';
import { curingAction } from '../refactorings/fixes/curing-action';
import { statementSeparator } from '../refactorings/layout';
import { replace, type Action } from '../refactorings/plan';
import { Rewriter } from '../refactorings/rewriter';
import { nodesOfKind } from '../syntax/traverse';
import { isMethod, type Member } from '../types/embedding';
import type { MemberName } from '../types/identity';
import { lookup } from '../types/lookup';
import { errorType } from '../types/predeclared';
import type { Method, Type } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { nilSourceOf, nilTestAfter, type Sighting } from './evidence/nil-sources';
import type { Rule } from './rule';
export const typedNil: Rule = {
  id: 'typed-nil',
  category: 'bug',
  severity: 'warning',
  summary: 'A nil pointer goes into an interface, which is then not nil.',
  description: `An interface is nil only if it holds nothing. One that holds a nil \`*T\` is not, so \`err != nil\` is true and a method
call goes on to the nil pointer.

The rule reports a pointer that is nil on a way that the code shows: a variable that is not always assigned, a function
that returns \`nil\`, or a parameter that a caller in the package passes \`nil\` for. The interface must be an \`error\`
that is returned, or be compared with nil afterwards, or have a method called that would panic.

It stays silent on a pointer that is tested or used first, on a nil that is returned beside an error, and on a type
whose methods accept nil.

The fix tests the pointer before it is returned.`,
  example: `package main

type fault struct{ reason string }

func (f *fault) Error() string { return f.reason }

func validate(name string) error {
	var problem *fault
	if name == "" {
		problem = &fault{"no name"}
	}
	return problem // want
}
`,
  equivalents: ['staticcheck', 'SA4023'],

  *check(checker) {
    for (const site of assignabilitySitesIn(checker)) {
      const { expression, context, partial, consumer } = site;
      if (checker.scope.file.isTest && consumer.kind !== 'return') continue;
      if (
        context === 'comparison' ||
        context === 'conversion' ||
        !/^(?:name|call|selector)$/.test(expression.kind)
      )
        continue;
      const into = site.to();
      if (!into || !isInterface(into) || typeSetOf(into).methods.size === 0) continue;
      const from = site.from();
      if (from.kind !== 'pointer' || isBesideError(checker, site, into)) continue;
      const tuple = partial ? checker.typeOf(expression) : undefined;
      const source = nilSourceOf(
        checker,
        expression,
        tuple?.kind === 'tuple' ? tuple.elements.findIndex(({ type }) => type === from) : 0,
      );
      if (!source || acceptsNilIn(checker, from, into)) continue;
      const test =
        (partial && into !== errorType ? undefined : nilTestAfter(checker, site, into)) ??
        panicAfter(checker, site, from);
      if (!test) continue;

      const [pointer, wanted] = [typeText(from, checker.scope), typeText(into, checker.scope)];
      yield {
        span: expression,
        message: `This \`${wanted}\` is never nil: where \`${excerptOf(checker, expression)}\` is nil, it holds a nil \`${pointer}\`.`,
        related: [source, ...(test === 'byConvention' ? [] : [test])],
        fixes: () => testFirst(checker, site),
      };
    }
  },
};

function isBesideError(
  checker: Checker,
  { consumer, expression, partial }: AssignabilitySite,
  into: Type,
): boolean {
  if (consumer.kind !== 'return' || into === errorType) return false;
  const last = consumer.values.at(-1);
  return partial || (last !== undefined && last !== expression && !isNil(checker, last));
}

function methodsFor({ viewpoint }: Checker, pointer: Type, names: readonly MemberName[]): Member<Method>[] {
  return names.flatMap(name => {
    const found = lookup(pointer, name, viewpoint, false);
    return found.kind === 'found' && isMethod(found.member) ? found.member : [];
  });
}

/** A nil `error` that can describe itself is a failure all the same, so that is no excuse. */
function acceptsNilIn(checker: Checker, pointer: Type, into: Type): boolean {
  const methods = methodsFor(
    checker,
    pointer,
    [...typeSetOf(into).methods.values()].map(({ method }) => method),
  );
  const behaviours = methods.map(({ declared, path }) =>
    declared.receiver === 'pointer' && path.length === 0
      ? receiverOnNil(checker.program, declared)
      : undefined,
  );
  const isHarmless = behaviours.every(each => each && !each.fault && !each.isPassedOn);
  return behaviours.some(each => each && acceptsNil(each)) || (isHarmless && into !== errorType);
}

/** For an interface variable of the function itself. */
function panicAfter(
  checker: Checker,
  { consumer, expression }: AssignabilitySite,
  pointer: Type,
): Sighting | undefined {
  const target =
    consumer.kind === 'valueSpec' ? consumer.names[consumer.values.indexOf(expression)] : undefined;
  const variable = target && checker.variableOf(target);
  if (!variable || variable.role === 'global' || definitionsOf(checker, variable).length > 1)
    return undefined;
  const call = accessesOf(checker, variable).find(({ method }) =>
    methodsFor(checker, pointer, method ? [method.member.declared] : []).some(
      ({ declared }) =>
        declared.receiver === 'value' || panicsOnNil(receiverOnNil(checker.program, declared)),
    ),
  );
  return call && { site: checker.siteOf(call.expression), message: 'This call panics' };
}

function testFirst(checker: Checker, { consumer, expression, partial }: AssignabilitySite): Action[] {
  if (consumer.kind !== 'return' || partial || consumer.parent?.kind === 'labeled') return [];
  const { file } = checker.scope;
  const separator = statementSeparator(file, consumer.start);
  const others = consumer.values.filter(value => value !== expression);
  if (separator === '; ' || others.some(value => nodesOfKind(value, 'call').length > 0)) return [];
  const returning = (value: string): string =>
    `return ${consumer.values.map(each => (each === expression ? value : checker.textOf(each))).join(', ')}`;
  const text = checker.textOf(expression);
  const name = expression.kind === 'call' ? new Rewriter(checker).freshName('result') : text;
  const lines =
    expression.kind === 'call'
      ? [`if ${name} := ${text}; ${name} != nil {`, `\t${returning(name)}`, '}', returning('nil')]
      : [`if ${text} == nil {`, `\t${returning('nil')}`, '}', returning(text)];
  if (text.includes('{')) return [];
  return [
    curingAction(
      checker,
      'Check it for nil first',
      [replace(file, consumer, lines.join(separator))],
      expression,
      'The result will now be nil where the pointer is.',
    ),
  ];
}
