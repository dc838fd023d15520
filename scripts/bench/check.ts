// `check ./...` beside `go vet ./...`, after a one-line edit to the package that most others import.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timed, type Taken } from './figures';
import { cli, linesOf } from './sample';

const checkTime = '`check ./...` or `go vet ./...`, s';

/** The process reports its own peak as it exits. */
const reportPeak = `data:text/javascript,process.on('exit',()=>process.stderr.write('peak '+process.resourceUsage().maxRSS))`;

export async function measureCheck(root: string, program = cli): Promise<Taken> {
  let peak = NaN;
  const milliseconds = await timed(() => {
    const { status, stderr } = run(root, process.execPath, [
      '--import',
      reportPeak,
      program,
      'check',
      './...',
    ]);
    if (status !== 0 && status !== 1) throw new Error(`check failed in ${root}:\n${stderr}`);
    peak = Number(/peak (\d+)$/.exec(stderr)?.[1]) / 1024;
  });
  return { [checkTime]: milliseconds / 1000, 'Peak memory of `check`, MB': peak };
}

/** The edit is an overlay kept in `scratch`, so the user's files stay as they are. */
export async function measureVet(root: string, scratch: string): Promise<Taken> {
  run(root, 'go', ['vet', './...']);
  const path = mostImportedFile(root);
  const [edited, overlay] = [join(scratch, 'edited.go'), join(scratch, 'overlay.json')];
  writeFileSync(edited, `${readFileSync(path, 'utf8')}\nconst Edit${randomUUID().slice(0, 8)} = 1\n`);
  writeFileSync(overlay, JSON.stringify({ Replace: { [path]: edited } }));
  return { [checkTime]: (await timed(() => run(root, 'go', ['vet', '-overlay', overlay, './...']))) / 1000 };
}

function mostImportedFile(root: string): string {
  const format =
    '{{if .GoFiles}}{{.ImportPath}}\t{{.Dir}}/{{index .GoFiles 0}}\t{{join .Imports " "}}{{end}}';
  const packages = linesOf(root, 'go', ['list', '-f', format, './...']).map(line => line.split('\t'));
  const imports = packages.flatMap(([, , imported = '']) => imported.split(' '));
  const importers = ([importPath]: string[]): number => imports.filter(each => each === importPath).length;
  const [[, path] = []] = packages.sort((a, b) => importers(b) - importers(a));
  if (path === undefined) throw new Error(`${root} has no packages.`);
  return path;
}

function run(root: string, program: string, parameters: string[]): { status: number | null; stderr: string } {
  return spawnSync(program, parameters, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: Infinity,
  });
}
