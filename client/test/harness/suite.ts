// Runs client/test/suite inside VS Code, on a copy of the tour.
import { downloadAndUnzipVSCode, runTests, TestRunFailedError } from '@vscode/test-electron';
import { build } from 'esbuild';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, testOutput, tour } from '../../../scripts/project';
import { startCodeServer } from './code-server';
import { options } from './options';
import { Profile } from './profile';
import { cacheFolder, release } from './releases';
import { testFilesIn } from './test-files';

/** Whether every test passed. */
export async function runSuite(): Promise<boolean> {
  // Inside the project, so that mocha is found and the tests share the extension's `vscode` object.
  mkdirSync(testOutput, { recursive: true });
  const compiled = mkdtempSync(join(testOutput, 'suite-'));
  const profile = new Profile(tour);
  try {
    const entry = await compile(compiled);
    const desktop = await desktopExecutable();
    return await (desktop ? runOnDesktop(desktop, entry, profile) : runInCodeServer(entry, profile));
  } finally {
    profile.remove();
    rmSync(compiled, { recursive: true });
  }
}

const environment = { TEST_GREP: options.grep, TEST_RESTRICTED: options.restricted ? 'true' : undefined };

async function compile(folder: string): Promise<string> {
  await build({
    entryPoints: [join(__dirname, 'suite-entry.ts'), ...testFilesIn(join(__dirname, '../suite'))],
    entryNames: '[name]',
    outdir: folder,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return join(folder, 'suite-entry.js');
}

async function desktopExecutable(): Promise<string | undefined> {
  const noDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  // test-electron always switches workspace trust off.
  if (options.codeServer || options.restricted || noDisplay) return undefined;
  try {
    return await downloadAndUnzipVSCode({ version: release.vscode, cachePath: cacheFolder });
  } catch (error) {
    console.log(`Using code-server, because VS Code could not be downloaded. ${String(error)}`);
    return undefined;
  }
}

async function runOnDesktop(executable: string, entry: string, profile: Profile): Promise<boolean> {
  try {
    await runTests({
      vscodeExecutablePath: executable,
      extensionDevelopmentPath: root,
      extensionTestsPath: entry,
      extensionTestsEnv: environment,
      launchArgs: [profile.workspace, ...profile.editorArguments],
    });
    return true;
  } catch (error) {
    if (error instanceof TestRunFailedError) return false;
    throw error;
  }
}

const timeLimit = 5 * 60_000;

const workbenchChatter =
  /^(Ignoring fetching|Creating a socket|Resolv\w+ connection token|Updating additional|ChatSessionStore|\[[\w :-]+\])/;

async function runInCodeServer(entry: string, profile: Profile): Promise<boolean> {
  // Without this switch, a recent workbench ignores `extensionTestsPath`.
  const server = await startCodeServer(profile, {
    environment: { ...environment, VSCODE_OPTIONS: 'enable-smoke-test-driver' },
  });
  try {
    return await new Promise<boolean>((resolve, reject) => {
      setTimeout(() => reject(new Error('The suite did not finish in time.')), timeLimit).unref();
      Promise.all([
        server.page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
          if (!workbenchChatter.test(String(parts[0]))) console.log(...parts);
        }),
        server.page.exposeFunction('codeAutomationExit', (status: number) => resolve(status === 0)),
      ])
        .then(() =>
          server.load({
            extensionDevelopmentPath: server.uriOf(root),
            extensionTestsPath: server.uriOf(entry),
          }),
        )
        .catch(reject);
    });
  } finally {
    await server.stop();
  }
}
