import type { Selector } from '../syntax/nodes';
import { crossesPointer, isMethod, type Member } from '../types/embedding';
import { adjustmentFor, lookup, type Adjustment, type Lookup } from '../types/lookup';
import { signatureOf, underlying } from '../types/substitution';
import { Typed, unknown, type Method, type Signature, type Type, type Unknown } from '../types/type';
import type { Checker } from './checker';
import { value, type Operand } from './expressions';

/** What `x.f` or `T.M` selects, with the reason where it selects nothing. */
export interface Selection {
  readonly selector: Selector;
  /** The `x` or the `T`. */
  readonly operand: Operand;
  readonly lookup: Lookup;
}

/** A selector that denotes a method: a call, a method value or a method expression. */
export interface MethodUse extends Selection {
  /** `value` for `x.M`, called or not; `expression` for `T.M`. */
  readonly form: 'value' | 'expression';
  readonly member: Member<Method>;
  readonly adjustment: Adjustment;
  /** False for a pointer method with no address to give it, which does not compile. */
  readonly compiles: boolean;
}

export function resolveSelection(checker: Checker, selector: Selector, operand: Operand): Selection {
  const { viewpoint } = checker;
  const name = { name: selector.name.text, package: viewpoint.package };
  return { selector, operand, lookup: lookup(operand.type, name, viewpoint, operand.mode === 'variable') };
}

export function methodUseOf(checker: Checker, selector: Selector): MethodUse | undefined {
  const selection = checker.selectionOf(selector);
  if (selection?.lookup.kind !== 'found' && selection?.lookup.kind !== 'needsPointer') return undefined;
  const { member, kind } = selection.lookup;
  if (!isMethod(member)) return undefined;
  // Spelled out, because a spread here took a twentieth of a check.
  return {
    selector,
    operand: selection.operand,
    lookup: selection.lookup,
    form: selection.operand.mode === 'type' ? 'expression' : 'value',
    member,
    adjustment: adjustmentFor(selection.operand.type, member),
    compiles: kind === 'found',
  };
}

/** The function type of `x.M`, or of `T.M`, whose first parameter is the receiver. */
export function methodType(
  { mode, type }: Operand,
  { declared, holder }: Member<Method>,
): Signature | Unknown {
  const signature = signatureOf(declared, holder);
  if (mode !== 'type' || signature.kind === 'unknown') return signature;
  const unnamed = signature.parameters.map(parameter => new Typed('', () => parameter.type));
  return { ...signature, parameters: [new Typed('', () => type), ...unnamed] };
}

export function selectedOperand({ selector, operand, lookup: found }: Selection): Operand {
  if (found.kind === 'unknown') return value(unknown(found.reason));
  if (found.kind === 'missing')
    return value(unknown(`there is no field or method \`${selector.name.text}\``));
  if (found.kind === 'ambiguous') return value(unknown(`\`${selector.name.text}\` is ambiguous`));
  const { member } = found;
  if (member.declared.kind === 'method')
    return value(methodType(operand, { ...member, declared: member.declared }));
  const addressable = operand.mode === 'variable' || isPointer(operand.type) || crossesPointer(member.path);
  return { mode: addressable ? 'variable' : 'value', type: member.declared.type };
}

export function isPointer(type: Type): boolean {
  return underlying(type).kind === 'pointer';
}
