// Tries the receiver refactoring on a real module: `npm run trial -- FOLDER… [--types N] [--plans-only]`.
// On a copy, it applies each direction to one type at a time, and has Go judge the result.
import { cpSync, realpathSync, rmSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { finish } from '../../server/src/base/task';
import { Program } from '../../server/src/checker/program';
import { freeReceivers } from '../../server/src/libraries/conventions';
import { weightOf } from '../../server/src/refactorings/consequences';
import { changeReceivers } from '../../server/src/refactorings/receivers/actions';
import { isExported } from '../../server/src/syntax/tokens';
import type { Method, Named } from '../../server/src/types/type';
import { nodeHost } from '../../server/src/workspace/node-host';
import { Workspace } from '../../server/src/workspace/workspace';
import { loadInstalledParser } from '../parser';
import { runScript } from '../script';
import { Judge, starsOnly } from './judge';
import { isFault, summarise, type Trial } from './summary';

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    types: { type: 'string', default: 'Infinity' },
    'plans-only': { type: 'boolean', default: false },
  },
});

interface Candidate {
  readonly type: Named;
  readonly folder: string;
  readonly label: string;
  readonly free: Record<'pointer' | 'value', Method[]>;
}

async function main(): Promise<void> {
  if (folders.length === 0) throw new Error('usage: npm run trial -- FOLDER… [--types N] [--plans-only]');
  await loadInstalledParser();
  const trials = folders.flatMap(folder => {
    // The same place each time lets Go's build cache serve a second run.
    const copy = join(realpathSync(tmpdir()), `receiver-trial-${digest(resolve(folder)).slice(0, 12)}`);
    rmSync(copy, { recursive: true, force: true });
    try {
      cpSync(folder, copy, { recursive: true, filter: path => basename(path) !== '.git' });
      return tryModule(copy, basename(folder));
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  });
  console.log(summarise(trials));
  process.exitCode = trials.some(isFault) ? 1 : 0;
}

function tryModule(root: string, name: string): Trial[] {
  const workspace = new Workspace(nodeHost(join(__dirname, '../../server/stdlib')));
  workspace.setFolders([root]);
  const program = new Program(workspace);
  const judge = options['plans-only'] ? undefined : new Judge(root);

  return candidatesIn(program, root).flatMap(({ type, folder, label, free }) =>
    (['pointer', 'value'] as const).flatMap(to => {
      const changing = free[to === 'pointer' ? 'value' : 'pointer'];
      if (changing.length === 0) return [];
      const plan = finish(changeReceivers(program, { type, to }).plan());
      const trial: Trial = {
        type: `${name}/${label}`,
        exported: isExported(type.definition.name),
        to,
        verdict: plan.verdict,
        outcome: plan.verdict === 'blocked' ? undefined : judge?.outcomeOf(plan.edits, folder),
        baseline: judge?.outcomeOf(starsOnly(changing), folder),
      };
      const [first] = plan.consequences.filter(each => weightOf(each) !== 'note');
      const place =
        first &&
        `${relative(root, first.site.file.path)}:${first.site.file.lines.lineAt(first.site.span.start) + 1}`;
      console.log(
        [
          isFault(trial) ? 'FAULT' : '',
          trial.type,
          `to ${to}:`,
          trial.verdict,
          trial.outcome?.kind,
          place,
          first?.message,
        ]
          .filter(Boolean)
          .join(' '),
      );
      if (isFault(trial)) console.log(trial.outcome?.output);
      return trial;
    }),
  );
}

/** A sample of `--types` of them is the same in every run, and has nothing to do with their names or order. */
function candidatesIn(program: Program, root: string): Candidate[] {
  const all = program.workspace.match(['./...'], root).flatMap(({ source }) => {
    const owner = program.packageOf(source);
    return [...owner.definedTypes(owner.fullViewpoint)].map(type => ({
      type,
      folder: source.folder,
      label: `${relative(root, source.folder)}:${source.name}.${type.definition.name}`,
      free: freeReceivers(owner.declaredMethods(type.definition, owner.fullViewpoint)),
    }));
  });

  return all
    .filter(({ free }) => free.pointer.length + free.value.length > 0)
    .sort((a, b) => digest(a.label).localeCompare(digest(b.label)))
    .slice(0, Number(options.types));
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

runScript(main);
