// Measures the built server beside gopls. Needs Linux and Go. docs/performance.md has the method.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { goEnv } from '../gopls';
import { positive, runScript } from '../script';
import { measureCheck, measureVet } from './check';
import { gopls, lens, lensIn } from './contenders';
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
  .option('--runs <count>', 'how often to take each quick measure', positive, 5)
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
      await measureOurs(sample, figures);
      if (baseline !== undefined) await measureBaseline(sample, figures, resolve(baseline));
      if (!alone) await measurePeers(sample, figures, mkdtempSync(join(scratch, 'peers-')));
      console.log(`\n${folder}\n\n${figures.table([ours, earlier, cold, warm])}`);
    }
    if (only.includes('growth')) console.log(`\n${await growthTable(scratch, runs)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});

async function measureOurs(sample: Sample, figures: Figures): Promise<void> {
  for (let run = 0; run < runs; run++) {
    if (only.includes('start')) figures.add(ours, await measureStart(lens, sample, run));
    if (!only.includes('searches')) continue;
    figures.add(ours, await measureImplementers(sample, run));
    if (isEditable(sample)) figures.add(ours, await measurePlan(sample, run));
  }
  if (only.includes('session')) figures.add(ours, await measureSession(lens, sample));
  if (only.includes('searches')) figures.add(ours, await measureHoversDuringCheck(sample));
  if (only.includes('endurance')) figures.add(ours, await measureLongSession(sample));
  if (only.includes('check')) figures.add(ours, await measureCheck(sample.root));
}

async function measureBaseline(sample: Sample, figures: Figures, folder: string): Promise<void> {
  for (let run = 0; run < runs && only.includes('start'); run++)
    figures.add(earlier, await measureStart(lensIn(folder), sample, run));
  if (only.includes('session')) figures.add(earlier, await measureSession(lensIn(folder), sample));
  if (only.includes('check')) figures.add(earlier, await measureCheck(sample.root, join(folder, 'cli.js')));
}

/** The session with an empty cache is what warms it. */
async function measurePeers(sample: Sample, figures: Figures, scratch: string): Promise<void> {
  if (only.includes('start') || only.includes('session')) {
    const peer = gopls(join(scratch, 'cache'));
    if (isWarmOnly) await warmUp(peer, sample);
    else figures.add(cold, await measureSession(peer, sample));
    if (only.includes('session')) figures.add(warm, await measureSession(peer, sample));
    for (let run = 0; run < runs && only.includes('start'); run++) {
      figures.add(warm, await measureStart(peer, sample, run));
      if (!isWarmOnly)
        figures.add(cold, await measureStart(gopls(join(scratch, `empty-${run}`)), sample, run));
    }
  }
  if (only.includes('check') && !isWarmOnly && isEditable(sample))
    figures.add(warm, await measureVet(sample.root, scratch));
}

/** We plan no edits to the standard library, and one there would make Go rebuild its own tools. */
function isEditable({ root }: Sample): boolean {
  return !root.startsWith(realpathSync(goEnv('GOROOT')));
}
