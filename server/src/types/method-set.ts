import { embeddingOf, isMethod, type Member } from './embedding';
import { inValueSet, pointerHasMethods } from './lookup';
import type { Method, Type, Viewpoint } from './type';

/** The method sets of `T` and `*T` together, with the methods that did not make it into either. */
export interface MethodSets {
  /** Sorted by name, as are the others. */
  readonly methods: readonly MethodSetEntry[];
  readonly hidden: readonly HiddenMethod[];
  readonly ambiguous: readonly AmbiguousName[];
  /** Why there may be more methods than these. Empty when the sets are complete. */
  readonly unknown: readonly string[];
}

export interface MethodSetEntry {
  readonly member: Member<Method>;
  readonly inValueSet: boolean;
  readonly inPointerSet: boolean;
}

export interface HiddenMethod {
  readonly member: Member<Method>;
  /** The shallower field or method that wins, or the several that collide. */
  readonly by: readonly Member[];
}

/** At least one of the rivals is a method. `count` may exceed the rivals listed. */
export interface AmbiguousName {
  readonly name: string;
  readonly rivals: readonly Member[];
  readonly count: number;
}

/** `type` is the `T`, without a star. Unexported methods of any package are included. */
export function methodSetsOf(type: Type, viewpoint: Viewpoint): MethodSets {
  const embedding = embeddingOf(type);
  const methods: MethodSetEntry[] = [];
  const hidden: HiddenMethod[] = [];
  const ambiguous: AmbiguousName[] = [];
  const inPointerSet = pointerHasMethods(type);
  const names = embedding.membersByName(viewpoint).filter(members => members.some(isMethod));

  for (const members of names.sort(([a], [b]) => compareNames(a.declared.name, b.declared.name))) {
    const [first] = members;
    const resolution = embedding.resolve(first.declared, viewpoint);
    if (resolution.kind !== 'found' && resolution.kind !== 'ambiguous') continue;
    const by = resolution.kind === 'found' ? [resolution.member] : resolution.rivals;
    if (resolution.kind === 'ambiguous') {
      if (by.some(isMethod))
        ambiguous.push({ name: first.declared.name, rivals: by, count: resolution.count });
    } else if (isMethod(resolution.member)) {
      methods.push({ member: resolution.member, inValueSet: inValueSet(resolution.member), inPointerSet });
    }
    for (const member of members.filter(isMethod)) {
      if (member.path.length > first.path.length) hidden.push({ member, by });
    }
  }
  return { methods, hidden, ambiguous, unknown: [...new Set(embedding.gaps().map(gap => gap.reason))] };
}

function compareNames(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
