// Whether it matters that a value is printed as its fields, and not by its `String`.
import { calledName } from '../../checker/calls';
import type { Program } from '../../checker/program';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { wellKnownRole } from '../../libraries/conventions';
import type { Call, Expression } from '../../syntax/nodes';
import { enclosing } from '../../syntax/traverse';
import { underlying } from '../../types/substitution';
import type { Method, Type } from '../../types/type';

const secretName = /pass(?:w|phrase|$)|pwd|secret|token|credential|(?:api|private|access)_?key/i;
const maximumDepth = 4;

/** True for a `String` or the like that is there to keep the value out of print. */
export function guardsSecret(program: Program, method: Method): boolean {
  const checker = wellKnownRole(method) === 'formatter' ? program.checkerAt(method) : undefined;
  const hides = /\*\*\*|xxx|redact|mask|secret|hidden|sensitive/i;
  return (
    checker !== undefined &&
    method.name !== 'Error' &&
    (hides.test(checker.textOf(checker.declaration)) || receiverEffectsOf(program, method).reads.length === 0)
  );
}

/** True for a `String` that only prints its receiver as fmt would: `string(*s)`, or `fmt.Sprintf("C(%+v)", *c)`. */
export function repeatsDefaultText(program: Program, method: Method): boolean {
  const checker = method.name === 'String' ? program.checkerAt(method) : undefined;
  const last = checker?.declaration.body?.statements.at(-1);
  if (!checker || last?.kind !== 'return') return false;
  const isOwnValue = (value: Expression | undefined): boolean => {
    if (value?.kind === 'unary')
      return value.operator === '*' && checker.variableOf(value.operand) === checker.receiver;
    if (value?.kind !== 'call') return false;
    const callee = checker.calleeOf(value);
    if (callee.kind === 'conversion') {
      const [operand] = value.arguments;
      return (
        isOwnValue(operand) &&
        operand !== undefined &&
        underlying(checker.typeOf(operand)).kind === underlying(checker.typeOf(value)).kind
      );
    }
    const prints = /^fmt\.Sprint(?:\(|f\("[^%]*%\+?v[^%]*",)/.test(checker.textOf(value));
    return (
      prints &&
      value.arguments.length === (calledName(value) === 'Sprintf' ? 2 : 1) &&
      isOwnValue(value.arguments.at(-1))
    );
  };
  return checker.nodes('return').length <= 2 && isOwnValue(last.values[0]);
}

/** True for a call that is part of a line at a logger's debugging levels. */
export function isForDebugging(call: Call): boolean {
  const outer = enclosing(call, 'call', 'block');
  const receiver = call.callee.kind === 'selector' ? call.callee.operand : undefined;
  return (
    /^(?:debug|trace)/i.test(calledName(call) ?? '') ||
    (receiver?.kind === 'call' && calledName(receiver) === 'V') ||
    (outer?.kind === 'call' && isForDebugging(outer))
  );
}

/** True when fmt's own text for a struct, such as `{web-1 200 true}`, has no address, list of bytes or secret in it. */
export function printsLegibly(type: Type): boolean {
  return underlying(type).kind === 'struct' && isLegible(type, 0);
}

export function namesSecret(type: Type, depth = 0): boolean {
  const under = underlying(type);
  const fields = under.kind === 'struct' && depth <= maximumDepth ? under.fields : [];
  return fields.some(field => secretName.test(field.name) || namesSecret(field.type, depth + 1));
}

function isLegible(type: Type, depth: number): boolean {
  const under = underlying(type);
  if (depth > maximumDepth || (type.kind === 'named' && type.definition.package?.importPath === 'time'))
    return true;
  switch (under.kind) {
    case 'struct':
      return under.fields.every(field => !secretName.test(field.name) && isLegible(field.type, depth + 1));
    case 'slice':
    case 'array':
      return !isByte(under.element) && isLegible(under.element, depth + 1);
    case 'map':
      return isLegible(under.element, depth + 1);
    default:
      return under.kind === 'basic' || under.kind === 'interface';
  }
}

function isByte(type: Type): boolean {
  const under = underlying(type);
  return under.kind === 'basic' && under.identity === 'uint8';
}
