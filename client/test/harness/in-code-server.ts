// Has code-server's workbench run a module in an extension host, as `--extensionTestsPath` does on the desktop.
import { format } from 'node:util';
import { root } from '../../../scripts/project';
import { startCodeServer } from './code-server';
import { options } from './options';
import type { Profile } from './profile';

export interface Run {
  readonly profile: Profile;
  /** The path of the module. */
  readonly entry: string;
  /** The URI to open, in place of the profile's workspace. */
  readonly folder?: string;
  readonly environment?: NodeJS.ProcessEnv;
  readonly onLog?: ((line: string) => void) | undefined;
}

/** The benchmark hovers over every selector of fifty files. */
const timeLimit = (options.folder === undefined ? 5 : 20) * 60_000;

const workbenchChatter =
  /^(Ignoring fetching|Creating a socket|Resolv\w+ connection token|Updating additional|ChatSessionStore|Creation of workbench|Timed out waiting for auth|Ignoring the error|Failed to get installed|ENOPRO|No search provider|CodeExpectedError|\[[\w :-]+\])/;

/** Tells whether the module's `run` succeeded. */
export async function runInCodeServer({
  profile,
  entry,
  folder,
  environment,
  onLog = console.log,
}: Run): Promise<boolean> {
  // Without this switch, a recent workbench ignores `extensionTestsPath`.
  const server = await startCodeServer(profile, {
    environment: { ...environment, VSCODE_OPTIONS: 'enable-smoke-test-driver' },
  });
  const payload = { extensionDevelopmentPath: server.uriOf(root), extensionTestsPath: server.uriOf(entry) };
  try {
    return await new Promise<boolean>((resolve, reject) => {
      setTimeout(() => reject(new Error('The suite did not finish in time.')), timeLimit).unref();
      Promise.all([
        server.page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
          if (!workbenchChatter.test(String(parts[0]))) onLog(format(...parts));
        }),
        server.page.exposeFunction('codeAutomationExit', (status: number) => resolve(status === 0)),
      ])
        .then(() => server.load(payload, folder))
        .catch(reject);
    });
  } finally {
    await server.stop();
  }
}
