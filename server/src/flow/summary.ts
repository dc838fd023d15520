// What a function does, in terms that its callers can use. A summary holds no syntax nodes and no types,
// so it outlives parsed bodies, and the standard library's can be stored.
import type { Declaration } from '../syntax/declaration';
import type { Span } from '../syntax/positions';
import type { Site } from '../syntax/source-file';
import type { Path } from '../types/paths';
import type { DeclaredFunction } from './functions';
import type { Holding } from './tracking/holdings';

/** Each part of a summary is worked out when it is first asked for, and follows only the calls that matter to it. */
export interface Summaries {
  ofInput(subject: DeclaredFunction, input: number): InputSummary;
  /** `part` leads from the input to the pointer or map that is taken to be nil. */
  onNil(subject: DeclaredFunction, input: number, part: Path): NilBehaviour;
  sideEffects(subject: DeclaredFunction): SideEffects;
  /** The result always points to memory that the call has allocated and nothing else leads to, or is nil. */
  isResultFresh(subject: DeclaredFunction, result: number): boolean;
  /** Takes note of what an analysis has cost, in the tracker's units. */
  spend(work: number): void;
}

/** All that may happen to one input and to the memory that it leads to, in the function or in any that it calls. */
export interface InputSummary {
  readonly effects: readonly Effect[];
  readonly transfers: readonly Transfer[];
  /** A part of a copy of the input is assigned to. */
  readonly changesCopy: boolean;
  /** It grew so large that its paths were cut at their second pointer. */
  readonly isWidened?: boolean;
}

export interface Effect {
  readonly kind: EffectKind;
  /** From the input. A path that stays inside it concerns the function's own copy. */
  readonly path: Path;
  /** For `call` the method's name, for `reflect` the library's id, for `escape` and `keep` the reason.
   * A write has `append` if it lies past the end of a slice, and `lock` if it is a lock's own state. */
  readonly detail: string;
  /** It does happen on some way through the function. Otherwise we only failed to rule it out. */
  readonly certain: boolean;
  /** It happens in a goroutine, or in a closure that the function may not call itself. */
  readonly later: boolean;
  /** For a write, the lock that is always held there. */
  readonly under?: Path | undefined;
  readonly witness: Witness;
}

export type EffectKind =
  | 'read'
  | 'write'
  /** A send, a receive or a `close`. */
  | 'channel'
  | 'lock'
  | 'unlock'
  /** The interface at the path has a method called; with no name, the function value there is called. */
  | 'call'
  /** The interface at the path goes to a library of the table. */
  | 'reflect'
  /** Pointers to the part are copied to another place in the input, whose path is the `detail`. */
  | 'move'
  /** The address of the part goes where we cannot follow, so anything may happen to it and to all behind it. */
  | 'escape'
  /** The address is put to a use that outlasts the call or tells copies apart. What is then done is known. */
  | 'keep';

export type EscapeReason =
  | 'functionValue'
  | 'interfaceMethod'
  | 'noBody'
  | 'unresolved'
  | 'unsafe'
  | 'global'
  | 'heap'
  | 'channel'
  | 'panic'
  | 'limit';

export type KeepReason = 'goroutine' | 'closure' | 'library' | 'compared';

/** A value that leads to the input's memory is returned, or is put where another input leads. */
export interface Transfer {
  readonly to: 'result' | 'input';
  readonly index: number;
  /** Where in that input. If it ends in an `argumentStep`, the function or method there is called with the value. */
  readonly into: Path;
  readonly holding: Holding;
  readonly witness: Witness;
}

/** What a function does when a pointer or map among its inputs is nil. */
export interface NilBehaviour {
  /** It compares it with nil, itself or in a callee. */
  readonly checks: boolean;
  /** Some way through it ends without a panic. */
  readonly survives: boolean;
  /** The first place at which some way through it panics by using it. */
  readonly fault: Witness | undefined;
  /** The nil goes where we do not follow it. */
  readonly isPassedOn: boolean;
}

/** What a function does besides computing its results. */
export interface SideEffects {
  /** The inputs through which it may write. */
  readonly inputs: readonly number[];
  /** The first thing found that goes beyond those. Once there is one, nothing else is looked for. */
  readonly beyond: { readonly kind: SideEffectKind; readonly witness: Witness } | undefined;
}

export type SideEffectKind = 'global' | 'sharedMemory' | 'waits' | 'goroutine' | 'unknownCode';

/** The code that shows a fact. */
export interface Witness {
  /** Absent in the shipped standard library. */
  readonly declaration: Declaration | undefined;
  /** From the start of the declaration, so that it holds while other declarations are edited. */
  readonly span: Span;
  /** How many calls down from the summarised function it is. */
  readonly distance: number;
  /** The variable or callee that a sentence should name, as it is written there. */
  readonly name: string;
  /** The code is a call of a library, and the fact lies somewhere inside that. */
  readonly isIndirect?: boolean;
}

export function witnessAt(declaration: Declaration, { start, end }: Span, name = ''): Witness {
  return {
    declaration,
    span: { start: start - declaration.start, end: end - declaration.start },
    distance: 0,
    name,
  };
}

/** For a fact that no line of source shows. */
export const noWitness: Witness = {
  declaration: undefined,
  span: { start: 0, end: 0 },
  distance: 0,
  name: '',
};

export function siteOfWitness({ declaration, span }: Witness): Site | undefined {
  if (!declaration) return undefined;
  return {
    file: declaration.file,
    span: { start: declaration.start + span.start, end: declaration.start + span.end },
  };
}
