// Measures the built server beside gopls. Needs Linux and Go. docs/performance.md has the method.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { goEnv } from '../gopls';
import { dist } from '../project';
import { positive, runScript } from '../script';
import { measureCheck, measureVet } from './check';
import { gopls, lensIn } from './contenders';
import { measureSession, measureStart, warmUp } from './editing';
import { Figures } from './figures';
import { growthTable } from './growth';
import { sampleOf, type Sample } from './sample';
import { measureHoversDuringCheck, measureImplementers, measureLongSession, measurePlan } from './searches';

const parts = ['start', 'session', 'searches', 'endurance', 'check', 'growth'] as const;

interface Options {
  readonly runs: number;
  readonly only: readonly (typeof parts)[number][];
  readonly alone?: true;
  readonly warm?: true;
  readonly baseline?: string;
}

const command = new Command('npm run bench --')
  .argument('[folders...]', 'modules whose dependencies are downloaded (default: the standard library)')
  .option('--runs <count>', 'how often to take each measure but the sessions', positive, 5)
  .addOption(new Option('--only <parts...>', 'what to measure').choices(parts).default(parts))
  .option('--alone', 'leave out gopls and go vet')
  .option('--warm', 'leave out gopls with an empty cache, and go vet')
  .option('--baseline <dist>', 'also measure the build in this folder')
  .parse();
const { runs, only, alone, warm: isWarmOnly, baseline } = command.opts<Options>();

const [ours, earlier, cold, warm] = [
  'Go Method Lens',
  'Baseline',
  'gopls, empty cache',
  'gopls or vet, warm',
] as const;

runScript(async () => {
  if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, and so needs Linux.');
  const folders = command.args.length > 0 ? command.args : [join(goEnv('GOROOT'), 'src')];
  const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
  console.log(`${cpus().length} × ${cpus()[0]?.model ?? ''}, Node ${process.version}, ${goEnv('GOVERSION')}`);
  try {
    for (const folder of only.some(part => part !== 'growth') ? folders : []) {
      const figures = new Figures();
      const sample = sampleOf(realpathSync(folder));
      await measureAll(sample, figures, mkdtempSync(join(scratch, 'peers-')));
      console.log(`\n${folder}\n\n${figures.table([ours, earlier, cold, warm])}`);
    }
    if (only.includes('growth')) console.log(`\n${await growthTable(scratch, runs)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});

/** The contenders take turns, so that a slow spell of the machine hits them all. */
async function measureAll(sample: Sample, figures: Figures, scratch: string): Promise<void> {
  const builds = new Map<string, string>([[ours, dist]]);
  if (baseline !== undefined) builds.set(earlier, resolve(baseline));
  const servers = new Map([...builds].map(([column, folder]) => [column, lensIn(folder)]));
  if (!alone && (only.includes('start') || only.includes('session'))) {
    const peer = gopls(join(scratch, 'cache'));
    // The session with an empty cache is what warms it.
    if (isWarmOnly) await warmUp(peer, sample);
    else figures.add(cold, await measureSession(peer, sample));
    servers.set(warm, peer);
  }
  for (let run = 0; run < runs && only.includes('start'); run++) {
    for (const [column, server] of servers) figures.add(column, await measureStart(server, sample, run));
    if (!alone && !isWarmOnly)
      figures.add(cold, await measureStart(gopls(join(scratch, `empty-${run}`)), sample, run));
  }
  for (const [column, server] of only.includes('session') ? servers : [])
    figures.add(column, await measureSession(server, sample));
  if (only.includes('searches')) await measureSearches(sample, figures);
  if (only.includes('endurance')) figures.add(ours, await measureLongSession(sample));
  for (let run = 0; run < runs && only.includes('check'); run++)
    for (const [column, folder] of builds)
      figures.add(column, await measureCheck(sample.root, join(folder, 'cli.js')));
  if (only.includes('check') && !alone && !isWarmOnly && isEditable(sample))
    figures.add(warm, await measureVet(sample.root, scratch));
}

async function measureSearches(sample: Sample, figures: Figures): Promise<void> {
  for (let run = 0; run < runs; run++) {
    figures.add(ours, await measureImplementers(sample, run));
    if (isEditable(sample)) figures.add(ours, await measurePlan(sample, run));
  }
  figures.add(ours, await measureHoversDuringCheck(sample));
}

/** We plan no edits to the standard library, and one there would make Go rebuild its own tools. */
function isEditable({ root }: Sample): boolean {
  return !root.startsWith(realpathSync(goEnv('GOROOT')));
}
