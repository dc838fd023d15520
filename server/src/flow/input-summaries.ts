// The part of a summary that concerns one input: from the function's body, or from the table of primitives.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { PrimitiveAction } from '../libraries/primitives';
import { isIndirect, overlap, startsWith, staysInside, steps, type Path } from '../types/paths';
import { inputsOf, receiverInput } from './functions';
import {
  noWitness,
  type Effect,
  type EscapeReason,
  type InputSummary,
  type Summaries,
  type Transfer,
} from './summary';
import { argumentStep, closureSteps, exposedBy, holdingOf, type Holding } from './tracking/holdings';
import { track } from './tracking/track';
import { addEffect } from './tracking/tracker';

export const untouched: InputSummary = { effects: [], transfers: [], changesCopy: false };

export function summariseInput(checker: Checker, summaries: Summaries, input: number): InputSummary {
  const variable = inputsOf(checker)[input];
  if (!variable) return untouched;
  const tracked = track(checker, summaries, variable, 'summary');
  const effects = new Map<string, Effect>();
  for (const { kind, path, detail, certain, later, under, witness } of tracked.effects) {
    // What a function does to its own copy of an argument is nothing to a caller.
    if (input === receiverInput || !staysInside(path) || (kind !== 'read' && kind !== 'write'))
      addEffect(effects, { kind, path, detail, certain, later, under, witness });
  }
  const transfers = tracked.transfers.map(({ to, index, into, holding, witness }) => {
    const at = holding.at.map(step =>
      step.startsWith(closureSteps.captured) ? closureSteps.captured : step,
    );
    return { to, index, into, holding: { ...holding, at }, witness };
  });
  const writesCopy = tracked.effects.some(({ kind, path }) => kind === 'write' && staysInside(path));
  const isValue = input === receiverInput && !checker.declaration.receiver?.pointer;
  return {
    effects: [...effects.values()],
    transfers,
    changesCopy: tracked.changesCopy || (isValue && writesCopy),
  };
}

/** Whether the function gives out no other way to that part of a local variable than as its result of that number. */
export function leavesOnlyAsResult(
  checker: Checker,
  summaries: Summaries,
  { variable, path }: { readonly variable: Variable; readonly path: Path },
  result: number,
): boolean {
  const { effects, transfers } = track(checker, summaries, variable, 'everyValue');
  const reaches = (exposed: Path): boolean =>
    exposed.at(-1) === steps.beyond
      ? exposed.length <= path.length && startsWith(path, exposed.slice(0, -1))
      : overlap(exposed, path) && staysInside(exposed.slice(path.length));
  const isKept = ({ kind, detail }: Effect): boolean =>
    kind === 'escape' || (kind === 'keep' && detail !== 'compared');
  const isResult = ({ to, index, holding }: Transfer): boolean =>
    to === 'result' && index === result && holding.at.every(isIndirect);
  return (
    !effects.some(each => isKept(each) && reaches(each.path)) &&
    transfers.every(each => isResult(each) || !reaches(exposedBy(each.holding)))
  );
}

/** For a function whose body we cannot follow. */
export function unknownSummary(reason: EscapeReason): InputSummary {
  return { ...untouched, effects: [effect('escape', [], reason)] };
}

const pointee = [steps.pointee];
const content = [steps.pointee, 'content'];

export function summaryOfAction(action: PrimitiveAction): InputSummary {
  const summary = (effects: Effect[], ...transfers: Transfer[]): InputSummary => ({
    ...untouched,
    effects,
    transfers,
  });
  const [reads, writes] = [effect('read', pointee), effect('write', pointee)];
  const gives = (holding: Holding): Transfer => ({
    to: 'result',
    index: 0,
    into: [],
    holding,
    witness: noWitness,
  });
  const puts = (index: number, into: Path, of: Path): Transfer => ({
    ...gives(holdingOf([], of, false)),
    to: 'input',
    index,
    into,
  });
  switch (action) {
    case 'ignores':
      return untouched;
    case 'reads':
      return summary([reads]);
    case 'writes':
      return summary([reads, writes]);
    case 'locks':
    case 'unlocks':
      return summary([
        reads,
        effect('write', pointee, 'lock'),
        effect(action === 'locks' ? 'lock' : 'unlock', pointee),
      ]);
    case 'calls':
      return summary([effect('call', [])]);
    case 'startsGoroutine':
      return summary([{ ...effect('call', []), later: true }, effect('keep', [steps.beyond], 'goroutine')]);
    case 'loads':
      return summary([reads], gives(holdingOf([], content, false)));
    case 'swaps':
      return summary([reads, writes], gives(holdingOf([], content, false)));
    case 'lists':
      return summary([reads], ...[0, 1].map(index => puts(1, [argumentStep('', index)], content)));
    case 'isStored':
      return summary([], puts(receiverInput, content, []), gives(holdingOf([], [], false)));
    case 'isReturned':
      return summary([], gives(holdingOf([], [], false)));
    case 'isCloned':
      return summary(
        [reads],
        gives(holdingOf(pointee, pointee, false)),
        gives(holdingOf([steps.key], [steps.key], false)),
      );
  }
}

function effect(kind: Effect['kind'], path: Path, detail = ''): Effect {
  return { kind, path, detail, certain: true, later: false, witness: noWitness };
}
