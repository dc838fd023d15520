import { remember } from '../base/remember';
import { isExported } from '../syntax/tokens';
import type { PackageSource } from '../workspace/model';
import { unknown, type Interface, type Parameter, type Term, type Type, type Unknown } from './type';
import { typeSetOf } from './type-set';

/** A field or method, or a search for one. Two packages' unexported `x` are different names. */
export interface MemberName {
  readonly name: string;
  readonly package: PackageSource | undefined;
}

export function sameName(a: MemberName, b: MemberName): boolean {
  return a.name === b.name && (a.package === b.package || isExported(a.name));
}

/** Equal for the same name, as a key for maps. */
export function nameKey({ name, package: owner }: MemberName): string {
  return isExported(name) ? name : `${name} ${owner?.importPath ?? ''}`;
}

/** False where either holds something unknown: ask `findUnknown` before trusting a difference. */
export function identical(a: Type, b: Type): boolean {
  return same(a, b, { met: undefined, interfaces: 0 });
}

/** The first thing in how the type is written that we could not resolve. It does not look under names. */
export function findUnknown(type: Type): Unknown | undefined {
  for (const part of partsOf(type)) {
    if (part.kind === 'unknown') return part;
    if (part.kind === 'array' && part.length.value === undefined)
      return unknown('an array’s length is not known');
  }
  return undefined;
}

/** Only generic code that could never be instantiated builds a type of more parts than this. */
const maximumParts = 10_000;

/** The type and all that it is written with, outermost first. It does not look under names. */
export function* partsOf(type: Type): Generator<Type> {
  const seen = new Set([type]);
  for (const part of seen) {
    yield part;
    if (seen.size > maximumParts) {
      yield unknown('a type is too large to follow');
      return;
    }
    for (const inner of componentsOf(part)) seen.add(inner);
  }
}

export function componentsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'basic':
    case 'typeParameter':
    case 'unknown':
      return [];
    case 'named':
      return type.typeArguments;
    case 'pointer':
    case 'slice':
    case 'array':
    case 'channel':
      return [type.element];
    case 'map':
      return [type.key, type.element];
    case 'signature':
      return [...type.parameters, ...type.results].map(parameter => parameter.type);
    case 'struct':
      return type.fields.map(field => field.type);
    case 'interface':
      return [...type.methods.map(method => method.signature.value), ...type.embedded.value];
    case 'union':
      return type.terms.map(term => term.type);
    case 'tuple':
      return type.elements.map(element => element.type);
  }
}

/** `type I interface{ m() interface{ I } }` unfolds forever; what agrees this deep agrees throughout. */
const interfaceDepth = 4;

interface Comparison {
  /** Pairs that were met before. Types share their parts, and comparing each pair once keeps this linear. */
  met: Map<Type, Set<Type>> | undefined;
  /** How many interfaces deep we are. */
  interfaces: number;
}

function same(a: Type, b: Type, state: Comparison): boolean {
  if (a === b) return a.kind !== 'unknown';
  if (a.kind === b.kind && (a.kind === 'named' ? a.typeArguments.length > 1 : a.kind !== 'basic')) {
    const partners = remember((state.met ??= new Map<Type, Set<Type>>()), a, () => new Set<Type>());
    if (partners.has(b)) return true;
    partners.add(b);
  }
  switch (a.kind) {
    case 'unknown':
    case 'typeParameter':
      return false;
    case 'basic':
      return b.kind === 'basic' && a.identity === b.identity;
    case 'named':
      return (
        b.kind === 'named' &&
        a.definition === b.definition &&
        pairwise(a.typeArguments, b.typeArguments, (x, y) => same(x, y, state))
      );
    case 'pointer':
    case 'slice':
      return b.kind === a.kind && same(a.element, b.element, state);
    case 'array':
      return (
        b.kind === 'array' &&
        a.length.value !== undefined &&
        a.length.value === b.length.value &&
        same(a.element, b.element, state)
      );
    case 'channel':
      return b.kind === 'channel' && a.direction === b.direction && same(a.element, b.element, state);
    case 'map':
      return b.kind === 'map' && same(a.key, b.key, state) && same(a.element, b.element, state);
    case 'signature':
      return (
        b.kind === 'signature' &&
        a.variadic === b.variadic &&
        a.typeParameters.length === b.typeParameters.length &&
        sameTypes(a.parameters, b.parameters, state) &&
        sameTypes(a.results, b.results, state)
      );
    case 'struct':
      return (
        b.kind === 'struct' &&
        pairwise(
          a.fields,
          b.fields,
          (x, y) => sameName(x, y) && x.embedded === y.embedded && x.tag === y.tag,
        ) &&
        sameTypes(a.fields, b.fields, state)
      );
    case 'interface':
      return b.kind === 'interface' && sameInterface(a, b, state);
    case 'union':
      return b.kind === 'union' && sameTerms(a.terms, b.terms, state);
    case 'tuple':
      return b.kind === 'tuple' && sameTypes(a.elements, b.elements, state);
  }
}

function sameInterface(a: Interface, b: Interface, state: Comparison): boolean {
  const [x, y] = [typeSetOf(a), typeSetOf(b)];
  if (x.unknown || y.unknown || x.comparable !== y.comparable || x.methods.size !== y.methods.size)
    return false;
  if (x.terms && y.terms ? !sameTerms(x.terms, y.terms, state) : x.terms !== y.terms) return false;
  return [...x.methods].every(([key, { method }]) => {
    const other = y.methods.get(key)?.method;
    if (!other) return false;
    const inner = { ...state, interfaces: state.interfaces + 1 };
    return state.interfaces >= interfaceDepth || same(method.signature.value, other.signature.value, inner);
  });
}

function sameTerms(a: readonly Term[], b: readonly Term[], state: Comparison): boolean {
  return (
    a.length === b.length &&
    a.every(x => b.some(y => x.tilde === y.tilde && same(x.type, y.type, { ...state, met: undefined })))
  );
}

function sameTypes(a: readonly Parameter[], b: readonly Parameter[], state: Comparison): boolean {
  return pairwise(a, b, (x, y) => same(x.type, y.type, state));
}

function pairwise<Item>(
  a: readonly Item[],
  b: readonly Item[],
  agree: (x: Item, y: Item) => boolean,
): boolean {
  return (
    a.length === b.length &&
    a.every((x, index) => {
      const y = b[index];
      return y !== undefined && agree(x, y);
    })
  );
}
