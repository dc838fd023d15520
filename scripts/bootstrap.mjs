// Installs the dependencies when they are missing or differ from the lock file, so that `npm start` and
// `npm test` work on a fresh clone. It runs before any of them exists, and so uses only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…');
  // No dependency needs its install script: of tree-sitter-go, only the .wasm file is used.
  // A global installation from git, as pre-commit makes, hands its `--global` down to this script.
  const { status } = spawnSync('npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: root,
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}

function isInstalled([folder, { version, optional }]) {
  return folder === '' || optional || read(`${folder}/package.json`)?.version === version;
}

function read(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
