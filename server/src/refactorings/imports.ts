// Adds imports where gofmt would leave them, and removes those that an edit leaves unused.
import type { Checker } from '../checker/checker';
import type { NeededImport } from '../explain/spelling';
import { isScopedName } from '../queries/cursor';
import type { Node } from '../syntax/nodes';
import type { Import } from '../syntax/preamble';
import type { SourceFile } from '../syntax/source-file';
import { nodesOfKind } from '../syntax/traverse';
import { looksStandard } from '../workspace/layout';
import { lineEndingOf } from './layout';
import { insert, replace, type Edit } from './plan';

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

/** For code that is being deleted. */
export function removeImportsUsedOnlyBy(
  dropped: readonly { readonly checker: Checker; readonly node: Node }[],
): Edit[] {
  const edits = new Map<Import, Edit>();
  for (const { checker, node } of dropped) {
    const { scope } = checker;
    const { file } = scope;
    const isDropped = (offset: number): boolean =>
      dropped.some(
        each => each.checker.scope.file === file && each.node.start <= offset && offset < each.node.end,
      );
    for (const { operand } of nodesOfKind(node, 'selector')) {
      const entity = operand.kind === 'name' ? checker.entityOf(operand) : undefined;
      if (operand.kind !== 'name' || entity?.kind !== 'package') continue;
      const isUsed = file.declarations
        .filter(declaration => file.textOf(declaration).includes(operand.text))
        .map(declaration => scope.checker(declaration))
        .some(user =>
          user
            .nodes('name')
            .some(
              name =>
                name.text === operand.text &&
                !isDropped(name.start) &&
                isScopedName(name) &&
                user.entityOf(name)?.kind === 'package',
            ),
        );
      const spec = isUsed ? undefined : file.preamble.imports.find(each => each.path === entity.importPath);
      if (spec) edits.set(spec, removalOf(file, spec));
    }
  }
  return [...edits.values()];
}

/** An import that shares its line stays, for its side effects alone. */
function removalOf(file: SourceFile, spec: Import): Edit {
  const line = file.lines.lineAt(spec.start);
  const { start } = file.lines.spanOf(line);
  const isAlone =
    /^\s*(?:import\s*)?$/.test(file.textOf({ start, end: spec.start })) &&
    endOfLine(file, spec.end) !== undefined;
  if (!isAlone) return replace(file, spec, `_ ${JSON.stringify(spec.path)}`);
  const isOnly =
    !spec.grouped && file.preamble.imports.length === 1 && file.textOf(file.lines.spanOf(line + 1)) === '';
  return replace(file, { start, end: file.lines.spanOf(line + (isOnly ? 2 : 1)).start }, '');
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
