import assert from 'node:assert/strict';
import type { PackageSource } from '../../src/workspace/model';
import { Workspace, type GoSettings } from '../../src/workspace/workspace';
import { memoryHost, type MemoryHostOptions } from '../support/memory-host';

export type Files = Record<string, string | Uint8Array>;

export const CACHE = '/home/user/go/pkg/mod';
export const MODULE: Files = { '/m/go.mod': 'module example.com/m\ngo 1.22\n' };

/** A workspace over these files, with shorthands that fail the test where there is no answer. */
export function machine(files: Files, options: MemoryHostOptions & { settings?: GoSettings } = {}) {
  const host = memoryHost(files, options);
  const workspace = new Workspace(host, options.settings);
  const packageOf = (path: string) => workspace.packageOf(path) ?? assert.fail(`${path} has no package`);
  const resolve = (path: string, importPath: string) =>
    packageOf(path).build.resolveImport(importPath, packageOf(path));
  return {
    host,
    workspace,
    packageOf,
    imported(path: string, importPath: string): PackageSource {
      const result = resolve(path, importPath);
      return result.kind === 'found' ? result.source : assert.fail(result.reason);
    },
    whyMissing(path: string, importPath: string): string {
      const result = resolve(path, importPath);
      return result.kind === 'missing' ? result.reason : assert.fail(`found in ${result.source.folder}`);
    },
  };
}

export function namesOf(files: readonly { readonly path: string }[]): string[] {
  return files.map(({ path }) => path.replace(/.*[\\/]/, ''));
}

/** A downloaded module with one package at its root. `name` is spelled as in the cache. */
export function cached(name: string, version: string, directives = 'go 1.22'): Files {
  const goMod = `module ${name}\n${directives}\n`;
  return {
    [`${CACHE}/cache/download/${name}/@v/${version}.mod`]: goMod,
    [`${CACHE}/${name}@${version}/go.mod`]: goMod,
    [`${CACHE}/${name}@${version}/lib.go`]: 'package lib',
  };
}

export function goroot(path: string, version: string): Files {
  return {
    [`${path}/VERSION`]: `${version}\ntime now\n`,
    [`${path}/go.env`]: 'GOTOOLCHAIN=auto\n',
    [`${path}/src/go.mod`]: 'module std\n',
    [`${path}/src/io/io.go`]: 'package io',
  };
}
