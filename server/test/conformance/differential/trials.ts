// Tries every receiver plan and automatic fix on seeded programs, and has Go judge the edited programs.
import { isDeepStrictEqual } from 'node:util';
import { finish } from '../../../src/base/task';
import { mergeSettings } from '../../../src/features/config/configuration';
import { automaticFix, diagnose } from '../../../src/features/diagnostics';
import { applyEdits, type Plan } from '../../../src/refactorings/plan';
import { changeReceivers } from '../../../src/refactorings/receivers/actions';
import { selfInstance } from '../../../src/types/substitution';
import { openFixture, root } from '../../support/fixture';
import { formatted, runAll, type Outcome } from './batch';
import { scratchWriters } from './declarations';
import { randomProgram, type Files, type RandomProgram } from './programs';

export interface Change {
  /** What the counts are grouped by, such as `to pointers`. */
  readonly group: string;
  readonly title: string;
  readonly verdict: Plan['verdict'];
  /** True for a safe plan, and for any automatic fix of a fault that cannot show in the output. */
  readonly keepsOutput: boolean;
  readonly files: Files;
  /** What the planner or a rule threw. */
  readonly crash?: string;
}

export interface Trial extends Change {
  readonly program: RandomProgram;
  readonly before: Outcome;
  readonly after: Outcome;
  readonly isFormatted: boolean;
}

/** It bounds the memory that the compiler needs for one package. */
const programsPerBinary = 250;

export function runTrials(
  first: number,
  count: number,
  changesOf: (program: RandomProgram) => Change[],
): Trial[] {
  const trials: Trial[] = [];
  for (let done = 0; done < count; done += programsPerBinary) {
    const written = Array.from({ length: Math.min(programsPerBinary, count - done) }, (_, index) =>
      randomProgram(first + done + index),
    );
    const programs = formatted(written.map(({ files }) => files)).map((files, index) => ({
      ...written[index],
      files,
    }));
    const changes = programs.map(changesOf);
    const versions = programs.map(({ files }, index) =>
      [files, ...changes[index].map(change => change.files)].filter(
        (each, at, all) => all.findIndex(other => isDeepStrictEqual(each, other)) === at,
      ),
    );
    const outcomes = runAll(versions);
    const all = versions.flat();
    const tidy = new Map(formatted(all).map((files, index) => [all[index], files]));
    programs.forEach((program, index) => {
      for (const change of changes[index]) {
        const version = versions[index].find(each => isDeepStrictEqual(each, change.files));
        const isFormatted = isDeepStrictEqual(tidy.get(version), version);
        trials.push({
          ...change,
          program,
          before: outcomes.get(program.files),
          after: outcomes.get(version),
          isFormatted,
        });
      }
    });
  }
  return trials;
}

/** Both directions, the other receiver for each of up to three methods, each explicit copy, and each automatic fix. */
export function ourChanges({ seed, files, typeName, typeFile, visibleRules }: RandomProgram): Change[] {
  const fixture = openFixture(archiveOf(files));
  const changes: Change[] = [];
  const crashed = (group: string, title: string, error) => {
    changes.push({ group, title, verdict: 'blocked', keepsOutput: false, files, crash: error.stack });
  };
  const isSafe = ({ verdict }: Plan) => verdict === 'safe';
  const attempt = (group: string, title: string, planning: () => Plan | undefined, promises = isSafe) => {
    try {
      const plan = planning();
      if (!plan || (plan.verdict !== 'blocked' && plan.edits.length === 0)) return;
      const edited = [...applyEdits(plan.edits)].map(([file, text]) => [
        file.path.slice(root.length + 1),
        text,
      ]);
      const { verdict } = plan;
      const keepsOutput = promises(plan);
      changes.push({
        group,
        title,
        verdict,
        keepsOutput,
        files: { ...files, ...Object.fromEntries(edited) },
      });
    } catch (error) {
      crashed(group, title, error);
    }
  };

  const type = selfInstance(fixture.type(typeName, typeFile));
  const methods = [...type.definition.methods(fixture.scope(typeFile).viewpoint).values()];
  const chosen = methods.filter((_, index) => (index + seed) % methods.length < 3);
  const requests = [
    { type, to: 'pointer' },
    { type, to: 'value' },
    ...chosen.map(only => ({ type, only, to: only.receiver === 'pointer' ? 'value' : 'pointer' })),
  ];
  for (const request of requests) {
    const action = changeReceivers(fixture.program, request);
    const subject = 'only' in request ? 'one method' : 'all methods';
    attempt(`${subject} to ${request.to}`, action.title, () => finish(action.plan()));
  }
  for (const only of methods.filter(
    ({ name, receiver }) => receiver === 'value' && scratchWriters.includes(name),
  )) {
    const action = changeReceivers(fixture.program, { type, to: 'pointer', only, keepsCopy: true });
    attempt('one method to pointer, with a copy', action.title, () => finish(action.plan()));
  }
  for (const name of Object.keys(files).filter(each => each.endsWith('.go'))) {
    const onFailure = (error: unknown, rule: string) => crashed(`check of ${rule}`, `Check ${rule}`, error);
    for (const diagnostic of finish(diagnose(fixture.scope(name), mergeSettings(), onFailure))) {
      const { rule, message } = diagnostic;
      attempt(
        `fix of ${rule}`,
        `Fix ${rule}: ${message}`,
        () => finish(automaticFix(diagnostic)),
        () => !visibleRules.includes(rule),
      );
    }
  }
  return changes;
}

/** A planner that only adds the stars, and calls that safe. The trials must catch it. */
export function starsOnly({ files, typeName, typeFile }: RandomProgram): Change[] {
  const text = files[typeFile].replaceAll(`func (r ${typeName}`, `func (r *${typeName}`);
  return [
    {
      group: 'stars only',
      title: 'Add stars',
      verdict: 'safe',
      keepsOutput: true,
      files: { ...files, [typeFile]: text },
    },
  ];
}

/** The promise that the trial broke, if any. */
export function faultOf({ crash, before, after, keepsOutput, isFormatted }: Trial): string | undefined {
  if ('errors' in before) return 'the generated program does not compile';
  if (crash) return 'our code throws';
  if ('errors' in after) return 'the edited program does not compile';
  // A safe plan assumes that the program does not rely on a panic, so it may remove one.
  const firstPanic = before.output.indexOf('panic');
  const isAlike =
    firstPanic < 0
      ? before.output === after.output
      : after.output.startsWith(before.output.slice(0, firstPanic));
  if (keepsOutput && !isAlike) return 'the output changes';
  return isFormatted ? undefined : 'gofmt would change the edited program';
}

export function archiveOf(files: Files): string {
  return Object.entries(files)
    .map(([name, text]) => `-- ${name} --\n${text}`)
    .join('');
}
