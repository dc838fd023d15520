// Turns the source into the folder that ships: the bundles, the data they read, and the notices.
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { thirdPartyNotices } from './notices';
import { root } from './project';

export async function bundle(folder: string, names = Object.keys(bundles)): Promise<void> {
  const results = (await Promise.all(names.map(name => buildOne(folder, name)))).flat();
  if (names.includes('cli')) chmodSync(join(folder, 'cli.js'), 0o755);
  for (const asset of assets) copyFileSync(asset, join(folder, basename(asset)));

  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const shipped = [...inputs.map(input => join(root, input)), ...assets];
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(shipped));
}

/** Returns the results of the bundle and of any that it holds. */
async function buildOne(folder: string, name: string): Promise<{ metafile: Metafile }[]> {
  const options = { ...common, ...optionsOf(name), outdir: folder, metafile: true } as const;
  if (name !== 'browser-extension') return [await build(options)];
  const server = await build({ ...common, ...browserServer, metafile: true, write: false });
  const define = { ...options.define, serverScript: JSON.stringify(server.outputFiles[0]?.text) };
  return [server, await build({ ...options, define })];
}

const common: BuildOptions = {
  absWorkingDir: root,
  bundle: true,
  // Names and short lines are kept, so that a stack trace in a bug report can be read.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  logLevel: 'warning',
};

export const forNode: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  alias: {
    // Its ES module build can be bundled as CommonJS without a warning, but then fails to start.
    'web-tree-sitter': require.resolve('web-tree-sitter'),
    // Its main build hides its imports from the bundler.
    'jsonc-parser': require.resolve('jsonc-parser/lib/esm/main.js'),
  },
};

const forWorker: BuildOptions = {
  platform: 'browser',
  target: 'chrome122',
  alias: { 'node:path': 'path-browserify' },
  // web-tree-sitter asks for these only when it finds itself in Node.
  external: ['vscode', 'fs/promises', 'module'],
  define: { 'import.meta.url': '"file:///"' },
};

const browserServer: BuildOptions = {
  ...forWorker,
  format: 'iife',
  entryPoints: ['server/src/lsp/browser/main.ts'],
  loader: { '.wasm': 'binary' },
};

const bundles: Record<string, BuildOptions> = {
  extension: { ...forNode, entryPoints: { extension: 'client/src/node/main.ts' }, external: ['vscode'] },
  server: { ...forNode, entryPoints: { server: 'server/src/lsp/node/main.ts' } },
  worker: { ...forNode, entryPoints: { worker: 'server/src/runtime/threads/worker.ts' } },
  cli: { ...forNode, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  'browser-extension': {
    ...forWorker,
    format: 'cjs',
    entryPoints: { 'browser-extension': 'client/src/browser/main.ts' },
  },
  panel: forPage('panel'),
  review: forPage('review'),
};

const assets = [
  require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
  require.resolve('tree-sitter-go/tree-sitter-go.wasm'),
  join(root, 'server/stdlib/stdlib.bin'),
];

/** Returns the options for a webview's script and style sheet. */
function forPage(name: string): BuildOptions {
  return {
    platform: 'browser',
    format: 'iife',
    target: 'chrome122',
    entryPoints: [
      { in: `client/src/${name}/view/main.ts`, out: name },
      { in: `client/src/${name}/view/${name}.css`, out: name },
    ],
  };
}

function optionsOf(name: string): BuildOptions {
  const options = bundles[name];
  if (!options)
    throw new Error(`There is no bundle "${name}". Choose from ${Object.keys(bundles).join(', ')}.`);
  return options;
}
