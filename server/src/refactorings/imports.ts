// Adds imports where gofmt would leave them.
import type { NeededImport } from '../explain/spelling';
import type { Import } from '../syntax/preamble';
import type { SourceFile } from '../syntax/source-file';
import { looksStandard } from '../workspace/layout';
import { lineEndingOf } from './layout';
import { insert, type Edit } from './plan';

/** The file must lack them. */
export function addImports(file: SourceFile, imports: readonly NeededImport[]): Edit[] {
  const sorted = imports.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  if (sorted.length === 0) return [];
  const newline = lineEndingOf(file);
  const grouped = file.preamble.imports.filter(spec => spec.grouped && standsAlone(file, spec));
  if (grouped.length > 0) return sorted.flatMap(needed => joinGroup(file, grouped, needed));

  const declarations = sorted.map(needed => `${newline}import ${specOf(needed)}`).join('');
  const text = file.preamble.imports.length > 0 ? declarations : newline + declarations;
  const { end } = file.preamble;
  return [insert(file, endOfLine(file, end) ?? end, text)];
}

/** Where the line ends, unless more code follows `offset` on it. */
export function endOfLine(file: SourceFile, offset: number): number | undefined {
  const { end } = file.lines.spanOf(file.lines.lineAt(offset));
  return /^[\s;]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(file.textOf({ start: offset, end }))
    ? end
    : undefined;
}

/** gofmt sorts each run of adjacent lines. The standard library keeps to its own run, by custom. */
function joinGroup(file: SourceFile, group: readonly Import[], needed: NeededImport): Edit[] {
  const newline = lineEndingOf(file);
  const runs = runsOf(file, group);
  const run =
    runs.find(each => each.some(spec => looksStandard(spec.path) === looksStandard(needed.path))) ??
    runs[0] ??
    [];
  const previous = run.findLast(spec => spec.path <= needed.path);
  const neighbour = previous ?? run[0];
  if (!neighbour) return [];
  const line = file.lines.spanOf(file.lines.lineAt(neighbour.start));
  const spec = file.textOf({ start: line.start, end: neighbour.start }) + specOf(needed);
  return [previous ? insert(file, line.end, newline + spec) : insert(file, line.start, spec + newline)];
}

function runsOf({ lines }: SourceFile, group: readonly Import[]): Import[][] {
  const runs: Import[][] = [];
  for (const spec of group) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    if (run && last && lines.lineAt(last.start) + 1 === lines.lineAt(spec.start)) run.push(spec);
    else runs.push([spec]);
  }
  return runs;
}

function standsAlone(file: SourceFile, spec: Import): boolean {
  const { start } = file.lines.spanOf(file.lines.lineAt(spec.start));
  return file.textOf({ start, end: spec.start }).trim() === '' && endOfLine(file, spec.end) !== undefined;
}

function specOf({ name, path }: NeededImport): string {
  return `${name ? `${name} ` : ''}${JSON.stringify(path)}`;
}
