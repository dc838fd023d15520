// Access paths: the way from a value to one of its parts, or to memory that it leads to.
import { remember } from '../base/remember';
import type { Step } from './embedding';
import { fieldNamed } from './fields';
import { underlying } from './substitution';
import { unknown, type Type } from './type';
import { underlyingTypes } from './type-set';

/**
 * Field names, with embedded ones written out, and the steps below.
 * For `g` of a struct type, `g.peer.level` is `['peer', '*', 'level']`.
 */
export type Path = readonly string[];

export const steps = {
  /** To an element of an array. */
  element: '[]',
  /** To what a pointer points to, or to an element of a slice, map or channel. */
  pointee: '*',
  /** To a key of a map. */
  key: '*key',
  /** To anything that can be reached from here through pointers. It ends a path that was cut short. */
  beyond: '…',
} as const;

/** The step into an interface that holds a value of the named type, such as `(*bytes.Buffer)`. */
export function isUnboxing(step: string): boolean {
  return step.startsWith('(');
}

/** After such a step, two copies of a value reach the same memory. */
export function isIndirect(step: string): boolean {
  return step.startsWith('*') || step === steps.beyond || isUnboxing(step);
}

/** The part lies in the value's own memory, so a copy of the value has its own. */
export function staysInside(path: Path): boolean {
  return !path.some(isIndirect);
}

/** The part of the value's own memory in which the path starts. */
export function ownPart(path: Path): Path {
  const leaves = path.findIndex(isIndirect);
  return leaves < 0 ? path : path.slice(0, leaves);
}

/** One is a part of the other, or they are the same. */
export function overlap(a: Path, b: Path): boolean {
  return a.every((step, index) => index >= b.length || b[index] === step);
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && overlap(prefix, path);
}

/** Equal for equal paths. */
export function pathKey(path: Path): string {
  return path.length < 2 ? (path[0] ?? '') : remember(keys, path, joinSteps);
}

const keys = new WeakMap<Path, string>();

function joinSteps(path: Path): string {
  return path.join(' ');
}

/** From a selector's operand to the struct or interface that declares the member. */
export function pathThrough(startsAtPointer: boolean, embedded: readonly Step[]): string[] {
  const path: string[] = startsAtPointer ? [steps.pointee] : [];
  for (const { field, via } of embedded) {
    path.push(field.name);
    if (via === 'pointer') path.push(steps.pointee);
  }
  return path;
}

const lost = unknown('the path leads through a value whose type is not known');

/** The static type of a part. It is unknown inside an interface. */
export function typeAtPath(type: Type, path: Path): Type {
  let part = type;
  for (const step of path) {
    const [structure] = underlyingTypes(part);
    if (!structure) return lost;
    if (isUnboxing(step) && structure.kind !== 'interface') continue;
    if (structure.kind === 'struct') part = fieldNamed(structure.fields, step)?.type ?? lost;
    else if (structure.kind === 'map' && step === steps.key) part = structure.key;
    else if ('element' in structure && step === (structure.kind === 'array' ? steps.element : steps.pointee))
      part = structure.element;
    else return lost;
  }
  return part;
}

const pointerful = new WeakMap<Type, boolean>();

/** Only an invalid type contains itself, and a generic one can do so without ever repeating. */
const maximumNesting = 50;

/** Whether a copy of such a value can lead to memory that the original can change. A string cannot. */
export function holdsPointers(type: Type, depth = 0): boolean {
  const under = underlying(type);
  if (under.kind === 'basic') return under.category === 'unsafePointer';
  if (depth > maximumNesting) return true;
  if (under.kind === 'array') return holdsPointers(under.element, depth + 1);
  if (under.kind === 'typeParameter') {
    const terms = underlyingTypes(under);
    return terms.length === 0 || terms.some(term => holdsPointers(term, depth + 1));
  }
  if (under.kind !== 'struct') return true;
  return remember(pointerful, under, () => {
    pointerful.set(under, true);
    return under.fields.some(field => holdsPointers(field.type, depth + 1));
  });
}
