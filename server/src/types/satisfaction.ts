import { isExported } from '../syntax/tokens';
import { embeddingOf, isMethod, type Member } from './embedding';
import { findUnknown, identical } from './identity';
import { lookup } from './lookup';
import { isUntyped, untyped } from './predeclared';
import { signatureOf, underlying } from './substitution';
import { isInterface, termIncludes, typeSetOf, underlyingTypes, type TypeSet } from './type-set';
import { withoutPointer, type Method, type Signature, type Type, type Viewpoint } from './type';

/** How a type answers one method that an interface wants. */
export type MethodVerdict =
  | { readonly kind: 'present' | 'pointerOnly' | 'generic'; readonly member: Member<Method> }
  | { readonly kind: 'wrongSignature'; readonly member: Member<Method>; readonly signature: Signature }
  | { readonly kind: 'ambiguous'; readonly rivals: readonly Member[]; readonly count: number }
  /** A field has the name. `hides` is the method below it, if any. */
  | { readonly kind: 'field'; readonly member: Member; readonly hides: Member<Method> | undefined }
  /** The wanted name is unexported, and the type's method of that spelling belongs to another package. */
  | { readonly kind: 'unexported'; readonly member: Member<Method> }
  | { readonly kind: 'missing' }
  | { readonly kind: 'unknown'; readonly reason: string };

export interface MethodCheck {
  readonly wanted: Method;
  readonly verdict: MethodVerdict;
}

export type Answer = 'yes' | 'no' | 'unknown';

/** A verdict for each method of the interface. */
export function checkMethods(type: Type, wantedBy: Type, viewpoint: Viewpoint): MethodCheck[] {
  return [...typeSetOf(wantedBy).methods.values()].map(({ method }) => ({
    wanted: method,
    verdict: checkMethod(type, method, viewpoint),
  }));
}

function checkMethod(type: Type, wanted: Method, viewpoint: Viewpoint): MethodVerdict {
  const found = lookup(type, wanted, viewpoint, false);
  if (found.kind === 'ambiguous' || found.kind === 'unknown') return found;
  if (found.kind === 'missing') return explainAbsence(type, wanted, viewpoint);

  const { member } = found;
  if (!isMethod(member)) {
    const hides = embeddingOf(withoutPointer(type)).hidden(wanted, viewpoint).find(isMethod);
    return { kind: 'field', member, hides };
  }
  if (member.declared.generic) return { kind: 'generic', member };
  const signature = signatureOf(member.declared, member.holder);
  if (signature.kind === 'unknown') return signature;
  if (!identical(signature, wanted.signature.value)) {
    return (
      findUnknown(signature) ??
      findUnknown(wanted.signature.value) ?? { kind: 'wrongSignature', member, signature }
    );
  }
  return { kind: found.kind === 'found' ? 'present' : 'pointerOnly', member };
}

/** Whether `type` is in the interface's type set. As a constraint, `comparable` also admits interfaces. */
export function implementsInterface(
  type: Type,
  wantedBy: Type,
  viewpoint: Viewpoint,
  use: 'interface' | 'constraint' = 'interface',
): Answer {
  const set = typeSetOf(wantedBy);
  const answers: Answer[] = [set.unknown ? 'unknown' : 'yes', withinTerms(type, set)];
  if (set.comparable) answers.push(isComparable(type, use === 'interface'));
  for (const { method } of set.methods.values()) {
    const { kind } = checkMethod(type, method, viewpoint);
    if (kind !== 'present' && kind !== 'unknown') return 'no';
    if (kind === 'unknown') answers.push('unknown');
  }
  return all(answers);
}

/** Whether a value of one type may be assigned to a variable of another. Constants are taken to fit. */
export function isAssignable(from: Type, to: Type, viewpoint: Viewpoint): Answer {
  if (identical(from, to)) return 'yes';
  const [source, target] = [underlying(from), underlying(to)];
  if (findUnknown(from) ?? findUnknown(to) ?? (source.kind === 'unknown' || target.kind === 'unknown')) {
    return 'unknown';
  }
  if (from === untyped.nil) return answer(underlyingTypes(to).every(canBeNil));
  if (target.kind === 'interface') return implementsInterface(from, to, viewpoint);
  if (isUntyped(from)) return answer(underlyingTypes(to).every(type => type.kind === 'basic'));
  if (hasName(from) && hasName(to)) return 'no';
  const [sources, targets] = [underlyingTypes(from), underlyingTypes(to)];
  const fits = sources.every(x => targets.every(y => identical(x, y) || narrowsChannel(x, y)));
  return answer(sources.length > 0 && targets.length > 0 && fits);
}

export function canBeNil(type: Type): boolean {
  const under = underlying(type);
  if (under.kind === 'basic') return under.category === 'unsafePointer';
  return ['pointer', 'slice', 'map', 'channel', 'signature', 'interface'].includes(under.kind);
}

/** Whether `==` compiles for the type; `strictly` also asks that it cannot panic. */
export function isComparable(type: Type, strictly = false, within: readonly Type[] = []): Answer {
  // Only an invalid type contains itself.
  if (within.includes(type) || within.length > 200) return 'unknown';
  const inner = (part: Type, strict = strictly): Answer => isComparable(part, strict, [...within, type]);
  const under = underlying(type);
  switch (under.kind) {
    case 'unknown':
      return 'unknown';
    case 'basic':
    case 'pointer':
    case 'channel':
      return 'yes';

    case 'array':
      return inner(under.element);
    case 'struct':
      return all(under.fields.map(field => inner(field.type)));
    case 'interface':
    case 'typeParameter': {
      const set = typeSetOf(under.kind === 'interface' ? under : under.constraint.value);
      if (set.comparable || (under.kind === 'interface' && !strictly)) return 'yes';
      return set.terms ? all(set.terms.map(term => inner(term.type, true))) : set.unknown ? 'unknown' : 'no';
    }
    default:
      return 'no';
  }
}

function explainAbsence(type: Type, wanted: Method, viewpoint: Viewpoint): MethodVerdict {
  if (isExported(wanted.name)) return { kind: 'missing' };
  const member = embeddingOf(withoutPointer(type))
    .membersByName(viewpoint)
    .flat()
    .filter(isMethod)
    .find(({ declared }) => declared.name === wanted.name && declared.package !== wanted.package);
  return member ? { kind: 'unexported', member } : { kind: 'missing' };
}

function withinTerms(type: Type, { terms }: TypeSet): Answer {
  if (!terms) return 'yes';
  const own = type.kind === 'typeParameter' ? typeSetOf(type.constraint.value) : typeSetOf(type);
  if (own.unknown) return 'unknown';
  if (!own.terms) return 'no';
  if (own.terms.every(term => terms.some(allowed => termIncludes(allowed, term)))) return 'yes';
  return !isInterface(type) && findUnknown(underlying(type)) ? 'unknown' : 'no';
}

function hasName(type: Type): boolean {
  return type.kind === 'named' || type.kind === 'basic' || type.kind === 'typeParameter';
}

function narrowsChannel(from: Type, to: Type): boolean {
  return (
    from.kind === 'channel' &&
    to.kind === 'channel' &&
    from.direction === 'both' &&
    identical(from.element, to.element)
  );
}

function answer(holds: boolean): Answer {
  return holds ? 'yes' : 'no';
}

function all(answers: readonly Answer[]): Answer {
  return answers.includes('no') ? 'no' : answers.includes('unknown') ? 'unknown' : 'yes';
}
