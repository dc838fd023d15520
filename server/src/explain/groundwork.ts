// What a hover needs that may take too long to work out on the spot. The hover then does without it, and
// says what is outstanding. Whoever asked may do that work, and ask again.
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { Checker } from '../checker/checker';
import { declaredFunctionOf, receiverInput } from '../flow/functions';
import { receiverEffectsOf, type ReceiverEffects } from '../flow/receiver-effects';
import { summariesOf } from '../flow/summaries';
import { findImplementers } from '../search/implementations';
import { findOverrides } from '../search/overrides';
import type { Member } from '../types/embedding';
import type { Pairing } from '../types/fit';
import type { Definition, Method, Named } from '../types/type';
import { FetchFailed, unlessUnfetched, type Unfetched } from '../workspace/unfetched';

export interface Outstanding {
  /** A search reads the whole workspace, and no hover waits for one. */
  readonly kind: 'summary' | 'search';
  readonly task: () => Task<void>;
}

/** Summaries that a hover works out before it lets other messages in. */
const patience = 3;

export class Groundwork {
  readonly outstanding: Outstanding[] = [];
  /** Why a summary is missing, if a file that it needs could not be fetched. */
  failure: FetchFailed | undefined;

  constructor(private readonly checker: Checker) {}

  /** Undefined for an interface's method too. */
  effectsOf(method: Method): ReceiverEffects | undefined {
    const { program, source } = this.checker.scope.package;
    const subject = declaredFunctionOf(method);
    if (!subject) return undefined;
    const summaries = summariesOf(program);
    const putOff = (miss?: Unfetched): undefined => {
      if (miss instanceof FetchFailed) this.failure = miss;
      else this.outstanding.push({ kind: 'summary', task: () => summaries.prepare(subject, receiverInput) });
    };
    return unlessUnfetched(
      () =>
        summaries.advance(subject, receiverInput, patience, source)
          ? receiverEffectsOf(program, method, source)
          : putOff(),
      putOff,
    );
  }

  implementersOf(wanted: Named): readonly Pairing[] | undefined {
    const { scope, program } = this.checker;
    // Instantiations of a generic interface have different implementers, and no identity to keep them under.
    if (wanted.typeArguments.length > 0) return undefined;
    const known = remember(
      program.resolved(createImplementers),
      scope.package,
      () => new Map<Definition, Pairing[]>(),
    );
    return this.searched(known, wanted.definition, () => findImplementers(scope, wanted, 'brief'));
  }

  /** In other packages than the reader's. */
  overridesOf(method: Method): readonly Member<Method>[] | undefined {
    const { scope, program } = this.checker;
    return this.searched(program.resolved(createOverrides), method, () => findOverrides(scope, method));
  }

  private searched<Key, Found>(
    known: Map<Key, Found>,
    key: Key,
    search: () => Task<Found>,
  ): Found | undefined {
    const found = known.get(key);
    const { program, source } = this.checker.scope.package;
    if (found !== undefined || !program.workspace.isSearchable(source)) return found;
    this.outstanding.push({
      kind: 'search',
      *task() {
        known.set(key, yield* search());
      },
    });
    return undefined;
  }
}

function createImplementers(): Map<object, Map<Definition, Pairing[]>> {
  return new Map();
}

function createOverrides(): Map<Method, Member<Method>[]> {
  return new Map();
}
