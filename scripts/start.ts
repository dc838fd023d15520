// Opens the tour in VS Code with the extension loaded or, without VS Code, prints some of its hovers.
import spawn from 'cross-spawn';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import which from 'which';
import { bundle } from './bundle';
import { dist, root, tour } from './project';
import { runScript } from './script';

interface Call {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly name: string;
}

/** The first call of each of these methods is explained, from the plainest to the most surprising. */
const highlights = [
  { file: 'receivers.go', name: 'moved' },
  { file: 'receivers.go', name: 'increment' },
  { file: 'kinds.go', name: 'stock' },
  { file: 'nil_receivers.go', name: 'length' },
  { file: 'embedding.go', name: 'grow' },
  { file: 'overriding.go', name: 'greet' },
  { file: 'method_values.go', name: 'show' },
  { file: 'interfaces.go', name: 'ring' },
];

runScript(async () => {
  await bundle(dist);
  const code = which.sync('code', { nothrow: true });
  if (code) openTour(code);
  else printTour();
});

function openTour(code: string): void {
  // On Windows `code` is a batch file, which Node will not start by itself.
  const { status, error } = spawn.sync(
    code,
    [`--extensionDevelopmentPath=${root}`, tour, join(tour, 'main.go')],
    {
      stdio: 'inherit',
    },
  );
  if (status !== 0) throw error ?? new Error(`${code} could not open the tour.`);
}

function printTour(): void {
  const cli = join(dist, 'cli.js');
  const calls = execFileSync(process.execPath, [cli, 'calls', '--format', 'json'], {
    cwd: tour,
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .map(line => JSON.parse(line) as Call);
  const places = highlights.map(({ file, name }) => {
    const call = calls.find(call => call.file === file && call.name === name);
    if (!call) throw new Error(`The tour has no call of ${name} in ${file}.`);
    return `${file}:${call.line}:${call.column}`;
  });
  execFileSync(process.execPath, [cli, 'explain', ...places], { cwd: tour, stdio: 'inherit' });
  console.log(`
These are some of the hovers in test-fixtures/tour, printed because \`code\` is not on PATH.
To see them in VS Code, run \`npm run package\`, then choose "Extensions: Install from VSIX…"
in the command palette and pick go-method-lens.vsix.`);
}
