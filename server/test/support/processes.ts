// For tests that run the built command line, on folders of their own.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { unpack } from './fixture';

/** `npm test` builds it first. */
export const cliPath = join(process.env.BUILD_FOLDER ?? join(__dirname, '../../../dist'), 'cli.js');

const base = realpathSync(mkdtempSync(join(tmpdir(), 'lens-test-')));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** An archive on disk, under a name that needs escaping in a URI. */
export class Folder {
  readonly root = mkdtempSync(join(base, 'é #1 %41 '));
  /** Nothing of the machine's own Go is in reach. */
  readonly env: NodeJS.ProcessEnv = {
    GOENV: 'off',
    GOROOT: '',
    HOME: base,
    GOMODCACHE: `${this.root}-cache`,
    SystemRoot: process.env.SystemRoot,
  };

  constructor(archive: string) {
    for (const [name, text] of Object.entries(unpack(archive))) this.write(name, text);
  }

  path(name: string): string {
    return resolve(this.root, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  run(...parameters: string[]) {
    return this.runIn(this.root, ...parameters);
  }

  runIn(cwd: string, ...parameters: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [cliPath, ...parameters], {
      cwd,
      env: this.env,
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  }

  /** The objects that a command prints with `--format json`. */
  json(...parameters: string[]) {
    const { stdout } = this.run(...parameters, '--format', 'json');
    return stdout.split('\n').flatMap(line => (line === '' ? [] : JSON.parse(line)));
  }
}
