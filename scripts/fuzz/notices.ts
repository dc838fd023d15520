// The server leaves syntax errors to other tools, so only the command line tells whether a text parsed.
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Fault } from './findings';
import type { Setup } from './setup';

/** Returns what the command line holds against the probed text, unless it says as much of the text without probes. */
export async function faultOfProbes(setup: Setup, plain: string, probed: string): Promise<Fault | undefined> {
  const fault = await check(setup, probed);
  return fault?.kind === 'syntax notice on a probe' && (await check(setup, plain)) ? undefined : fault;
}

async function check({ build, env, patienceSeconds }: Setup, text: string): Promise<Fault | undefined> {
  const scratch = await mkdtemp(join(tmpdir(), 'fuzz-'));
  try {
    await writeFile(join(scratch, 'go.mod'), 'module example.com/probed\n\ngo 1.26\n');
    await writeFile(join(scratch, 'probed.go'), text);
    // One rule that resolves next to nothing is enough, since every check parses the whole file.
    const parameters = [join(build, 'cli.js'), 'check', '--rule', 'duplicate-member', 'probed.go'];
    const options = { cwd: scratch, env: { ...process.env, ...env }, timeout: patienceSeconds * 1000 };
    return await new Promise(resolve => {
      execFile(process.execPath, parameters, { ...options, killSignal: 'SIGKILL' }, (error, _, notices) => {
        const detail = `The command line says: ${notices}`;
        if (error?.killed) resolve({ kind: 'hang', detail: `We waited ${patienceSeconds} s for \`check\`.` });
        else if (/syntax error/.test(notices)) resolve({ kind: 'syntax notice on a probe', detail });
        // Its status is 1 when it has reports.
        else resolve(error && error.code !== 1 ? { kind: 'internal error', detail } : undefined);
      });
    });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
