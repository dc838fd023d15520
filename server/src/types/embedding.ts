// The one walk through embedded fields. Selectors, method sets, interface checks and explanations all
// read it. It goes breadth-first, a depth at a time and only as deep as a question needs, and keeps
// what the compiler throws away: the path, the rivals at equal depth, and the members that are hidden.
import { remember } from '../base/remember';
import { identical, nameKey, sameName, type MemberName } from './identity';
import { underlying } from './substitution';
import {
  unknown,
  withoutPointer,
  type Method,
  type Named,
  type Struct,
  type StructField,
  type Type,
  type Unknown,
  type Viewpoint,
} from './type';
import { isInterface, typeSetOf } from './type-set';

export const maximumEmbeddingDepth = 200;
/** Generic types can embed ever new instantiations of themselves, doubling at each depth. */
const maximumEmbeddedTypes = 1000;
/** Diamonds double the number of paths at each depth, so only the first few rivals are spelled out. */
const listedRivals = 16;

/** One embedded field, crossed on the way to a member. */
export interface Step {
  readonly field: StructField;
  readonly via: 'value' | 'pointer' | 'interface';
  /** The field's type, without its star. */
  readonly type: Type;
}

/** A field or method, as reached from the type that the walk began at. */
export interface Member<Declared extends StructField | Method = StructField | Method> {
  readonly declared: Declared;
  /** Outermost first. Its length is the member's depth. */
  readonly path: readonly Step[];
  /** The type at the end of the path, without a star. */
  readonly holder: Type;
  /** For a method of an interface, the embedded interfaces that lead to it. */
  readonly through: readonly Named[];
}

export type Resolution =
  | { readonly kind: 'found'; readonly member: Member }
  /** `count` may exceed the rivals listed. */
  | { readonly kind: 'ambiguous'; readonly rivals: readonly Member[]; readonly count: number }
  | { readonly kind: 'missing' }
  | { readonly kind: 'unknown'; readonly reason: string };

/** A type at one depth. Reached twice at that depth it is still walked once, with two arrivals. */
interface Reached {
  readonly type: Type;
  readonly arrivals: { readonly from: Reached; readonly step: Step }[];
  pathCount: number;
}

interface Declared {
  readonly declared: StructField | Method;
  readonly through: readonly Named[];
}

const embeddings = new WeakMap<Type, Embedding>();

/** `type` is not a pointer: callers take the star off and account for it. */
export function embeddingOf(type: Type): Embedding {
  return remember(embeddings, type, () => new Embedding(type));
}

/** The embedded fields of a struct type. */
export function stepsFrom(type: Type): Step[] {
  const under = underlying(type);
  if (under.kind !== 'struct') return [];
  return under.fields
    .filter(field => field.embedded)
    .map(field => {
      const via = field.type.kind === 'pointer' ? 'pointer' : isInterface(field.type) ? 'interface' : 'value';
      return { field, via, type: withoutPointer(field.type) };
    });
}

export function isMethod(member: Member): member is Member<Method> {
  return member.declared.kind === 'method';
}

export function isField(member: Member): member is Member<StructField> {
  return member.declared.kind === 'field';
}

/** A pointer on the path makes all beyond it addressable, and shared between copies. */
export function crossesPointer(path: readonly Step[]): boolean {
  return path.some(step => step.via === 'pointer');
}

export class Embedding {
  private readonly levels: Reached[][];
  /** Every type reached so far, by its family: met again deeper, it could only be hidden. */
  private readonly seen = new Map<unknown, Reached[]>();
  private size = 0;

  constructor(type: Type) {
    const root: Reached = { type, arrivals: [], pathCount: 1 };
    this.levels = [[root]];
    this.seen.set(familyOf(type), [root]);
  }

  /** The member of that name at the shallowest depth, if there is just one. */
  resolve(name: MemberName, viewpoint: Viewpoint): Resolution {
    for (let depth = 0; this.level(depth).length > 0; depth++) {
      const rivals: Member[] = [];
      let count = 0;
      let gap: Unknown | undefined;
      for (const reached of this.level(depth)) {
        const found = declaredIn(reached.type, name, viewpoint);
        if (found) {
          count += reached.pathCount;
          rivals.push(...membersAt(reached, found, listedRivals - rivals.length));
        } else {
          gap ??= gapIn(reached.type);
        }
      }
      if (count > 1) return { kind: 'ambiguous', rivals, count };
      if (gap) return { kind: 'unknown', reason: gap.reason };
      if (rivals[0]) return { kind: 'found', member: rivals[0] };
    }
    return { kind: 'missing' };
  }

  /** The members of that name below the shallowest depth that has one. */
  hidden(name: MemberName, viewpoint: Viewpoint): Member[] {
    const all = this.allReached().flatMap(reached => {
      const found = declaredIn(reached.type, name, viewpoint);
      return found ? membersAt(reached, found, 1) : [];
    });
    return all.filter(member => member.path.length > (all[0]?.path.length ?? 0));
  }

