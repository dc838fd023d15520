// Types whose values must not be copied.
import { remember } from '../base/remember';
import { lookup } from '../types/lookup';
import { typeAtPath, type Path } from '../types/paths';
import { underlying } from '../types/substitution';
import type { Named, Type, Viewpoint } from '../types/type';

export interface NoCopyPart {
  /** The fields that lead to it; empty when it is the type itself. */
  readonly path: readonly string[];
  readonly type: Named;
  readonly kind: 'lock' | 'atomic' | 'builder' | 'marker';
}

/** The first lock, atomic, `strings.Builder` or no-copy marker that a value of the type holds in its own memory. */
export function findNoCopyPart(type: Type, viewpoint: Viewpoint): NoCopyPart | undefined {
  if (type.kind !== 'named') return searchForPart(type, viewpoint);
  const known = remember(knownParts, type, () => new Map<Viewpoint['testFolder'], { part?: NoCopyPart }>());
  return remember(known, viewpoint.testFolder, () => ({ part: searchForPart(type, viewpoint) })).part;
}

/** Each of a type's methods asks. Test files may add a `Lock`, so their answer is kept apart. */
const knownParts = new WeakMap<Named, Map<Viewpoint['testFolder'], { part?: NoCopyPart }>>();

function searchForPart(type: Type, viewpoint: Viewpoint): NoCopyPart | undefined {
  const seen = new Set<Type>();
  const search = (part: Type, path: readonly string[]): NoCopyPart | undefined => {
    if (seen.has(part) || path.length > 100) return undefined;
    seen.add(part);
    const kind = part.kind === 'named' ? wellKnownKind(part) : undefined;
    if (kind && part.kind === 'named') return { path, type: part, kind };
    const under = underlying(part);
    if (under.kind === 'array') return search(under.element, path);
    if (under.kind !== 'struct') return undefined;
    for (const field of under.fields) {
      const found = search(field.type, [...path, field.name]);
      if (found) return found;
    }
    const marks = part.kind === 'named' && locksByPointer(part, viewpoint);
    return marks ? { path, type: part, kind: under.fields.length === 0 ? 'marker' : 'lock' } : undefined;
  };
  return search(type, []);
}

/** The part lies in a lock, an atomic or the like, whose state is there to be shared. */
export function isInNoCopyPart(type: Type, path: Path, viewpoint: Viewpoint): boolean {
  return path.some((_, index) => {
    const held = findNoCopyPart(typeAtPath(type, path.slice(0, index + 1)), viewpoint);
    return held?.path.length === 0 && held.kind !== 'builder';
  });
}

function wellKnownKind(type: Named): NoCopyPart['kind'] | undefined {
  const { name, package: owner } = type.definition;
  switch (owner?.importPath) {
    case 'sync':
      return /^(?:Mutex|RWMutex|WaitGroup|Once|Cond|Map|Pool)$/.test(name) ? 'lock' : undefined;
    case 'sync/atomic':
      return underlying(type).kind === 'struct' ? 'atomic' : undefined;
    case 'strings':
      return name === 'Builder' ? 'builder' : undefined;
    default:
      return undefined;
  }
}

/** The convention that `go vet` goes by: `*T` has `Lock()` and `Unlock()`, and `T` does not. */
function locksByPointer(type: Named, viewpoint: Viewpoint): boolean {
  return ['Lock', 'Unlock'].every(name => {
    const found = lookup(type, { name, package: undefined }, viewpoint, false);
    const signature = found.kind === 'needsPointer' ? found.member.declared.signature.value : undefined;
    return signature?.kind === 'signature' && signature.parameters.length + signature.results.length === 0;
  });
}
