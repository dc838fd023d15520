// Runs the real Go, which only the conformance suite and the agreement script may do.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export type GoEnvironment = Readonly<Record<string, string | undefined>>;

export interface GoResult {
  readonly ok: boolean;
  /** Standard output, then standard error. */
  readonly output: string;
}

/** The fixtures use generic methods, which no earlier Go has. */
const fixtureToolchain = 'go1.27.3';
let fixtureGo: GoEnvironment | undefined;

/** Selects the Go that the fixtures are written for. An older one downloads it on first use. */
export function fixtureEnvironment(): GoEnvironment {
  return (fixtureGo ??= pinned({
    ...process.env,
    GOTOOLCHAIN: fixtureToolchain,
    GOWORK: 'off',
    GOFLAGS: '',
  }));
}

/** Fixes the toolchain that `env` selects, so that Go and we read the same standard library. */
export function pinned(env: GoEnvironment): GoEnvironment {
  const { ok, output } = runGo(tmpdir(), ['env', 'GOROOT'], env);
  const [goroot] = output.split('\n');
  if (!ok || !goroot) throw new Error(`go env failed: ${output}`);
  const PATH = [join(goroot, 'bin'), env.PATH].join(delimiter);
  return { ...env, PATH, GOROOT: goroot, GOTOOLCHAIN: 'local', CGO_ENABLED: '0' };
}

export function runGo(folder: string, args: readonly string[], env = fixtureEnvironment()): GoResult {
  const { error, status, stdout, stderr } = spawnSync('go', args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new Error(`this needs Go on the PATH: ${error.message}`);
  return { ok: status === 0, output: stdout + stderr };
}

/** Runs Go once on files such as `unpack` gives. */
export function runGoOn(files: Readonly<Record<string, string>>, args: readonly string[]): GoResult {
  using folder = temporaryFolder(files);
  return runGo(folder.path, args);
}

/** Declare it with `using`, and it is removed at the end of the block. */
export function temporaryFolder(files: Readonly<Record<string, string>> = {}): Disposable & { path: string } {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'go-method-lens-')));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  return {
    path,
    [Symbol.dispose]() {
      rmSync(path, { recursive: true, force: true });
    },
  };
}
