import assert from 'node:assert/strict';
import { Program } from '../../src/checker/program';
import { Workspace } from '../../src/workspace/workspace';
import { memoryHost, type MemoryHostOptions } from './memory-host';

export const root = '/m';

/**
 * Splits an archive at its `-- name --` lines. Text before the first is `main.go`, and a go.mod for
 * `example.com/m` is added if there is none. A Go file with no package clause is put in `main`, on its first line.
 */
export function unpack(archive: string): Record<string, string> {
  const [first, ...rest] = archive.split(/^[ \t]*-- (.+) --\r?\n/m);
  const files: Record<string, string> = { 'go.mod': 'module example.com/m\n\ngo 1.27\n' };
  if (first.trim()) files['main.go'] = first;
  for (let index = 0; index < rest.length; index += 2) files[rest[index]] = rest[index + 1];
  for (const [name, text] of Object.entries(files)) {
    if (name.endsWith('.go') && !/^\uFEFF?\s*package /m.test(text)) files[name] = `package main; ${text}`;
  }
  return files;
}

/** An archive as a workspace in memory, with the shipped standard library. Each `‸` is a cursor, and is taken out. */
export function openFixture(archive: string, options?: MemoryHostOptions) {
  const host = memoryHost({}, options);
  const marks: { name: string; offset: number }[] = [];
  const files = unpack(archive);
  for (const [name, marked] of Object.entries(files)) {
    [...marked.matchAll(/‸/g)].forEach(({ index }, before) => marks.push({ name, offset: index - before }));
    files[name] = marked.replaceAll('‸', '');
    host.write(`${root}/${name}`, files[name]);
  }
  const workspace = new Workspace(host);
  workspace.setFolders([root]);
  const program = new Program(workspace);
  const scope = (name = 'main.go') => {
    const found = program.scopeAt(`${root}/${name}`);
    assert.ok(found, `the fixture has no ${name}`);
    return found;
  };
  return {
    host,
    workspace,
    program,
    files,
    scope,
    cursors: marks.map(({ name, offset }) => ({ scope: scope(name), offset })),
    /** A package-level type of the file's package. */
    type(typeName: string, name?: string) {
      const entity = scope(name).lookup(typeName);
      assert.equal(entity.kind, 'type', `${typeName} is no type`);
      return entity.type;
    },
  };
}
