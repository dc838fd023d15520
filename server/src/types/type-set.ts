import { remember } from '../base/remember';
import { identical, nameKey } from './identity';
import { comparableInterface } from './predeclared';
import { underlying } from './substitution';
import {
  cyclic,
  unknown,
  type Interface,
  type Method,
  type Named,
  type Term,
  type Type,
  type Unknown,
} from './type';

/** An interface with all that it embeds folded in. */
export interface TypeSet {
  /** By `nameKey`. */
  readonly methods: ReadonlyMap<string, InterfaceMethod>;
  /** The types that it is restricted to; `undefined` for no restriction. */
  readonly terms: readonly Term[] | undefined;
  readonly comparable: boolean;
  /** An embedded element that we could not resolve, which may add methods. */
  readonly unknown: Unknown | undefined;
}

export interface InterfaceMethod {
  readonly method: Method;
  /** The embedded interfaces that lead to it, outermost first. */
  readonly through: readonly Named[];
}

const everything: TypeSet = { methods: new Map(), terms: undefined, comparable: false, unknown: undefined };
const typeSets = new WeakMap<Interface, TypeSet>();

/** Generic interfaces can embed ever new instantiations of themselves, which no cycle guard sees. */
const maximumNesting = 200;
const folding = new Set<Interface>();

/** Of an interface, or of any element of a constraint: `int` stands for `interface{ int }`. */
export function typeSetOf(type: Type): TypeSet {
  const under = underlying(type);
  switch (under.kind) {
    case 'interface':
      return remember(typeSets, under, fold);
    case 'unknown':
      return { ...everything, unknown: under };
    case 'union':
      return unite(under.terms);
    default:
      return { ...everything, terms: [{ tilde: false, type }] };
  }
}

export function isInterface(type: Type): boolean {
  return underlying(type).kind === 'interface';
}

/**
 * The structure that operations on the type work with: its underlying type or, for a type parameter,
 * the one that all types of its constraint share.
 */
export function coreType(type: Type): Type | undefined {
  const [first, ...others] = underlyingTypes(type);
  if (!first) return undefined;
  return others.every(other => identical(structureOf(first), structureOf(other)))
    ? (others.find(other => other.kind === 'channel' && other.direction !== 'both') ?? first)
    : undefined;
}

/** One for an ordinary type, one for each term of a type parameter's constraint. */
export function underlyingTypes(type: Type): Type[] {
  if (type.kind !== 'typeParameter') return [underlying(type)];
  const set = typeSetOf(type.constraint.value);
  return set.unknown ? [set.unknown] : (set.terms?.map(term => underlying(term.type)) ?? []);
}

export function termIncludes(term: Term, other: Term): boolean {
  if (!term.tilde) return !other.tilde && identical(term.type, other.type);
  return identical(underlying(term.type), underlying(other.type));
}

function structureOf(type: Type): Type {
  return type.kind === 'channel' ? { ...type, direction: 'both' } : type;
}

function fold(type: Interface): TypeSet {
  if (folding.has(type)) return { ...everything, unknown: cyclic };
  if (folding.size >= maximumNesting) {
    return { ...everything, unknown: unknown(`interfaces are embedded more than ${maximumNesting} deep`) };
  }
  const methods = new Map<string, InterfaceMethod>();
  for (const method of type.methods) methods.set(nameKey(method), { method, through: [] });
  let result: TypeSet = { ...everything, methods, comparable: type === comparableInterface };
  folding.add(type);
  try {
    for (const embedded of type.embedded.value) {
      const inner = typeSetOf(embedded);
      for (const [key, { method, through }] of inner.methods) {
        if (methods.has(key)) continue;
        methods.set(key, { method, through: embedded.kind === 'named' ? [embedded, ...through] : through });
      }
      result = {
        methods,
        terms: intersect(result.terms, inner.terms),
        comparable: result.comparable || inner.comparable,
        unknown: result.unknown ?? inner.unknown,
      };
    }
  } finally {
    folding.delete(type);
  }
  return result;
}

function unite(written: readonly Term[]): TypeSet {
  const sets = written.map(term => (term.tilde ? { ...everything, terms: [term] } : typeSetOf(term.type)));
  const unrestricted = sets.some(set => !set.terms);
  return {
    ...everything,
    terms: unrestricted ? undefined : sets.flatMap(set => set.terms ?? []),
    unknown: sets.find(set => set.unknown)?.unknown,
  };
}

function intersect(a: TypeSet['terms'], b: TypeSet['terms']): TypeSet['terms'] {
  if (!a || !b) return a ?? b;
  return a.flatMap(x => b.flatMap(y => (termIncludes(x, y) ? [y] : termIncludes(y, x) ? [x] : [])));
}
