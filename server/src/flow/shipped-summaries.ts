// The summaries that come with the shipped standard library, which has no bodies. scripts/stdlib makes
// them with this same analysis. A path is stored as its steps with spaces between, and flags as bits.
import { remember } from '../base/remember';
import { pathKey, type Path } from '../types/paths';
import { ProjectBuild } from '../workspace/build';
import type { PackageSource } from '../workspace/model';
import { localNameOf, type DeclaredFunction } from './functions';
import {
  noWitness,
  type Effect,
  type EffectKind,
  type InputSummary,
  type NilBehaviour,
  type SideEffectKind,
  type SideEffects,
  type Transfer,
} from './summary';

export interface WholeSummary {
  readonly inputs: readonly InputSummary[];
  readonly onNil: readonly NilBehaviour[];
  readonly sideEffects: SideEffects;
  readonly freshResults: readonly number[];
}

type StoredEffect = [
  kind: EffectKind,
  path: string,
  detail: string,
  flags: number,
  name: string,
  under?: string,
];
type StoredTransfer = [
  to: Transfer['to'],
  index: number,
  into: string,
  at: string,
  of: string,
  flags: number,
  name: string,
  replaced: [string, number][],
];
type StoredInput = [effects: StoredEffect[], transfers: StoredTransfer[], changesCopy: number];
export type StoredSummary = [
  inputs: StoredInput[],
  onNil: number[],
  written: readonly number[],
  beyond: SideEffectKind | '',
  fresh: readonly number[],
];

const unpacked = new WeakMap<PackageSource, Map<string, StoredSummary>>();
const decoded = new WeakMap<StoredSummary, WholeSummary>();

export function shippedSummaryOf({
  package: source,
  declaration,
}: DeclaredFunction): WholeSummary | undefined {
  // An internal package's functions differ between releases, while the others keep their meaning.
  if (source.origin !== 'shipped' && (source.origin !== 'goroot' || /\binternal\b/.test(source.importPath)))
    return undefined;
  const stored = remember(unpacked, source, () => {
    const text = ProjectBuild.of(source).project.shipped.summaries(source.importPath);
    return new Map(Object.entries(JSON.parse(text ?? '{}') as Record<string, StoredSummary>));
  }).get(localNameOf(declaration));
  return stored && remember(decoded, stored, decodeSummary);
}

export function encodeSummary({ inputs, onNil, sideEffects, freshResults }: WholeSummary): StoredSummary {
  const storedInputs = inputs.map(({ effects, transfers, changesCopy }): StoredInput => [
    effects.map(({ kind, path, detail, certain, later, under, witness }) => {
      const stored: StoredEffect = [
        kind,
        pathKey(path),
        detail,
        bits(certain, later, witness.isIndirect ?? false),
        kind === 'escape' ? witness.name : '',
      ];
      if (under) stored.push(pathKey(under));
      return stored;
    }),
    transfers.map(({ to, index, into, holding: { at, of, isAlias, certain, replaced }, witness }) => [
      to,
      index,
      pathKey(into),
      pathKey(at),
      pathKey(of),
      bits(isAlias, certain, witness.isIndirect ?? false),
      to === 'input' ? witness.name : '',
      replaced.map(({ part, always }) => [pathKey(part), bits(always)]),
    ]),
    bits(changesCopy),
  ]);
  const storedNil = onNil.map(({ checks, survives, fault, isPassedOn }) =>
    bits(checks, survives, fault !== undefined, isPassedOn),
  );
  return [storedInputs, storedNil, sideEffects.inputs, sideEffects.beyond?.kind ?? '', freshResults];
}

export function decodeSummary([inputs, onNil, written, beyond, freshResults]: StoredSummary): WholeSummary {
  return {
    inputs: inputs.map(([effects, transfers, changesCopy]) => ({
      effects: effects.map(decodeEffect),
      transfers: transfers.map(decodeTransfer),
      changesCopy: bit(changesCopy, 0),
    })),
    onNil: onNil.map(flags => ({
      checks: bit(flags, 0),
      survives: bit(flags, 1),
      fault: bit(flags, 2) ? noWitness : undefined,
      isPassedOn: bit(flags, 3),
    })),
    sideEffects: {
      inputs: written,
      beyond: beyond === '' ? undefined : { kind: beyond, witness: noWitness },
    },
    freshResults,
  };
}

function decodeEffect([kind, path, detail, flags, name, under]: StoredEffect): Effect {
  return {
    kind,
    path: pathFrom(path),
    detail,
    certain: bit(flags, 0),
    later: bit(flags, 1),
    under: under === undefined ? undefined : pathFrom(under),
    witness: { ...noWitness, name, isIndirect: bit(flags, 2) },
  };
}

function decodeTransfer([to, index, into, at, of, flags, name, parts]: StoredTransfer): Transfer {
  const replaced = parts.map(([part, always]) => ({ part: pathFrom(part), always: bit(always, 0) }));
  const holding = {
    at: pathFrom(at),
    of: pathFrom(of),
    isAlias: bit(flags, 0),
    certain: bit(flags, 1),
    replaced,
  };
  return {
    to,
    index,
    into: pathFrom(into),
    holding,
    witness: { ...noWitness, name, isIndirect: bit(flags, 2) },
  };
}

function pathFrom(key: string): Path {
  return key === '' ? [] : key.split(' ');
}

function bits(...flags: boolean[]): number {
  return flags.reduce((sum, flag, place) => sum | (Number(flag) << place), 0);
}

function bit(flags: number, place: number): boolean {
  return (flags & (1 << place)) !== 0;
}
