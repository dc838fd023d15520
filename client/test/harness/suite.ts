// Runs client/test/suite inside VS Code, on a copy of the tour: with `desktop/` on a disk, or else with `served/`.
import { downloadAndUnzipVSCode, runTests, TestRunFailedError } from '@vscode/test-electron';
import { build } from 'esbuild';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, testOutput, tour } from '../../../scripts/project';
import { runInCodeServer } from './in-code-server';
import { options } from './options';
import { Profile } from './profile';
import { cacheFolder, release } from './releases';
import { runServed, servedProfile } from './served';
import { testFilesIn } from './test-files';

/** Whether every test passed. */
export async function runSuite(): Promise<boolean> {
  if (options.served) return runServedSuite(options.served);
  // Inside the project, so that mocha is found and the tests share the extension's `vscode` object.
  mkdirSync(testOutput, { recursive: true });
  const compiled = mkdtempSync(join(testOutput, 'suite-'));
  const profile = new Profile(tour);
  try {
    const entry = await compile(compiled);
    const desktop = await desktopExecutable();
    return await (desktop
      ? runOnDesktop(desktop, entry, profile)
      : runInCodeServer({ profile, entry, environment }));
  } finally {
    profile.remove();
    rmSync(compiled, { recursive: true });
  }
}

/** The tour gets more packages, and the tests of `served/` come first, while nothing has been read. */
function runServedSuite(host: 'web' | 'node'): Promise<boolean> {
  const profile = servedProfile(tour, host);
  cpSync(join(root, 'test-fixtures', 'served'), profile.workspace, { recursive: true });
  const files = ['../served', '../suite'].flatMap(folder => testFilesIn(join(__dirname, folder)));
  const source = `
    import { runWebMocha } from ${JSON.stringify(join(__dirname, 'web-mocha'))};
    export const run = () => runWebMocha(${JSON.stringify({ host, grep: options.grep })}, () => {
      ${files.map(file => `require(${JSON.stringify(file)});`).join('\n')}
    });`;
  // Without a `module` in sight, Mocha's script sets globals.
  const prelude = `(function (module) {${readFileSync(join(root, 'node_modules/mocha/mocha.js'), 'utf8')}\n}).call(globalThis);`;
  return runServed({ profile, source, prelude });
}

const environment = { TEST_GREP: options.grep, TEST_RESTRICTED: options.restricted ? 'true' : undefined };

async function compile(folder: string): Promise<string> {
  await build({
    entryPoints: [
      join(__dirname, 'suite-entry.ts'),
      ...['../suite', '../desktop'].flatMap(folder => testFilesIn(join(__dirname, folder))),
    ],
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
