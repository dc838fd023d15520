// What every command that reads Go does before and after its own work.
import { Option, type Command } from 'commander';
import { finish, type Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { counted } from '../explain/document';
import { describeFailure, Lens, type Gaps, type Subject } from '../features/lens';
import { keepHeapSmall } from '../runtime/heap';
import { host, loadShippedParser } from '../runtime/installation';
import { Observations } from '../workspace/observations';
import { Reach } from '../workspace/reach';
import { InputError, type Match } from '../workspace/workspace';
import { exitWith, notice, showProgress } from './output';
import { placeText, shownPath } from './places';

export interface CommonOptions<Format = 'text' | 'json'> {
  readonly format: Format;
  readonly tags?: string;
}

export const patternHelp = 'packages, folders or files, as for `go vet` (default: ./...)';

const observations = new Observations(host);

export function addCommand(program: Command, name: string, formats = ['text', 'json']): Command {
  return program
    .command(name)
    .addOption(new Option('--format <format>', 'how to print').choices(formats).default('text'))
    .option('--tags <list>', 'build tags, separated by commas');
}

export async function withLens(
  { tags }: CommonOptions<string>,
  work: (lens: Lens, gapsOfThreads: Gaps[]) => Promise<void>,
): Promise<void> {
  await loadShippedParser();
  keepHeapSmall(55);
  const lens = new Lens(observations.host, (doing, error) => reportFailure(describeFailure(doing, error)));
  lens.configure({ ...lens.settings, go: { buildTags: tags === undefined ? undefined : [tags] } });
  lens.workspace.setFolders([host.workingFolder]);
  const gapsOfThreads: Gaps[] = [];
  try {
    await work(lens, gapsOfThreads);
  } finally {
    reportGaps([lens.gaps, ...gapsOfThreads]);
  }
}

/** Throws `InputError` if any Go code that was read or searched has changed since, or gained a file. */
export function requireUnchanged({ workspace }: Lens): void {
  const { bodyRevision } = workspace;
  const reach = new Reach(host, folder => workspace.isInstalled(folder));
  const isMutable = (path: string) => reach.isMutable(path);
  finish(observations.review(isMutable, paths => workspace.filesChanged(paths)));
  if (workspace.bodyRevision !== bodyRevision)
    throw new InputError('No file was changed, because the code changed meanwhile. Try again.');
}

export function reportUnread(lens: Lens, subject: Subject): void {
  const unread = lens.unreadIn(subject);
  if (unread) notice(`${placeText(unread.site)}: ${unread.message}`);
}

export function reportFailure(description: string): void {
  exitWith('trouble');
  notice(...description.split('\n'));
}

/** Returns the packages and files that the patterns match. It throws `InputError` for a bad pattern. */
export function match(lens: Lens, patterns: readonly string[]): Match[] {
  const matches = lens.workspace.match(patterns, host.workingFolder);
  if (matches.length === 0) notice(`${patterns.join(' ') || './...'} matched no packages.`);
  return matches;
}

/** Yields the matched files, and shows progress as they are taken. */
export function* filesOf(lens: Lens, matches: readonly Match[]): Generator<FileScope> {
  const total = matches.reduce((sum, { files }) => sum + files.length, 0);
  let taken = 0;
  for (const scope of lens.scopesOf(matches)) {
    showProgress(`${++taken}/${total} ${shownPath(scope.file.path)}`);
    yield scope;
  }
}

export function complete<Result>(task: Task<Result>): Result {
  return finish(task, ({ message }) => showProgress(message));
}

const mostMissingImports = 5;

function reportGaps(gaps: readonly Gaps[]): void {
  for (const problem of new Set(gaps.flatMap(({ problems }) => problems))) notice(problem);
  const reasons = [...new Set(gaps.flatMap(({ missingImports }) => missingImports))];
  for (const reason of reasons.slice(0, mostMissingImports))
    notice(`Answers may be missing, because ${reason}.`);
  const more = reasons.length - mostMissingImports;
  if (more > 0) notice(`${counted(more, 'more import')} ${more === 1 ? 'is' : 'are'} missing.`);
}
