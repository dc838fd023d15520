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
  /** A call that starts its line, in the file whose length is closest to 5,000 lines. */
  readonly typing: Call & { readonly lines: number };
}

const fileCount = 20;
const callsPerFile = 15;

export function sampleOf(root: string): Sample {
  const sources = [...callsByFile(root)]
    .map(([path, calls]) => ({ path, calls, lines: readFileSync(path, 'utf8').split('\n') }))
    .filter(({ lines }) => !lines.slice(0, 30).some(line => line.startsWith('// Code generated')))
    // The command line counts bytes and LSP counts UTF-16 units. In ASCII they agree.
    .map(source => {
      const lineOf = ({ position }: Call): string => source.lines[position.line] ?? '';
      const calls = source.calls.filter(call => Buffer.byteLength(lineOf(call)) === lineOf(call).length);
      const statement = calls.find(
        call =>
          /^\t+\w+\.$/.test(lineOf(call).slice(0, call.position.character)) && lineOf(call).endsWith(')'),
      );
      return { ...source, calls, statement };
    });

  const files = byHash(sources, ({ path }) => path.slice(root.length))
    .filter(({ calls }) => calls.length >= callsPerFile)
    .slice(0, fileCount)
    .flatMap(({ calls }) => {
      const [first, ...others] = byHash(calls, ({ position }) => JSON.stringify(position));
      return first ? [[first, ...others.slice(0, callsPerFile - 1)] as const] : [];
    });
  const [long] = sources
    .filter(({ statement }) => statement)
    .sort((a, b) => Math.abs(a.lines.length - 5000) - Math.abs(b.lines.length - 5000));
  if (files.length === 0 || !long?.statement) throw new Error(`${root} has too few method calls to measure.`);
  return { root, files, typing: { ...long.statement, lines: long.lines.length } };
}

interface Record {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly name: string;
  readonly receiver: Call['receiver'];
}

function callsByFile(root: string): Map<string, Call[]> {
  const output = execFileSync(process.execPath, [cli, 'calls', '--format', 'json'], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const byFile = new Map<string, Call[]>();
  for (const text of output.split('\n').filter(Boolean)) {
    const { file, line, column, name, receiver } = JSON.parse(text) as Record;
    const path = resolve(root, file);
    const calls = byFile.get(path) ?? [];
    calls.push({ path, position: { line: line - 1, character: column - 1 }, name, receiver });
    byFile.set(path, calls);
  }
  return byFile;
}

function byHash<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return items
    .map(item => ({ item, hash: createHash('sha256').update(keyOf(item)).digest('hex') }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .map(({ item }) => item);
}
