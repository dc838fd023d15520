// Values and types that do not fit where they are put, for a reason that lies in receivers or embedding.
// Whatever is plainly missing or of the wrong type is the compiler's business, and is not found here.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Expression } from '../syntax/nodes';
import { embeddingOf, isField, isMethod, stepsFrom, type Member } from '../types/embedding';
import { identical } from '../types/identity';
import { anyType } from '../types/predeclared';
import { checkMethods, isAssignable, type MethodCheck } from '../types/satisfaction';
import { signatureOf, underlying } from '../types/substitution';
import { withoutPointer, type Method, type StructField, type Type, type Viewpoint } from '../types/type';
import { isInterface } from '../types/type-set';
import { assertionsIn } from './assertions';
import { assignabilitySitesIn, type AssignabilitySite } from './assignability-sites';
import { typeArgumentsIn, type TypeArgument } from './type-arguments';

/** A place where `type` must implement an interface. */
export type Demand = { readonly expression: Expression; readonly type: Type; readonly wanted: Type } & (
  | { readonly kind: 'value'; readonly flow: AssignabilitySite }
  | { readonly kind: 'typeArgument'; readonly argument: TypeArgument }
  /** The `T` of `x.(T)`, or of a type switch's `case T`. */
  | { readonly kind: 'assertion' }
);

/** An exclusion says why a method that the type has is not in its method set. */
export type Exclusion = { readonly wanted: Method } & (
  | { readonly kind: 'pointerOnly'; readonly member: Member<Method> }
  | { readonly kind: 'ambiguous'; readonly rivals: readonly Member[]; readonly count: number }
  | { readonly kind: 'hidden'; readonly member: Member<Method>; readonly by: Member }
);

export interface UnmetDemand {
  readonly demand: Demand;
  /** There is one exclusion for each method that the type lacks. */
  readonly exclusions: readonly [Exclusion, ...Exclusion[]];
}

/** A struct, or a pointer to one, where a type that it embeds is wanted. */
export interface OuterForInner extends TypedFlow {
  /** The embedded fields of that type, shallowest first. */
  readonly fields: readonly [Member<StructField>, ...Member<StructField>[]];
}

interface TypedFlow {
  readonly flow: AssignabilitySite;
  readonly from: Type;
  readonly to: Type;
}

export function* unmetDemandsIn(checker: Checker): Generator<UnmetDemand> {
  const { viewpoint } = checker;
  for (const demand of demandsIn(checker)) {
    if (!mayExcludeMethods(demand.type)) continue;
    const exclusions = checkMethods(demand.type, demand.wanted, viewpoint)
      .filter(({ verdict }) => verdict.kind !== 'present')
      .map(check => exclusionOf(demand.type, check, viewpoint));
    const [first, ...others] = exclusions;
    if (first && others.every(each => each !== undefined)) yield { demand, exclusions: [first, ...others] };
  }
}

export function* outersForInnersIn(checker: Checker): Generator<OuterForInner> {
  const { viewpoint } = checker;
  for (const { flow, from, to } of changingFlows(checker)) {
    const inner = withoutPointer(to);
    if (inner.kind !== 'named' || isInterface(inner) || identical(withoutPointer(from), inner)) continue;
    if (isAssignable(from, to, viewpoint) !== 'no') continue;
    const [first, ...others] = embeddedFieldsOf(from, viewpoint).filter(({ declared }) =>
      identical(withoutPointer(declared.type), inner),
    );
    if (first) yield { flow, from, to, fields: [first, ...others] };
  }
}

/** Returns a type's embedded fields at any depth, the shallowest first. */
export function embeddedFieldsOf(type: Type, viewpoint: Viewpoint): Member<StructField>[] {
  return embeddingOf(withoutPointer(type))
    .membersByName(viewpoint)
    .flat()
    .filter(isField)
    .filter(({ declared }) => declared.embedded)
    .sort((a, b) => a.path.length - b.path.length);
}

/** Tells whether the member is a method that an interface would take for the one that it wants. */
export function fits(member: Member, wanted: Method): member is Member<Method> {
  if (!isMethod(member) || member.declared.generic) return false;
  return identical(signatureOf(member.declared, member.holder), wanted.signature.value);
}

function* demandsIn(checker: Checker): Generator<Demand> {
  for (const { flow, from, to } of changingFlows(checker)) {
    if (isInterface(to)) yield { kind: 'value', expression: flow.expression, type: from, wanted: to, flow };
  }
  for (const argument of typeArgumentsIn(checker)) {
    const { expression, type, constraint } = argument;
    if (isInterface(constraint))
      yield { kind: 'typeArgument', expression, type, wanted: constraint, argument };
  }
  for (const { operand, type: expression } of assertionsIn(checker)) {
    const wanted = checker.typeOf(operand);
    if (isInterface(wanted))
      yield { kind: 'assertion', expression, type: checker.typeFrom(expression), wanted };
  }
}

const flowCache = new WeakMap<Checker, readonly TypedFlow[]>();

/** Returns the assignability sites between two different types that may have methods. Two rules read them. */
function changingFlows(checker: Checker): readonly TypedFlow[] {
  return remember(flowCache, checker, () =>
    assignabilitySitesIn(checker).flatMap(flow => {
      const { expression } = flow;
      if (expression.kind === 'function') return [];
      if (expression.kind === 'composite' && !expression.type) return [];
      // The wanted type is written in a declaration, and so is cheaper to learn than the value's.
      const to = flow.to();
      const from = to && mayHaveMethods(to) ? flow.from() : undefined;
      return to && from && mayHaveMethods(from) && !identical(from, to) ? { flow, from, to } : [];
    }),
  );
}

function mayHaveMethods(type: Type): boolean {
  const base = withoutPointer(type);
  return base.kind === 'named' || base.kind === 'struct' || (base.kind === 'interface' && base !== anyType);
}

/**
 * Tells whether the type may have a method that is not in its method set. A pointer has all the methods of
 * its base type, unless embedded ones hide each other or collide.
 */
function mayExcludeMethods(type: Type): boolean {
  if (type.kind === 'pointer') return stepsFrom(type.element).length > 0;
  return (type.kind === 'named' || type.kind === 'struct') && underlying(type).kind !== 'interface';
}

function exclusionOf(
  type: Type,
  { wanted, verdict }: MethodCheck,
  viewpoint: Viewpoint,
): Exclusion | undefined {
  switch (verdict.kind) {
    case 'pointerOnly':
      return { kind: 'pointerOnly', wanted, member: verdict.member };
    case 'ambiguous':
      return verdict.rivals.some(rival => fits(rival, wanted)) ? { ...verdict, wanted } : undefined;
    case 'field':
    case 'generic':
    case 'wrongSignature': {
      const below = embeddingOf(withoutPointer(type)).hidden(wanted, viewpoint);
      const member = below.find(each => fits(each, wanted));
      return member && { kind: 'hidden', wanted, member, by: verdict.member };
    }
    default:
      return undefined;
  }
}