  /** Each distinct name at any depth, with every member that bears it, shallowest first. */
  membersByName(viewpoint: Viewpoint): [Member, ...Member[]][] {
    const byName = new Map<string, [Member, ...Member[]]>();
    for (const reached of this.allReached()) {
      for (const found of allDeclaredIn(reached.type, viewpoint)) {
        for (const member of membersAt(reached, found, 1)) {
          const key = nameKey(member.declared);
          const others = byName.get(key);
          if (others) others.push(member);
          else byName.set(key, [member]);
        }
      }
    }
    return [...byName.values()];
  }

  /** What could not be resolved at any depth, and so may bring members that we do not know. */
  gaps(): Unknown[] {
    return this.allReached().flatMap(({ type }) => gapIn(type) ?? []);
  }

  private allReached(): Reached[] {
    let depth = 0;
    while (this.level(depth).length > 0) depth++;
    return this.levels.flat();
  }

  /** Depths are asked for in order. */
  private level(depth: number): readonly Reached[] {
    return (this.levels[depth] ??= this.descend(this.levels[depth - 1] ?? [], depth));
  }

  /** It changes nothing until it has finished, since resolving a field's type may unwind the stack. */
  private descend(above: readonly Reached[], depth: number): Reached[] {
    const level = new Map<unknown, Reached[]>();
    let size = this.size;
    for (const from of above) {
      for (const step of stepsFrom(from.type)) {
        if (depth > maximumEmbeddingDepth || size > maximumEmbeddedTypes) return [beyondLimit];
        const isSame = (other: Reached): boolean => identical(other.type, step.type);
        if (this.seen.get(familyOf(step.type))?.some(isSame)) continue;
        const family = remember(level, familyOf(step.type), () => []);
        let reached = family.find(isSame);
        if (!reached) {
          reached = { type: step.type, arrivals: [], pathCount: 0 };
          family.push(reached);
          size++;
        }
        reached.arrivals.push({ from, step });
        reached.pathCount += from.pathCount;
      }
    }
    this.size = size;
    for (const [family, added] of level) remember(this.seen, family, () => []).push(...added);
    return [...level.values()].flat();
  }
}

/** Identical types are of one family, which makes them quick to find. */
function familyOf(type: Type): unknown {
  return type.kind === 'named' ? type.definition : type.kind;
}

const beyondLimit: Reached = {
  type: unknown(`embedding goes past ${maximumEmbeddingDepth} levels or ${maximumEmbeddedTypes} types`),
  arrivals: [],
  pathCount: 1,
};

function membersAt(reached: Reached, { declared, through }: Declared, limit: number): Member[] {
  return pathsTo(reached, limit).map(path => ({ declared, path, holder: reached.type, through }));
}

function pathsTo(reached: Reached, limit: number): Step[][] {
  if (reached.arrivals.length === 0) return limit > 0 ? [[]] : [];
  const paths: Step[][] = [];
  for (const { from, step } of reached.arrivals) {
    if (paths.length >= limit) break;
    for (const path of pathsTo(from, limit - paths.length)) paths.push([...path, step]);
  }
  return paths;
}

/** Methods come first: they are known from the skim, while fields cost a parse. */
function declaredIn(type: Type, name: MemberName, viewpoint: Viewpoint): Declared | undefined {
  const method = type.kind === 'named' ? type.definition.methods(viewpoint).get(name.name) : undefined;
  if (method && sameName(method, name)) return { declared: method, through: [] };
  const source = memberSource(type);
  if (source.kind === 'struct') {
    const field = fieldsByName(source).get(name.name);
    return field && sameName(field, name) ? { declared: field, through: [] } : undefined;
  }
  const listed = source.kind === 'interface' ? typeSetOf(source).methods.get(nameKey(name)) : undefined;
  return listed && { declared: listed.method, through: listed.through };
}

function allDeclaredIn(type: Type, viewpoint: Viewpoint): Declared[] {
  const source = memberSource(type);
  if (source.kind === 'interface') {
    return [...typeSetOf(source).methods.values()].map(({ method, through }) => ({
      declared: method,
      through,
    }));
  }
  const methods = type.kind === 'named' ? type.definition.methods(viewpoint).values() : [];
  const fields = source.kind === 'struct' ? fieldsByName(source).values() : [];
  return [...methods, ...fields].map(declared => ({ declared, through: [] }));
}

function gapIn(type: Type): Unknown | undefined {
  const unreadable =
    type.kind === 'named' && !type.definition.local && type.definition.package?.unreadableFiles[0];
  if (unreadable) return unknown(`\`${unreadable.path}\` may declare more methods, but ${unreadable.reason}`);
  const source = memberSource(type);
  if (source.kind === 'unknown') return source;
  return source.kind === 'interface' ? typeSetOf(source).unknown : undefined;
}

/** A type parameter has the methods of its constraint, and never fields. */
function memberSource(type: Type): Type {
  if (type.kind !== 'typeParameter') return underlying(type);
  const constraint = underlying(type.constraint.value);
  return constraint.kind === 'interface' || constraint.kind === 'unknown' ? constraint : type;
}

const fieldIndexes = new WeakMap<Struct, Map<string, StructField>>();

function fieldsByName(struct: Struct): ReadonlyMap<string, StructField> {
  return remember(fieldIndexes, struct, () => {
    return new Map(struct.fields.filter(field => field.name !== '_').map(field => [field.name, field]));
  });
}
