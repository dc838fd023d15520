// The real gopls, which the benchmarks and the editor tests run beside our server.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const version = 'v0.23.0';

/** Returns the path of gopls. The first call builds it into a folder of its own, so the user's gopls stays as it is. */
export function installGopls(): string {
  const folder = join(goEnv('GOPATH'), 'bin', `gopls-${version}`);
  const program = join(folder, 'gopls');
  if (!existsSync(program)) {
    const env = { ...process.env, GOBIN: folder };
    execFileSync('go', ['install', `golang.org/x/tools/gopls@${version}`], { env, stdio: 'inherit' });
  }
  return program;
}

export function goEnv(name: string): string {
  return execFileSync('go', ['env', name], { encoding: 'utf8' }).trim();
}
