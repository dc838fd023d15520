import { calledName } from '../checker/calls';
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { isPointer, methodUseOf } from '../checker/selections';
import { code, say } from '../explain/document';
import { excerptOf } from '../explain/excerpt';
import { accessesOf, isCaptured, isWrite, type Access } from '../flow/accesses';
import { inputsOf } from '../flow/functions';
import { pathsWrittenBy } from '../flow/liveness';
import { canReturnAvoiding, dominates, reaches } from '../flow/order';
import { sourceOfTarget } from '../flow/reaching-definitions';
import { runTimeLookupsAt } from '../flow/reflective-calls';
import { wellKnownRole } from '../libraries/conventions';
import { mayNeverReturn } from '../libraries/primitives';
import { receiverTypeOf } from '../queries/cursor';
import { curingAction } from '../refactorings/fixes/curing-action';
import { insert, replace, type Action } from '../refactorings/plan';
import { Rewriter } from '../refactorings/rewriter';
import type { Call, Expression } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { withoutParentheses } from '../syntax/traverse';
import { embeddingOf, isMethod } from '../types/embedding';
import { identical } from '../types/identity';
import { signatureOf } from '../types/substitution';
import { withoutPointer, type Method } from '../types/type';
import { declaredAt } from './related';
import type { Report, Rule } from './rule';
export const endlessRecursion: Rule = {
  id: 'endless-recursion',
  category: 'bug',
  severity: 'warning',
  summary: 'A method calls itself until the stack overflows.',
  description: `The rule reports a method that cannot return without calling itself on the same receiver. Its author usually meant
the method of an embedded field, which the override hides.

It also reports a marshaler or unmarshaler that hands its own receiver back to the library, which finds the same
method again. A struct that embeds the receiver has that method too, and so has an alias or a new variable of its type.

It stays silent where the receiver is changed first or an unmarshaler passes other data, since either may end the
recursion. For \`String\` and \`Error\`, see \`recursive-stringer\`.

The fixes call the embedded method, or convert the receiver to a local type that has no methods.`,
  example: `package main

import "log"

type audit struct{ *log.Logger }

func (a audit) Println(values ...any) {
	a.Println(append(values, "(audit)")...) // want
}
`,
  equivalents: ['staticcheck', 'SA5007', 'revive', 'unconditional-recursion'],

  *check(checker) {
    const { declaration, scope } = checker;
    const method = declaration.receiver && scope.package.methodOf(declaration);
    if (!method || !declaration.body || !checker.receiver) return;
    yield* directCalls(checker, method, checker.receiver);
    const role = wellKnownRole(method);
    if (role === 'encoder' || role === 'decoder') yield* throughLibrary(checker, method, checker.receiver);
  },
};

function* directCalls(checker: Checker, method: Method, receiver: Variable): Generator<Report> {
  const { body } = checker.declaration;
  const calls = checker.nodes('call').filter(({ callee, parent }) => {
    if (callee.kind !== 'selector' || callee.name.text !== method.name) return false;
    if (parent?.kind === 'goOrDefer' && checker.textOf(parent).startsWith('go')) return false;
    return (
      isReceiver(checker, callee.operand) &&
      !isCaptured(callee, receiver) &&
      methodUseOf(checker, callee)?.member.declared === method
    );
  });
  const [first] = calls;
  if (first?.callee.kind !== 'selector' || !body || canReturnAvoiding(checker, body, calls)) return;
  if (accessesOf(checker, receiver).some(access => isWrite(access) && access.path.length === 0)) return;
  // A way out by `panic` or `os.Exit` ends the recursion too.
  if (
    checker
      .nodes('call')
      .some(
        call =>
          !calls.includes(call) && mayNeverReturn(calledName(call) ?? '') && !dominates(checker, first, call),
      )
  )
    return;

  const { callee } = first;
  const type = receiverTypeOf(checker);
  const [hidden] = type ? embeddingOf(type).hidden(method, checker.viewpoint).filter(isMethod) : [];
  const fields = hidden?.path.map(({ field }) => field.name).join('.');
  const fits = hidden && identical(signatureOf(hidden.declared, hidden.holder), method.signature.value);
  yield {
    span: callee,
    message: `\`${method.name}\` calls itself until the stack overflows.${fields ? ` The embedded one is \`${receiver.name}.${fields}.${method.name}\`.` : ''}`,
    related: hidden ? declaredAt(hidden.declared, say`The method that ${code(method.name)} hides`) : [],
    fixes: () => {
      const edits = calls.map(call =>
        insert(checker.scope.file, call.callee.end - method.name.length, `${fields ?? ''}.`),
      );
      const title = `Call ${receiver.name}.${fields ?? ''}.${method.name}`;
      return fits
        ? [curingAction(checker, title, edits, callee, `This will call the embedded \`${method.name}\`.`)]
        : [];
    },
  };
}

