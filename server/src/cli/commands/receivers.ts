import { sep } from 'node:path';
import { Argument, type Command } from 'commander';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { counted, printable } from '../../explain/document';
import { messageToTerminal } from '../../explain/terminal';
import type { Lens } from '../../features/lens';
import type { DeclaredType } from '../../features/method-sets';
import { groupByKind, weightOf } from '../../refactorings/consequences';
import { applyEdits, risksOnly, type Plan, type Verdict } from '../../refactorings/plan';
import { changeReceivers } from '../../refactorings/receivers/actions';
import { InputError } from '../../workspace/workspace';
import { exitWith, notice, print, printableJson, terminal } from '../output';
import { placeText, printedPlaceOf, shownPath } from '../places';
import { addCommand, complete, requireUnchanged, withLens, type CommonOptions } from '../session';
import { typesMatching } from '../types';
import { writeAll, type Rewrite } from '../write-all';

interface Options extends CommonOptions {
  readonly type: string;
  readonly write?: boolean;
  readonly force?: boolean;
}

export function addReceivers(program: Command): void {
  addCommand(program, 'receivers')
    .description("give a type's methods one kind of receiver, and say what that would change")
    .addArgument(new Argument('<kind>', 'the kind to change to').choices(['pointer', 'value']))
    .argument('<package>', 'the folder or import path that declares the type')
    .requiredOption('--type <name>', 'the type')
    .option('--write', 'apply the plan if it is safe')
    .option('--force', 'with --write, apply a risky plan too')
    .action(receivers);
}

function receivers(to: 'pointer' | 'value', pattern: string, options: Options): Promise<void> {
  return withLens(options, async lens => {
    const { type } = onlyType(lens, pattern, options.type);
    const action = changeReceivers(lens.program, { type, to });
    const plan = complete(lens.perform(`planning "${action.title}"`, action.plan()));
    if (!plan) return;
    const rewrites = [...applyEdits(plan.edits)]
      .map(([{ path, text }, after]) => ({ path, before: text, after }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    const diff = rewrites.map(diffOf).join('');

    // Before printing, so that a reader who leaves early cannot cut the writing short.
    const outcome = options.write ? write(lens, plan, rewrites, options) : undefined;
    await print(options.format === 'json' ? [asJson(plan, diff)] : asText(plan, diff));
    if (outcome) notice(outcome);
  });
}

function onlyType(lens: Lens, pattern: string, name: string): DeclaredType {
  const [first, ...others] = typesMatching(lens, [pattern], name);
  if (first && others.length === 0) return first;
  const packages = [first, ...others].map(each => each?.scope.package.source.importPath);
  throw new InputError(`Several packages declare ${name}: ${packages.join(', ')}. Name one of them.`);
}

/** Writes the plan's edits if its verdict allows that, and returns a sentence that says what happened. */
function write(lens: Lens, { verdict }: Plan, rewrites: readonly Rewrite[], { force }: Options): string {
  if (verdict === 'safe' || (verdict === 'risky' && force)) {
    requireUnchanged(lens);
    writeAll(rewrites);
    return `Changed ${counted(rewrites.length, 'file')}.`;
  }
  exitWith('findings');
  const remedy = verdict === 'risky' ? ' Add --force to apply it all the same.' : '';
  return `No file was changed, because the plan is ${verdict}.${remedy}`;
}

function diffOf({ path, before, after }: Rewrite): string {
  const name = shownPath(path).replaceAll(sep, '/').replace(/^\//, '');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
}

function asJson(plan: Plan, diff: string): string {
  const consequences = plan.consequences.map(({ site, message, kind }) => ({
    ...printedPlaceOf(site),
    message,
    weight: weightOf({ kind }),
    kind,
  }));
  return printableJson({
    verdict: plan.verdict,
    onlyExportedApi: risksOnly(plan, 'exportedApi'),
    consequences,
    diff,
  });
}

const meanings: Record<Verdict, string> = {
  safe: 'The change causes no compile error, and the code behaves as before.',
  risky: 'The change causes no compile error, but behaviour or exported API may change.',
  blocked: 'The code would not compile, or that cannot be told.',
};

const placesOfKind = 5;

function asText(plan: Plan, diff: string): string[] {
  // A patch tool needs the carriage returns of the files, which are harmless before a line feed.
  const lines = diff.split('\n').slice(0, -1);
  return [
    ...lines.map(line => (line.endsWith('\r') ? `${printable(line.slice(0, -1))}\r` : printable(line))),
    ...groupByKind(plan.consequences).flatMap(({ heading, weight, consequences }) => [
      `${heading} (${counted(consequences.length, 'place')}):`,
      ...consequences
        .slice(0, placesOfKind)
        .map(
          ({ site, message }) => `  ${placeText(site)}: ${weight}: ${messageToTerminal(message, terminal)}`,
        ),
      ...(consequences.length > placesOfKind
        ? [`  and ${consequences.length - placesOfKind} more, which --format json lists`]
        : []),
    ]),
    `${plan.verdict}: ${meaningOf(plan)}`,
  ];
}

function meaningOf(plan: Plan): string {
  if (plan.verdict === 'safe' && plan.edits.length === 0) return 'There is nothing to change.';
  if (risksOnly(plan, 'exportedApi'))
    return 'Your code behaves as before. Only code outside this workspace may need a change.';
  if (risksOnly(plan, 'cure', 'likelyCure')) return 'Changes that were lost now reach the caller.';
  return meanings[plan.verdict];
}
