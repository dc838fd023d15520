// Calls that hand a value to a library of the table, which inspects it at run time.
import { remember } from '../base/remember';
import { calledName, declarationOfCallee, qualifiedNameOf, type FunctionCallee } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { constantValue } from '../checker/constants';
import { plainVerb, verbsByOperand } from '../libraries/format-verbs';
import { runTimeLookups, type Handling, type RunTimeLookup } from '../libraries/run-time-lookups';
import { fmt, libraryOf, type Library } from '../libraries/table';
import type { Call, Expression } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { parameterTypeAt } from '../types/inference';
import { errorType } from '../types/predeclared';
import type { Signature } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { accessesOf } from './accesses';

export interface ReflectiveUse extends Handling {
  readonly argument: Expression;
}

/** `errorf` is `printf` with `%w`. */
type Printer = 'print' | 'printf' | 'errorf';

/** The names of the table's functions, and those that people give to their own wrappers of `Printf`. */
const likelyNames =
  /print|log|fatal|panic|err|warn|info|debug|trace|skip|fail|f$|^(?:Append(?:ln)?|With|Add|Group|Any(?:Value)?|Marshal.*|Encode.*|Execute.*|Named|Exec.*|Query.*)$/i;

const maximumWrapperDepth = 6;

/** A guess that resolves nothing. It misses only wrappers with an unusual name and no format in sight. */
export function mayBeReflective(call: Call): boolean {
  const hasFormat = call.arguments
    .slice(0, -1)
    .some(each => each.kind === 'literal' && each.text.includes('%'));
  return hasFormat || (call.arguments.length > 0 && likelyNames.test(calledName(call) ?? ''));
}

/** An argument that several verbs format comes once for each. */
export function reflectiveUsesAt(checker: Checker, call: Call): ReflectiveUse[] {
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function' || call.spread || callee.method?.form === 'expression') return [];
  const { parameters } = callee.signature;
  const library = libraryOf(qualifiedNameOf(callee) ?? '');
  if (library && library !== fmt) {
    return call.arguments.flatMap((argument, index) =>
      takesReflectively(library, callee.signature, index) ? { argument, library } : [],
    );
  }

  const printer = printerOf(checker, callee, 0);
  if (!printer) return [];
  const operands = call.arguments.slice(parameters.length - 1);
  if (printer === 'print') return operands.map(argument => ({ argument, library: fmt, verb: plainVerb }));
  const formatArgument = call.arguments[parameters.length - 2];
  const format = formatArgument && constantValue(checker, formatArgument);
  if (typeof format !== 'string')
    return operands.map(argument => ({ argument, library: fmt, isVerbUnknown: true }));
  const verbs = verbsByOperand(format, operands.length);
  return operands.flatMap((argument, index) =>
    (verbs[index] ?? [])
      .filter(({ letter }) => letter !== 'w' || printer === 'errorf')
      .map(verb => ({ argument, library: fmt, verb })),
  );
}

export interface ArgumentLookup extends RunTimeLookup {
  readonly argument: Expression;
}

/** The lookups for every argument of the call. */
export function runTimeLookupsAt(checker: Checker, call: Call): ArgumentLookup[] {
  return reflectiveUsesAt(checker, call).flatMap(use =>
    runTimeLookups(use, checker.typeOf(use.argument), checker.viewpoint).map(each => ({
      ...each,
      argument: use.argument,
    })),
  );
}

/** A library inspects the arguments that it takes as `any`, or as errors if it compares those. */
export function takesReflectively({ use }: Library, signature: Signature, index: number): boolean {
  const type = parameterTypeAt(signature, index, false);
  if (!type || !isInterface(type)) return false;
  return typeSetOf(type).methods.size === 0 || (use === 'compares' && type === errorType);
}

function printerOf(checker: Checker, callee: FunctionCallee, depth: number): Printer | undefined {
  if (!takesOperands(callee.signature)) return undefined;
  const name = qualifiedNameOf(callee) ?? '';
  if (libraryOf(name) === fmt)
    return name === 'fmt.Errorf' ? 'errorf' : name.endsWith('f') ? 'printf' : 'print';
  const origin = declarationOfCallee(callee);
  if (!origin?.site || depth >= maximumWrapperDepth) return undefined;
  const { program } = checker;
  const find = (): Printer | 'none' => {
    const wrapper = program.checkerAt(origin);
    return (wrapper && wrappedPrinter(wrapper, depth + 1)) ?? 'none';
  };
  // Further down, the answer depends on how much depth is left.
  const printer = depth === 0 ? remember(program.derived(createWrappers), origin.site, find) : find();
  return printer === 'none' ? undefined : printer;
}

function createWrappers(): Map<Site, Printer | 'none'> {
  return new Map();
}

/** A wrapper passes its operands, and its format if it has one, to a printer without changing them. */
function wrappedPrinter(checker: Checker, depth: number): Printer | undefined {
  const { header } = checker.declaration;
  if (header.kind !== 'functionHeader' || checker.declaration.damaged) return undefined;
  const parameters = header.signature.parameters.flatMap(({ names }) => names);
  const [operands, format] = parameters.toReversed().map(name => checker.variableOf(name));
  if (!operands || accessesOf(checker, operands).some(({ kind }) => kind !== 'read')) return undefined;

  for (const call of checker.nodes('call')) {
    const [last, beforeLast] = call.arguments.toReversed();
    if (!call.spread || !last || checker.variableOf(last) !== operands) continue;
    const callee = checker.calleeOf(call);
    const printer = callee.kind === 'function' ? printerOf(checker, callee, depth) : undefined;
    const passesFormat =
      format && beforeLast && checker.variableOf(withoutPlainText(checker, beforeLast)) === format;
    if (printer === 'print' || (printer && passesFormat)) return printer;
  }
  return undefined;
}

/** The `format` of `"bug: " + format + "\n"`, where the added text has no verbs. */
function withoutPlainText(checker: Checker, expression: Expression): Expression {
  if (expression.kind !== 'binary') return expression;
  const isPlain = (side: Expression): boolean => {
    const text = constantValue(checker, side);
    return typeof text === 'string' && !text.includes('%');
  };
  const { left, right } = expression;
  if (isPlain(right)) return withoutPlainText(checker, left);
  return isPlain(left) ? withoutPlainText(checker, right) : expression;
}

function takesOperands({ variadic, parameters }: Signature): boolean {
  const last = variadic ? parameters.at(-1)?.type : undefined;
  return last?.kind === 'slice' && isInterface(last.element);
}
