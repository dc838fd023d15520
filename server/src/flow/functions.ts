// The functions and methods that have summaries, and the numbering of their inputs.
import type { FunctionCallee } from '../checker/calls';
import type { Checker } from '../checker/checker';
import type { FunctionName, Variable } from '../checker/entities';
import type { Program } from '../checker/program';
import type { Declaration } from '../syntax/declaration';
import type { Call, Expression, FunctionType, Name } from '../syntax/nodes';
import { steps, type Path } from '../types/paths';
import type { Method } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { receiverPath } from './accesses';

export interface DeclaredFunction {
  readonly package: PackageSource;
  readonly declaration: Declaration;
}

/** A function's inputs are its receiver, which is number 0 even where there is none, and then its parameters. */
export const receiverInput = 0;

/** Undefined for a method of an interface. */
export function declaredFunctionOf(subject: Method | FunctionName): DeclaredFunction | undefined {
  if (subject.kind === 'method' && subject.receiver === 'interface') return undefined;
  const { package: source, site } = subject.kind === 'method' ? subject : subject.origin;
  const declaration = site?.file.declarationAt(site.span.start);
  return source && declaration && { package: source, declaration };
}

/** The function that a call runs, unless an interface or a function value decides that. */
export function staticCalleeOf(callee: FunctionCallee): DeclaredFunction | undefined {
  const subject = callee.function ?? callee.method?.member.declared;
  return subject && declaredFunctionOf(subject);
}

export function functionOf({ scope, declaration }: Checker): DeclaredFunction {
  return { package: scope.package.source, declaration };
}

/** Undefined for a function whose body is absent or broken. */
export function checkerOf(
  program: Program,
  { package: source, declaration }: DeclaredFunction,
): Checker | undefined {
  if (declaration.bodyStart === undefined || declaration.damaged) return undefined;
  return program.scopeOf(source, declaration.file).checker(declaration);
}

/** `Function` or `Type.Method`. */
export function localNameOf({ names, receiver }: Declaration): string {
  return `${receiver ? `${receiver.typeName ?? ''}.` : ''}${names[0]?.text ?? ''}`;
}

/** By their numbers, with a gap for each that has no name. */
export function inputsOf(checker: Checker): (Variable | undefined)[] {
  const { header } = checker.declaration;
  if (header.kind !== 'functionHeader') return [];
  return [
    checker.receiver,
    ...namesIn(header.signature.parameters).map(name => name && checker.variableOf(name)),
  ];
}

/** The expressions that a call passes for one input, each with the way from there to the input's part `into`. */
export function argumentsFor(
  checker: Checker,
  call: Call,
  input: number,
  into: Path,
): { expression: Expression; path: Path }[] | undefined {
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function') return undefined;
  const { method, signature } = callee;
  const [first] = call.arguments;
  if (first && checker.typeOf(first).kind === 'tuple') return undefined;
  const given =
    method?.form === 'expression' ? call.arguments : [method?.selector.operand, ...call.arguments];
  if (input === receiverInput) {
    const expression = given[receiverInput];
    if (!method || !expression || method.member.declared.receiver === 'interface') return undefined;
    const way = receiverPath(method.operand.type, method.member);
    if (method.adjustment !== 'address') return [{ expression, path: [...way, ...into] }];
    return into[0] === steps.pointee ? [{ expression, path: [...way, ...into.slice(1)] }] : undefined;
  }
  const last = signature.parameters.length - (method?.form === 'expression' ? 1 : 0);
  const isPacked = signature.variadic && !call.spread && input === last;
  const path = isPacked ? into.slice(1) : into;
  // The slice that holds a variadic function's arguments is the callee's own.
  if (isPacked && path.length === 0) return [];
  return given
    .slice(input, isPacked ? undefined : input + 1)
    .flatMap(expression => (expression ? { expression, path } : []));
}

/** One for each parameter or result, with a gap where it has no name. */
export function namesIn(fields: FunctionType['parameters']): (Name | undefined)[] {
  return fields.flatMap(({ names }): readonly (Name | undefined)[] =>
    names.length > 0 ? names : [undefined],
  );
}
