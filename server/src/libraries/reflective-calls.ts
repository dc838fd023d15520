// Calls that hand a value to a part of the standard library which inspects it at run time.
import { remember } from '../base/remember';
import { declarationOfCallee, qualifiedNameOf, type FunctionCallee } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { constantValue } from '../checker/constants';
import { accessesOf } from '../flow/accesses';
import type { Call, Expression } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { withoutParentheses } from '../syntax/traverse';
import type { Signature } from '../types/type';
import { isInterface } from '../types/type-set';
import { plainVerb, verbsByOperand, type Verb } from './format-verbs';

export type ReflectiveUse = { readonly argument: Expression } & (
  | {
      readonly to: 'fmt';
      /** Absent where the format is not a constant. */
      readonly verb: Verb | undefined;
    }
  | { readonly to: 'slog' | 'json' | 'sql' }
);

/** `errorf` is `printf` with `%w`. */
type Printer = 'print' | 'printf' | 'errorf';

const printers =
  /^(?:fmt\.(?:[FS]?[Pp]rint|Append|Error)|log\.(?:Logger\.)?(?:Print|Fatal|Panic)|testing\.\w+\.(?:Log|Error|Fatal|Skip))(f|ln)?$/;

/** Each inspects those of its arguments that it takes as `any`. */
const inspectors = [
  [
    'slog',
    /^log\/slog\.(?:Logger\.|Record\.)?(?:(?:Debug|Info|Warn|Error)(?:Context)?|Log|With|Add|Group|Any|AnyValue)$/,
  ],
  ['json', /^encoding\/json\.(?:Marshal|MarshalIndent|Encoder\.Encode)$/],
  ['sql', /^database\/sql\.(?:Named|(?:DB|Tx|Conn|Stmt)\.(?:Exec|Query|QueryRow)(?:Context)?)$/],
] as const;

/** The names above, and those that people give to their own wrappers of `Printf`. */
const likelyNames =
  /print|log|fatal|panic|err|warn|info|debug|trace|skip|fail|f$|^(?:Append(?:ln)?|With|Add|Group|Any(?:Value)?|Marshal(?:Indent)?|Encode|Named|Exec.*|Query.*)$/i;

const maximumWrapperDepth = 6;

/** A guess that resolves nothing. It misses only wrappers with an unusual name and no format in sight. */
export function mayBeReflective(call: Call): boolean {
  const hasFormat = call.arguments
    .slice(0, -1)
    .some(each => each.kind === 'literal' && each.text.includes('%'));
  return hasFormat || (call.arguments.length > 0 && likelyNames.test(calledName(call) ?? ''));
}

/** The `f` of `f()` or `x.f()`. */
export function calledName({ callee }: Call): string | undefined {
  const bare = withoutParentheses(callee);
  return bare.kind === 'selector' ? bare.name.text : bare.kind === 'name' ? bare.text : undefined;
}

/** An argument that several verbs format comes once for each. */
export function reflectiveUsesAt(checker: Checker, call: Call): ReflectiveUse[] {
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function' || call.spread || callee.method?.form === 'expression') return [];
  const { parameters } = callee.signature;
  const name = qualifiedNameOf(callee) ?? '';
  const [to] = inspectors.find(([, names]) => names.test(name)) ?? [];
  if (to) {
    const first = to === 'json' ? 0 : parameters.length - 1;
    return call.arguments.slice(first, to === 'json' ? 1 : undefined).map(argument => ({ argument, to }));
  }

  const printer = printerOf(checker, callee, 0);
  if (!printer) return [];
  const operands = call.arguments.slice(parameters.length - 1);
  if (printer === 'print') return operands.map(argument => ({ argument, to: 'fmt', verb: plainVerb }));
  const formatArgument = call.arguments[parameters.length - 2];
  const format = formatArgument && constantValue(checker, formatArgument);
  if (typeof format !== 'string') return operands.map(argument => ({ argument, to: 'fmt', verb: undefined }));
  const verbs = verbsByOperand(format, operands.length);
  return operands.flatMap((argument, index) =>
    (verbs[index] ?? [])
      .filter(({ letter }) => letter !== 'w' || printer === 'errorf')
      .map(verb => ({ argument, to: 'fmt' as const, verb })),
  );
}

function printerOf(checker: Checker, callee: FunctionCallee, depth: number): Printer | undefined {
  if (!takesOperands(callee.signature)) return undefined;
  const name = qualifiedNameOf(callee) ?? '';
  const known = printers.exec(name);
  if (known) return name === 'fmt.Errorf' ? 'errorf' : known[1] === 'f' ? 'printf' : 'print';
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
