// Tries the receiver refactoring on a real module: `npm run trial -- FOLDER… [OPTIONS]`; see docs/refactoring.md.
// On a copy, it applies each direction to one type at a time, and has Go judge the result.
import { cpSync, realpathSync, rmSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { finish } from '../../server/src/base/task';
import { Program } from '../../server/src/checker/program';
import { groupByKind, weightOf } from '../../server/src/refactorings/consequences';
import { applyEdits, type Plan } from '../../server/src/refactorings/plan';
import { changeReceivers } from '../../server/src/refactorings/receivers/actions';
import { methodsOffered } from '../../server/src/refactorings/receivers/directions';
import type { Site } from '../../server/src/syntax/source-file';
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
    to: { type: 'string' },
    unexported: { type: 'boolean', default: false },
    'plans-only': { type: 'boolean', default: false },
    'test-risky': { type: 'string', default: '1' },
    baseline: { type: 'boolean', default: false },
    diffs: { type: 'boolean', default: false },
  },
});

const directions = (['pointer', 'value'] as const).filter(to => to === (options.to ?? to));

interface Candidate {
  readonly type: Named;
  readonly folder: string;
  readonly label: string;
  readonly methods: readonly Method[];
}

async function main(): Promise<void> {
  if (folders.length === 0)
    throw new Error('usage: npm run trial -- FOLDER… [OPTIONS]; see docs/refactoring.md');
  if (directions.length === 0) throw new Error('--to takes `pointer` or `value`');
  if (!(Number(options.types) >= 1)) throw new Error('--types takes a number above 0');
  if (!(Number(options['test-risky']) >= 0)) throw new Error('--test-risky takes a share from 0 to 1');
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

  return candidatesIn(program, root).flatMap(({ type, folder, label, methods }) =>
    directions.flatMap(to => {
      const changing = methodsOffered(program, type, methods, to);
      if (changing.length === 0) return [];
      const plan = finish(changeReceivers(program, { type, to }).plan());
      const isTested =
        plan.verdict === 'safe' || fractionOf(`${label} ${to}`) < Number(options['test-risky']);
      const trial: Trial = {
        type: `${name}/${label}`,
        exported: isExported(type.definition.name),
        to,
        verdict: plan.verdict,
        outcome:
          plan.verdict === 'blocked'
            ? undefined
            : judge?.outcomeOf(plan.edits, isTested ? folder : undefined),
        baseline: options.baseline ? judge?.outcomeOf(starsOnly(changing), folder) : undefined,
      };
      report(trial, plan, root);
      return trial;
    }),
  );
}

function report(trial: Trial, plan: Plan, root: string): void {
  const { type, to, verdict, outcome } = trial;
  const place = ({ file, span }: Site) => `${relative(root, file.path)}:${file.lines.lineAt(span.start) + 1}`;
  const first = plan.consequences.find(each => weightOf(each) !== 'note');
  const words = [
    isFault(trial) && 'FAULT',
    digest(type).slice(0, 8),
    type,
    `to ${to}:`,
    verdict,
    outcome?.kind,
  ];
  console.log([...words, first && place(first.site), first?.message].filter(Boolean).join(' '));
  if (isFault(trial)) console.log(outcome?.output);
  if (!options.diffs) return;

  for (const { kind, consequences } of groupByKind(plan.consequences))
    for (const { site, message } of consequences.slice(0, 2))
      console.log(`  ${kind} (of ${consequences.length}) ${place(site)} ${message}`);
  for (const [file, text] of applyEdits(plan.edits)) {
    const name = relative(root, file.path);
    const layout = { context: 1, headerOptions: FILE_HEADERS_ONLY };
    console.log(createTwoFilesPatch(name, name, file.text, text, undefined, undefined, layout));
  }
}

/** A sample of `--types` of them is the same in every run, and has nothing to do with their names or order. */
function candidatesIn(program: Program, root: string): Candidate[] {
  const all = program.workspace.match(['./...'], root).flatMap(({ source }) => {
    const owner = program.packageOf(source);
    return [...owner.definedTypes(owner.fullViewpoint)].map(type => ({
      type,
      folder: source.folder,
      label: `${relative(root, source.folder)}:${source.name}.${type.definition.name}`,
      methods: owner.declaredMethods(type.definition, owner.fullViewpoint),
    }));
  });

  return all
    .filter(({ type }) => !options.unexported || !isExported(type.definition.name))
    .filter(({ type, methods }) =>
      directions.some(to => methodsOffered(program, type, methods, to).length > 0),
    )
    .sort((a, b) => digest(a.label).localeCompare(digest(b.label)))
    .slice(0, Number(options.types));
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Texts are spread evenly from 0 up to 1. */
function fractionOf(text: string): number {
  return parseInt(digest(text).slice(0, 8), 16) / 2 ** 32;
}

runScript(main);
