// Usage: npm run test:windows -- [MOCHA OPTION]...
// Runs server/test/windows under Windows' own Node: directly on Windows, and in Wine elsewhere.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { bundle, forNode } from './bundle';
import { root } from './project';
import { runScript } from './script';
import { pathInWine, runNodeInWine } from './wine';

runScript(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lens-windows-'));
  const [product, tests] = [join(folder, 'Method Lens (é)', 'dist'), join(folder, 'tests')];
  try {
    await bundle(product, ['cli', 'server', 'worker']);
    // tsx needs esbuild, a Go program, and those do not start under Wine 8.
    await build({
      ...forNode,
      absWorkingDir: root,
      entryPoints: ['server/test/windows/*.test.ts'],
      outdir: tests,
      bundle: true,
      logLevel: 'warning',
    });
    const isWindows = process.platform === 'win32';
    const spell = isWindows ? (path: string) => path : pathInWine;
    const mocha = [
      spell(join(root, 'node_modules/mocha/bin/mocha.js')),
      ...['--no-config', '--no-color', '--fail-zero', '--timeout=60000', '--slow=10000', spell(tests)],
      ...process.argv.slice(2),
    ];
    const variables = { BUILD_FOLDER: spell(product) };
    if (!isWindows) runNodeInWine(folder, mocha, variables);
    else execFileSync(process.execPath, mocha, { env: { ...process.env, ...variables }, stdio: 'inherit' });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
