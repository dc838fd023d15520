// The npm package code-server holds VS Code's own workbench and extension host, so it gives a real editor
// to a machine that reaches only package registries.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { cacheFolder, release } from './releases';

export interface Installation {
  readonly node: string;
  readonly entry: string;
}

/** Installs code-server, unless the cache has it. */
export function installCodeServer(): Installation {
  if (process.platform === 'win32')
    throw new Error('code-server does not run on Windows. Use --only suite, or WSL.');
  const folder = join(cacheFolder, `code-server-${release.codeServer}`);
  const finished = join(folder, 'installed');
  if (!existsSync(finished)) {
    console.log(`Installing VS Code ${release.vscode} into ${folder}…`);
    installInto(folder);
    writeFileSync(finished, '');
  }
  return {
    node: join(folder, 'node_modules', nodePackage, 'bin/node'),
    entry: join(folder, 'node_modules/code-server/out/node/entry.js'),
  };
}

/** The path of the first of `names` that is on PATH. */
export function requireProgram(...names: string[]): string {
  const [path] = names.flatMap(name => which.sync(name, { nothrow: true }) ?? []);
  if (!path) throw new Error(`The editor tests need ${names.join(' or ')} on PATH.`);
  return path;
}

const platform = `${process.platform}-${process.arch}`;
const nodePackage = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;

/** Install scripts are skipped, because they download from outside the registry. */
function installInto(folder: string): void {
  const ripgrep = requireProgram('rg');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const manifest = {
    private: true,
    dependencies: { 'code-server': release.codeServer, [nodePackage]: release.node },
    // Earlier versions download their binary.
    overrides: { argon2: '0.44.0' },
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  npm(folder, 'install', '--ignore-scripts');

  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  const modules = join(vscode, 'node_modules');
  npm(vscode, 'install', '--ignore-scripts', '--omit=dev');
  replaceWithLink(`${modules}.asar`, modules);
  if (existsSync(join(modules, '@vscode/ripgrep'))) {
    mkdirSync(join(modules, '@vscode/ripgrep/bin'), { recursive: true });
    replaceWithLink(join(modules, '@vscode/ripgrep/bin/rg'), ripgrep);
  }
  const nativeModules = ['@vscode/spdlog', '@vscode/native-watchdog', 'native-watchdog'];
  npm(vscode, 'rebuild', ...nativeModules.filter(name => existsSync(join(modules, name))));
}

function replaceWithLink(path: string, target: string): void {
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

function npm(folder: string, ...args: string[]): void {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: folder,
    env: { ...process.env, JOBS: 'max' },
    stdio: 'inherit',
  });
}
