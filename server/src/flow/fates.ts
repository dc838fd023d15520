// What becomes of an argument that a function takes as an interface.
import type { Checker } from '../checker/checker';
import type { Library } from '../libraries/library';
import { libraryWithId } from '../libraries/table';
import type { Call, Expression } from '../syntax/nodes';
import { isUnboxing, pathKey, steps } from '../types/paths';
import { staticCalleeOf } from './functions';
import { reflectiveUsesAt } from './reflective-calls';
import { summariesFor } from './summaries';
import type { Effect } from './summary';

export interface Fate {
  /** The libraries of the table that get it, from the callee or further down. */
  readonly libraries: readonly Library[];
  readonly isCompared: boolean;
  /** It is stored, returned, or goes where we cannot follow. */
  readonly isOutOfSight: boolean;
}

const unknownFate: Fate = { libraries: [], isCompared: false, isOutOfSight: true };

export function fateOf(checker: Checker, call: Call, argument: Expression): Fate {
  const direct = reflectiveUsesAt(checker, call).filter(use => use.argument === argument);
  if (direct.length > 0)
    return { libraries: direct.map(({ library }) => library), isCompared: false, isOutOfSight: false };
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function' || call.spread || callee.method?.form === 'expression') return unknownFate;
  const subject = staticCalleeOf(callee);
  if (!subject) return unknownFate;

  const { parameters, variadic } = callee.signature;
  const input = Math.min(call.arguments.indexOf(argument) + 1, parameters.length);
  const whole = variadic && input === parameters.length ? steps.pointee : '';
  const { effects, transfers } = summariesFor(checker).ofInput(subject, input);
  const isWhole = ({ path }: Effect): boolean => pathKey(path.filter(step => !isUnboxing(step))) === whole;
  return {
    libraries: effects.flatMap(
      effect => (effect.kind === 'reflect' && isWhole(effect) && libraryWithId(effect.detail)) || [],
    ),
    isCompared: effects.some(({ kind, detail }) => kind === 'keep' && detail === 'compared'),
    isOutOfSight: transfers.length > 0 || effects.some(({ kind }) => kind === 'escape'),
  };
}
