import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import { code, say } from '../explain/document';
import { excerptOf } from '../explain/excerpt';
import { declaredMethodOf } from '../flow/declared-methods';
import { checkerOf, inputsOf, staticCalleeOf } from '../flow/functions';
import { definitionsOf } from '../flow/reaching-definitions';
import { shapeOfSignature, wellKnownRole } from '../libraries/conventions';
import { hooks } from '../libraries/optional-methods';
import { assertionsIn } from '../queries/assertions';
import type { Declaration } from '../syntax/declaration';
import type { Call, Expression } from '../syntax/nodes';
import { formatSignature } from '../types/format';
import { findUnknown, nameKey, partsOf } from '../types/identity';
import { parameterTypeAt } from '../types/inference';
import { errorType } from '../types/predeclared';
import { checkMethods } from '../types/satisfaction';
import { withoutPointer, type Method, type Signature, type Type } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { isStandard } from '../workspace/model';
import { declaredAt } from './related';
import type { Report, Rule } from './rule';
export const nearMissMethod: Rule = {
  id: 'near-miss-method',
  category: 'bug',
  severity: 'warning',
  summary: 'A method has the name that code looks for at run time, but another signature, so it never runs.',
  description: `A hook is found by a type assertion, which fails without a word if a parameter or a result differs. The rule reports a value that is
passed to a function which asks it for an interface, where it has every method by name and one of them by name only.

It also reports a method that is a near miss of one that the standard library looks for: \`MarshalJSON\` and its relatives,
\`LogValue\`, the \`Value\` beside a \`Scan\`, and an error's \`Is\`.

It stays silent where the function also asks for an interface that the value does implement.

The message shows both signatures. There is no fix, since either may be the right one.`,
  example: `package main

type closer interface{ Close() error }

type door struct{}

func (door) Close() {}

func release(resource any) {
	if c, ok := resource.(closer); ok {
		c.Close()
	}
}

func main() {
	release(door{}) // want
}
`,
  equivalents: ['govet', 'stdmethods'],

  *check(checker) {
    yield* atDeclaration(checker);
    for (const call of checker.nodes('call')) yield* atCall(checker, call);
  },
};

function* atDeclaration(checker: Checker): Generator<Report> {
  const name = checker.declaration.receiver ? (checker.declaration.names[0]?.text ?? '') : '';
  const hook = hooks.find(each => each.name.test(name));
  const declared = hook && !checker.scope.file.isTest ? declaredMethodOf(checker) : undefined;
  const signature = declared?.method.signature.value;
  if (!hook || !declared || signature?.kind !== 'signature' || findUnknown(signature)) return;
  const shape = shapeOfSignature(declared.method);
  const [parameters = '', results = ''] = hook.signature.slice(1, -1).split(') (');
  const countOf = (list: string): number => (list === '' ? 0 : list.split(',').length);
  // With other counts, or beside no such method, it is another method that happens to have the name.
  if (shape === hook.signature || signature.parameters.length !== countOf(parameters)) return;
  const isMeant =
    hook.beside === undefined ||
    (declared.siblings.some(each => each.name === hook.beside && wellKnownRole(each)) &&
      signature.results.length === countOf(results) &&
      [...signature.parameters, ...signature.results].some(
        ({ type }) => isInterface(type) && type !== errorType,
      ));
  if (!isMeant) return;
  const wanted = hook.signature.replaceAll('uint8', 'byte').replace(/\((\S+)\)$/, '$1');
  yield {
    span: declared.header.name,
    message: `${hook.library} will never call this \`${name}\`: it looks for \`${name}${wanted}\`.`,
  };
}

function* atCall(checker: Checker, call: Call): Generator<Report> {
  const callee = call.arguments.some(({ kind }) => kind !== 'literal') ? checker.calleeOf(call) : undefined;
  if (callee?.kind !== 'function' || call.spread || callee.method?.form === 'expression') return;
  const subject = staticCalleeOf(callee);
  if (!subject || isStandard(subject.package) || !mayAssert(checker, subject.declaration)) return;
  const { parameters, variadic } = callee.signature;
  for (const [index, argument] of call.arguments.entries()) {
    const parameterType = parameterTypeAt(callee.signature, index, false);
    if (!parameterType || !isInterface(parameterType)) continue;
    const type = checker.typeOf(argument);
    if (withoutPointer(type).kind !== 'named' || isInterface(type)) continue;
    const inner = checkerOf(checker.program, subject);
    const parameter = inner && inputsOf(inner)[Math.min(index + 1, parameters.length)];
    if (!inner || !parameter || definitionsOf(inner, parameter).length > 1) continue;

    const isListed = variadic && index >= parameters.length - 1;
    const questions = assertionsIn(inner)
      .filter(
        ({ operand, type: asked }) =>
          inner.variableOf(isListed ? (listOf(inner, operand) ?? operand) : operand) === parameter &&
          isInterface(inner.typeOf(asked)),
      )
      .map(({ type: asked }) => ({
        asked,
        checks: checkMethods(type, inner.typeOf(asked), checker.viewpoint),
      }));
    const answered = questions.flatMap(({ checks }) =>
      checks.every(({ verdict }) => verdict.kind === 'present') ? checks : [],
    );
    for (const { asked, checks } of questions) {
      const [miss, second] = checks.filter(({ verdict }) => verdict.kind !== 'present');
      if (
        miss?.verdict.kind !== 'wrongSignature' ||
        second ||
        answered.some(({ wanted }) => wanted.name === miss.wanted.name)
      )
        continue;
      const { member, signature } = miss.verdict;
      const wanted = miss.wanted.signature.value;
      if (
        wanted.kind !== 'signature' ||
        member.declared.package?.origin !== 'workspace' ||
        findUnknown(wanted) ||
        findUnknown(signature)
      )
        continue;
      if (
        [...partsOf(wanted)].some(({ kind }) => kind === 'typeParameter') ||
        servesAnotherInterface(parameterType, miss.wanted)
      )
        continue;
      const { name } = miss.wanted;
      const shown = (each: Signature): string =>
        `\`${name}${formatSignature(each, checker.scope.qualifier)}\``;
      yield {
        span: argument,
        message: `\`${excerptOf(checker, call.callee)}\` will never call \`${name}\` on this value: it looks for ${shown(wanted)}, and the method is ${shown(signature)}.`,
        related: [
          { site: inner.siteOf(asked), message: `This asks for \`${name}\`` },
          ...declaredAt(member.declared, say`${code(name)} has another signature`),
        ],
      };
    }
  }
}

function mayAssert({ program }: Checker, callee: Declaration): boolean {
  return remember(program.derived(createAsserters), callee, () => callee.file.textOf(callee).includes('.('));
}

function createAsserters(): Map<Declaration, boolean> {
  return new Map();
}

/** The `list` of `for _, element := range list`. */
function listOf(checker: Checker, element: Expression): Expression | undefined {
  const variable = checker.variableOf(element);
  const [first, second] = variable?.declaredBy ? definitionsOf(checker, variable) : [];
  return !second && first?.source.kind === 'iteration' ? first.source.loop.subject : undefined;
}

/** The parameter's own interface asks for a method of that name, so the value's signature is no slip. */
function servesAnotherInterface(parameter: Type, wanted: Method): boolean {
  return typeSetOf(parameter).methods.has(nameKey(wanted));
}
