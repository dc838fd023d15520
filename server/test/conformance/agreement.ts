// Compares our answers with those of go/parser and go/types, for any folder and patterns.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { FileScope } from '../../src/checker/file-scope';
import { Program } from '../../src/checker/program';
import { Declaration } from '../../src/syntax/declaration';
import { nodeHost } from '../../src/workspace/node-host';
import { Workspace } from '../../src/workspace/workspace';
import { Answers, topics, type Fact, type Topic } from './answers';
import { runGo, type GoEnvironment } from './go';
import { unknownMark } from './spelling';

export interface Agreement {
  readonly scores: ReadonlyMap<Topic, Score>;
  /** Files that Go does not compile, with its reason. Nothing in them is compared. */
  readonly rejected: ReadonlyMap<string, string>;
}

export interface Score {
  compared: number;
  readonly wrong: string[];
  readonly unanswered: string[];
}

/** One line of the referee's output. */
export interface FileReport {
  readonly path: string;
  readonly error?: string;
  readonly facts?: readonly Fact[];
}

export async function measureAgreement(
  folder: string,
  patterns: readonly string[],
  env: GoEnvironment,
): Promise<Agreement> {
  const program = openFolder(folder, env);
  const scores = new Map(
    topics.map((topic): [Topic, Score] => [topic, { compared: 0, wrong: [], unanswered: [] }]),
  );
  const rejected = new Map<string, string>();
  for await (const { path, error, facts = [] } of askReferee(folder, patterns, env)) {
    if (error !== undefined) {
      rejected.set(path, error);
      continue;
    }
    const scope = program.scopeAt(path);
    if (!scope) throw new Error(`${path} cannot be read: ${program.workspace.whyUnreadable(path) ?? ''}`);
    const answers = new Answers(scope);
    for (const fact of facts) {
      const [score, ours] = [scores.get(fact.topic), answers.to(fact)];
      if (!score || ours === undefined) continue;
      score.compared++;
      if (ours === fact.answer) continue;
      (ours.includes(unknownMark) ? score.unanswered : score.wrong).push(describeFault(scope, fact, ours));
    }
    Declaration.trimBodies();
  }
  return { scores, rejected };
}

export function openFolder(folder: string, env: GoEnvironment): Program {
  const workspace = new Workspace({ ...nodeHost(join(__dirname, '../../stdlib')), env });
  workspace.setFolders([folder]);
  return new Program(workspace);
}

export async function* askReferee(
  folder: string,
  patterns: readonly string[],
  env: GoEnvironment,
): AsyncGenerator<FileReport> {
  const referee = spawn(buildReferee(env), patterns, {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(referee, 'close');
  try {
    for await (const line of createInterface(referee.stdout)) yield JSON.parse(line) as FileReport;
    await closed;
    if (referee.exitCode !== 0) throw new Error(`the referee failed in ${folder}`);
  } finally {
    referee.kill();
  }
}

/** The Go under test builds it, for this machine, so that it holds that Go's go/types. */
function buildReferee(env: GoEnvironment): string {
  const native = { ...env, GOOS: '', GOARCH: '', GOFLAGS: '', GOWORK: 'off' };
  // For a tool of the module, Go keeps the executable in its build cache and tells where.
  const { ok, output } = runGo(join(__dirname, 'referee'), ['tool', '-n', 'referee'], native);
  if (!ok) throw new Error(`the referee does not build: ${output}`);
  return output.trim();
}

function describeFault({ file }: FileScope, fact: Fact, ours: string): string {
  const { line, column } = file.lines.goPositionAt(fact.start);
  const source = file.textOf(fact).replace(/\s+/g, ' ').slice(0, 60);
  const only = (one: string, other: string): string => {
    const shared = new Set(other.split('\n'));
    return one
      .split('\n')
      .filter(each => !shared.has(each))
      .join(', ')
      .slice(0, 300);
  };
  const subject = [source, fact.subject].filter(Boolean).join(' ');
  return `${file.path}:${line}:${column}: ${subject}: we say "${only(ours, fact.answer)}", Go says "${only(fact.answer, ours)}"`;
}
