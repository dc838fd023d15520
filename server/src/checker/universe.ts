// The predeclared names, and the two packages that have no source.
import { predeclaredTypes, unsafePointer, untyped } from '../types/predeclared';
import { Constant, TypeName, unresolved, type Entity, type ImportedPackage } from './entities';

/** Its value depends on where it is used, so constant evaluation knows it by identity. */
export const iota = new Constant(
  'iota',
  undefined,
  () => untyped.int,
  () => undefined,
);

const builtins =
  'append cap clear close complex copy delete imag len make max min new panic print println real recover';

export const universe: ReadonlyMap<string, Entity> = byName([
  ...[...predeclaredTypes].map(([name, type]) => new TypeName(name, undefined, () => type)),
  ...builtins.split(' ').map(name => ({ kind: 'builtin' as const, name })),
  ...[true, false].map(
    value =>
      new Constant(
        String(value),
        undefined,
        () => untyped.bool,
        () => value,
      ),
  ),
  new Constant(
    'nil',
    undefined,
    () => untyped.nil,
    () => undefined,
  ),
  iota,
]);

const unsafeMembers = new Map<string, Entity>([
  ['Pointer', new TypeName('Pointer', undefined, () => unsafePointer)],
  ...['Add', 'Alignof', 'Offsetof', 'Sizeof', 'Slice', 'SliceData', 'String', 'StringData'].map(
    name => [name, { kind: 'builtin', name: `unsafe.${name}` }] as const,
  ),
]);

const unsafePackage: ImportedPackage = {
  kind: 'package',
  importPath: 'unsafe',
  member: name => unsafeMembers.get(name) ?? unresolved(`package unsafe has no \`${name}\``),
};

const cgoPackage: ImportedPackage = {
  kind: 'package',
  importPath: 'C',
  member: name => unresolved(`\`C.${name}\` comes from C code`),
};

export const sourcelessPackages: ReadonlyMap<string, ImportedPackage> = new Map([
  ['unsafe', unsafePackage],
  ['C', cgoPackage],
]);

function byName(entities: readonly (Entity & { readonly name: string })[]): Map<string, Entity> {
  return new Map(entities.map(entity => [entity.name, entity]));
}
