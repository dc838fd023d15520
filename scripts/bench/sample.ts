// The files and places that both servers are asked about. The choice is by hash, and the same in every run.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Position } from 'vscode-languageserver';
import { dist } from '../project';

export const cli = join(dist, 'cli.js');

export interface Call {
  readonly path: string;
  readonly position: Position;
  readonly name: string;
  readonly receiver: 'value' | 'pointer' | 'interface';
}

export interface Sample {
  readonly root: string;
  /** For each file to open, some of its calls. */
  readonly files: readonly (readonly [Call, ...Call[]])[];
  /** A call on a line of its own, in the file whose length is closest to 5,000 lines. */
  readonly typing: Call & { readonly lines: number };
}

const fileCount = 20;
const callsPerFile = 15;

export function sampleOf(root: string): Sample {
  const sources = builtFiles(root)
    .map(path => ({ path, lines: readFileSync(path, 'utf8').split('\n') }))
    .filter(({ lines }) => !lines.slice(0, 30).some(line => line.startsWith('// Code generated')));
  const shuffled = byHash(sources, ({ path }) => path.slice(root.length)).slice(0, fileCount * 8);
  const long = sources
    .toSorted((a, b) => Math.abs(a.lines.length - 5000) - Math.abs(b.lines.length - 5000))
    .slice(0, 10);
  const found = callsIn(
    root,
    [...new Set([...shuffled, ...long])].map(({ path }) => path),
  );
  // The command line counts bytes and LSP counts UTF-16 units. In ASCII they agree.
  const callsOf = ({ path, lines }: (typeof sources)[number], line = /^[\t-~]*$/): Call[] =>
    found.filter(call => call.path === path && line.test(lines[call.position.line] ?? ''));

  const files = shuffled
    .map(source => byHash(callsOf(source), ({ position }) => JSON.stringify(position)).slice(0, callsPerFile))
    .flatMap(([first, ...others]) =>
      first && others.length + 1 === callsPerFile ? [[first, ...others] as const] : [],
    )
    .slice(0, fileCount);
  const [typing] = long.flatMap(source =>
    callsOf(source, /^\t+\w+\.\w+\([ -~]*\)$/).map(call => ({ ...call, lines: source.lines.length })),
  );
  if (files.length === 0 || !typing) throw new Error(`${root} has too few method calls to measure.`);
  return { root, files, typing };
}

export function builtFiles(root: string): string[] {
  const lists = ['GoFiles', 'TestGoFiles', 'XTestGoFiles'];
  const format = lists.map(list => `{{range .${list}}}{{$.Dir}}/{{.}}\n{{end}}`).join('');
  return linesOf(root, 'go', ['list', '-f', format, './...']);
}

interface CallRecord {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly name: string;
  readonly receiver: Call['receiver'];
}

export function callsIn(root: string, paths: readonly string[]): Call[] {
  return linesOf(root, process.execPath, [cli, 'calls', '--format', 'json', ...paths]).map(text => {
    const { file, line, column, name, receiver } = JSON.parse(text) as CallRecord;
    return { path: resolve(root, file), position: { line: line - 1, character: column - 1 }, name, receiver };
  });
}

export function linesOf(root: string, program: string, parameters: readonly string[]): string[] {
  const output = execFileSync(program, parameters, { cwd: root, encoding: 'utf8', maxBuffer: Infinity });
  return output.split('\n').filter(Boolean);
}

export function byHash<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return items
    .map(item => ({ item, hash: createHash('sha256').update(keyOf(item)).digest('hex') }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .map(({ item }) => item);
}
