// Types through real Go code against the built server, and reports what goes wrong. docs/accuracy.md has the method.
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { counted } from '../../server/src/explain/document';
import { dist } from '../project';
import { positive, runScript } from '../script';
import { describeFinding } from './findings';
import { fuzz } from './fuzz';

interface Options {
  readonly edits: number;
  readonly seed: number;
  readonly round?: number;
  readonly patience: number;
  readonly build: string;
}

const command = new Command('npm run fuzz --')
  .argument('<folder>', 'Go code that compiles; nothing is written to it')
  .option('--edits <count>', 'how many edits to make, rounded up to whole rounds', positive, 1000)
  .option('--seed <number>', 'the same seed makes the same edits', positive, 1)
  .option('--round <number>', 'play only this round of the seed', positive)
  .option('--patience <seconds>', 'how long an answer may take before it counts as a hang', positive, 30)
  .option('--build <folder>', 'where server.js and cli.js are', dist)
  .parse();

runScript(async () => {
  const { edits, seed, round, patience, build } = command.opts<Options>();
  const folder = realpathSync(command.args[0] ?? '');
  if (!existsSync(join(build, 'server.js'))) throw new Error(`${build} holds no server.js.`);
  const setup = { folder, build: resolve(build), seed, patienceSeconds: patience };
  const total = { rounds: 0, edits: 0, findings: 0 };
  for await (const outcome of fuzz(setup, round === undefined ? { edits } : { round })) {
    for (const finding of outcome.findings) console.log(`${describeFinding(finding, folder, seed)}\n`);
    total.rounds++;
    total.edits += outcome.edits;
    total.findings += outcome.findings.length;
  }
  const done = `${counted(total.edits, 'edit')} in ${counted(total.rounds, 'round')}`;
  console.log(
    `Seed ${seed}: ${done}, ${Math.round(process.uptime())} s, ${counted(total.findings, 'finding')}.`,
  );
  if (total.findings > 0) process.exitCode = 1;
});
