import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project';

/** The licences of the packages that `files` come from, and of Go, whose declarations are in stdlib.bin. */
export function thirdPartyNotices(files: readonly string[]): string {
  const folders = new Set(files.flatMap(file => packageFolder.exec(file)?.[0] ?? []));
  const notices = new Set([...folders].map(folder => notice(titleOf(folder), folder)).sort());
  return [
    'Go Method Lens includes the following software.',
    notice('The Go standard library', join(root, 'server/stdlib')),
    ...notices,
  ]
    .join(`\n\n${'-'.repeat(80)}\n\n`)
    .concat('\n');
}

const packageFolder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function titleOf(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { name, version } = JSON.parse(manifest) as { name: string; version: string };
  return `${name} ${version}`;
}

function notice(title: string, folder: string): string {
  const licence = readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${title} is bundled, but has no licence file to ship with it.`);
  return `${title}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}`;
}
