// Calls that hand a value to a library of the table, which inspects it at run time.
import { remember } from '../base/remember';
import { calledName, declarationOfCallee, qualifiedNameOf, type FunctionCallee } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { constantValue } from '../checker/constants';
import { plainVerb, verbsByOperand, type Verb } from '../libraries/format-verbs';
import type { Library, PrintStyle } from '../libraries/library';
import { runTimeLookups, type Handling, type RunTimeLookup } from '../libraries/run-time-lookups';
import { functionNamesWhere, listingsOf, type LibraryListing } from '../libraries/table';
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

/** A printer is a function that formats its variadic arguments, itself or through another. */
interface Printer {
  readonly library: Library;
  readonly style: PrintStyle;
}

/** This matches the table's functions that look for a method on a value. Decoders get pointers, and are left out. */
const listedNames = new RegExp(
  `^${functionNamesWhere(
    ({ library: { use, methods, handlers } }) => use !== 'decodes' && (methods.length > 0 || !!handlers),
  )}$`,
);

/** People name a wrapper after the printer that it wraps, or end its name in `f` if it takes a format. */
const wrapperNames = new RegExp(`${functionNamesWhere(({ style }) => style === 'print')}|err|fail|f$`, 'i');

const maximumWrapperDepth = 6;

/**
 * Tells, by syntax alone, whether a library may look for a method on one of the call's arguments. It misses
 * only decoders, and wrappers with an unusual name and no format in sight.
 */
export function mayBeReflective(call: Call): boolean {
  const hasFormat = call.arguments
    .slice(0, -1)
    .some(each => each.kind === 'literal' && each.text.includes('%'));
  const name = calledName(call) ?? '';
  return hasFormat || (call.arguments.length > 0 && (listedNames.test(name) || wrapperNames.test(name)));
}

/** Returns the arguments that a library inspects. One that several verbs format comes once for each. */
export function reflectiveUsesAt(checker: Checker, call: Call): ReflectiveUse[] {
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function' || callee.method?.form === 'expression') return [];
  const { signature } = callee;
  const name = qualifiedNameOf(callee) ?? '';
  const given = call.spread ? call.arguments.slice(0, -1) : call.arguments;
  const unformatted = given.flatMap((argument, index) => {
    const listing = listingTaking(name, signature, index);
    return listing && !listing.style ? { argument, library: listing.library } : [];
  });
  const printer = call.spread ? undefined : printerOf(checker, callee, 0);
  const formatted = printer ? formattedUses(checker, call, signature.parameters.length - 1, printer) : [];
  return [...unformatted, ...formatted];
}

function formattedUses(checker: Checker, call: Call, variadic: number, printer: Printer): ReflectiveUse[] {
  const { library, style } = printer;
  const isMessageWithFormat = style === 'message' && call.arguments.length > variadic + 1;
  const first = isMessageWithFormat ? variadic + 1 : variadic;
  const operands = call.arguments.slice(first);
  if (!hasFormatParameter(printer) && !isMessageWithFormat)
    return operands.map(argument => ({ argument, library, verb: plainVerb }));
  const formatArgument = call.arguments[first - 1];
  const format = formatArgument && constantValue(checker, formatArgument);
  if (typeof format !== 'string')
    return operands.map(argument => ({ argument, library, isVerbUnknown: true }));
  const verbs = verbsByOperand(format, operands.length);
  return operands.flatMap((argument, index) =>
    (verbs[index] ?? [])
      .filter(({ letter }) => letter !== 'w' || style === 'errorf')
      .map(verb => ({ argument, library, verb })),
  );
}

export interface ArgumentLookup extends RunTimeLookup {
  readonly argument: Expression;
  readonly verb?: Verb | undefined;
}

/** The lookups for every argument of the call. */
export function runTimeLookupsAt(checker: Checker, call: Call): ArgumentLookup[] {
  return reflectiveUsesAt(checker, call).flatMap(use =>
    runTimeLookups(use, checker.typeOf(use.argument), checker.viewpoint).map(each => ({
      ...each,
      argument: use.argument,
      verb: use.verb,
    })),
  );
}

/**
 * Returns the listing of the library that inspects a function's argument. A library inspects what it takes
 * as `any`, or as an error if it compares those.
 */
export function listingTaking(name: string, signature: Signature, index: number): LibraryListing | undefined {
  const listings = listingsOf(name);
  const type = listings.length > 0 ? parameterTypeAt(signature, index, false) : undefined;
  if (!type || !isInterface(type)) return undefined;
  const kind = signature.variadic && index >= signature.parameters.length - 1 ? 'variadic' : 'fixed';
  return listings.find(
    ({ library, style, takes = style ? 'variadic' : kind }) =>
      takes === kind &&
      (typeSetOf(type).methods.size === 0 || (library.use === 'compares' && type === errorType)),
  );
}

function printerOf(checker: Checker, callee: FunctionCallee, depth: number): Printer | undefined {
  const { signature } = callee;
  if (!takesOperands(signature)) return undefined;
  const listing = listingTaking(qualifiedNameOf(callee) ?? '', signature, signature.parameters.length - 1);
  if (listing) return listing.style && { library: listing.library, style: listing.style };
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
    if (printer && (passesFormat || !hasFormatParameter(printer))) return printer;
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

function hasFormatParameter({ style }: Printer): boolean {
  return style === 'printf' || style === 'errorf';
}

function takesOperands({ variadic, parameters }: Signature): boolean {
  const last = variadic ? parameters.at(-1)?.type : undefined;
  return last?.kind === 'slice' && isInterface(last.element);
}