function* throughLibrary(checker: Checker, method: Method, receiver: Variable): Generator<Report> {
  const [, data] = inputsOf(checker);
  for (const call of checker.nodes('call')) {
    const argument = argumentThatRecurs(checker, call, method);
    if (!argument || isCaptured(call, receiver)) continue;
    const isDecoder = wellKnownRole(method) === 'decoder';
    const changesFirst = (access: Access): boolean =>
      pathsWrittenBy(checker, access).length > 0 && reaches(checker, access.root)(call);
    if (!isDecoder && !alwaysRuns(checker, call) && accessesOf(checker, receiver).some(changesFirst))
      continue;
    if (isDecoder && !passesOwnData(checker, call, data)) continue;
    yield {
      span: argument,
      message: `\`${method.name}\` calls itself until the stack overflows: \`${excerptOf(checker, call.callee)}\` finds \`${method.name}\` on this value again.`,
      related: declaredAt(method, say`This method is called again`),
      fixes: () => convertToPlainType(checker, argument, method),
    };
  }
}

function argumentThatRecurs(checker: Checker, call: Call, method: Method): Expression | undefined {
  const [first] = call.arguments;
  // yaml gives an unmarshaler the function that decodes.
  const callsParameter =
    method.name === 'UnmarshalYAML' && checker.variableOf(call.callee)?.role === 'parameter';
  if (callsParameter)
    return first && isReceiver(checker, first) && isPointer(checker.typeOf(first)) && first.kind === 'name'
      ? first
      : undefined;
  return runTimeLookupsAt(checker, call).find(({ argument, called, route, certain }) => {
    if (called?.declared !== method || !certain || route.length > 0) return false;
    if (called.path.length > 0) return holdsReceiver(checker, argument);
    return (
      isReceiver(checker, argument) ||
      (wellKnownRole(method) === 'decoder' && fillsLocal(checker, call, argument))
    );
  })?.argument;
}

/** `var v T; json.Unmarshal(data, &v)` starts over, unless the receiver's state is what led there. */
function fillsLocal(checker: Checker, call: Call, argument: Expression): boolean {
  const { receiver } = checker;
  const target = checker.variableOf(argument.kind === 'unary' ? argument.operand : argument);
  const [, data] = inputsOf(checker);
  return (
    receiver !== undefined &&
    target?.role === 'local' &&
    call.arguments.some(each => data !== undefined && checker.variableOf(each) === data) &&
    checker.usesOf(target).every(use => use.start >= call.start) &&
    checker.usesOf(receiver).every(use => use.start >= call.start)
  );
}

function alwaysRuns(checker: Checker, call: Call): boolean {
  const { body } = checker.declaration;
  return body !== undefined && !canReturnAvoiding(checker, body, [call]);
}

function passesOwnData(checker: Checker, call: Call, data: Variable | undefined): boolean {
  const uses = data ? accessesOf(checker, data) : [];
  return (
    alwaysRuns(checker, call) ||
    (uses.some(
      ({ root, expression }) =>
        contains(call, root) && (expression.parent === call || contains(call.callee, root)),
    ) &&
      !uses.some(isWrite))
  );
}

/** `r`, `*r` or `&r`, also when it is converted to an alias of its own type. */
function isReceiver(checker: Checker, expression: Expression): boolean {
  const bare = withoutParentheses(expression);
  const [converted] =
    bare.kind === 'call' && checker.calleeOf(bare).kind === 'conversion' ? bare.arguments : [];
  if (converted)
    return identical(checker.typeOf(bare), checker.typeOf(converted)) && isReceiver(checker, converted);
  return checker.variableOf(bare.kind === 'unary' ? bare.operand : bare) === checker.receiver;
}

/** A literal, or a variable that is set to one, with the receiver among its elements. */
function holdsReceiver(checker: Checker, expression: Expression): boolean {
  if (expression.kind === 'unary') return holdsReceiver(checker, expression.operand);
  if (expression.kind === 'composite')
    return expression.elements.some(element =>
      isReceiver(checker, element.kind === 'keyed' ? element.value : element),
    );
  const declared = checker.variableOf(expression)?.declaredBy;
  const source = declared && sourceOfTarget(declared);
  return (
    source?.kind === 'value' && source.value.start < expression.start && holdsReceiver(checker, source.value)
  );
}

/** A defined type drops the declared methods, but keeps those of embedded fields. */
function convertToPlainType(checker: Checker, argument: Expression, method: Method): Action[] {
  const type = receiverTypeOf(checker);
  const { body } = checker.declaration;
  // The `&r` of a pointer receiver has a star too many, which the conversion leaves out.
  const value =
    argument.kind === 'unary' && argument.operator === '&' && isPointer(checker.typeOf(argument.operand))
      ? argument.operand
      : argument;
  const given = checker.typeOf(value);
  if (!type || !body || type.typeArguments.length > 0 || !identical(withoutPointer(given), type)) return [];
  if (embeddingOf(type).hidden(method, checker.viewpoint).length > 0) return [];
  const rewriter = new Rewriter(checker);
  const name = rewriter.freshName('plain');
  rewriter.prepend(body, `type ${name} ${type.definition.name}`);
  const conversion = `${isPointer(given) ? `(*${name})` : name}(${checker.textOf(value)})`;
  return [
    curingAction(
      checker,
      'Use a local type without methods',
      [...rewriter.edits(), replace(checker.scope.file, argument, conversion)],
      argument,
      'The library will handle the fields by itself.',
    ),
  ];
}
