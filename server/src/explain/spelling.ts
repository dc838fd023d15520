// Whether a file can spell a type, and with which imports.
import type { FileScope } from '../checker/file-scope';
import { isAccessible } from '../queries/explicit-path';
import { formatType, type Qualifier } from '../types/format';
import { findUnknown, identical, partsOf } from '../types/identity';
import { anyType, unsafePointer } from '../types/predeclared';
import type { Named, Type } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { unexportedReason } from './writability';

export interface NeededImport {
  readonly path: string;
  /** Present where the package's own name is taken in the file. */
  readonly name: string | undefined;
}

export interface Spelling {
  readonly qualifier: Qualifier;
  /** Those that the file lacks. */
  readonly imports: readonly NeededImport[];
  /** The names of types and packages that the spelling uses, and that nothing near it may shadow. */
  readonly names: ReadonlySet<string>;
  /** Why the file cannot spell it, as a clause. */
  readonly obstacle: string | undefined;
}

/** For use at the top level of the file. */
export function spellingOf(type: Type, scope: FileScope): Spelling {
  const speller = new Speller(scope);
  const obstacles = [...partsOf(type)].map(part => speller.spell(part));
  return {
    qualifier: owner => speller.newNames.get(owner) ?? scope.qualifier(owner),
    imports: speller.imports,
    names: speller.names,
    obstacle: findUnknown(type)?.reason ?? obstacles.find(obstacle => obstacle !== undefined),
  };
}

/** `wanted`, or else the first of `wanted2`, `wanted3` and so on that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

/** Each method takes note of what one part needs, and returns the obstacle if there is one. */
class Speller {
  readonly imports: NeededImport[] = [];
  readonly names = new Set<string>();
  readonly newNames = new Map<PackageSource, string>();

  constructor(private readonly scope: FileScope) {}

  spell(part: Type): string | undefined {
    switch (part.kind) {
      case 'basic':
        return part === unsafePointer ? this.unsafe() : this.predeclared(part.name, part);
      case 'named':
        return this.named(part);
      case 'struct':
      case 'interface': {
        if (formatType(part, () => undefined) === 'any') return this.predeclared('any', anyType);
        const members = part.kind === 'struct' ? part.fields : part.methods;
        const foreign = members.find(member => !isAccessible(member, this.scope.viewpoint));
        return foreign && unexportedReason(foreign);
      }
      default:
        return undefined;
    }
  }

  private named(type: Named): string | undefined {
    const { definition } = type;
    const { name, package: owner } = definition;
    if (!owner) return this.predeclared(name, type);
    if (definition.local) return `\`${name}\` is a local type`;
    if (!isAccessible(definition, this.scope.viewpoint)) return unexportedReason(definition);
    if (owner !== this.scope.package.source && !this.scope.importOf(owner)) return this.import(owner);
    this.names.add(this.scope.qualifier(owner) ?? name);
    return undefined;
  }

  private predeclared(name: string, type: Type): string | undefined {
    this.names.add(name);
    const entity = this.scope.lookup(name);
    return entity.kind === 'type' && identical(entity.type, type) ? undefined : redeclared(name);
  }

  private unsafe(): string | undefined {
    const entity = this.scope.lookup('unsafe');
    if (entity.kind === 'unresolved' && !this.names.has('unsafe'))
      this.imports.push({ path: 'unsafe', name: undefined });
    this.names.add('unsafe');
    const denotesIt =
      entity.kind === 'unresolved' || (entity.kind === 'package' && entity.importPath === 'unsafe');
    return denotesIt ? undefined : redeclared('unsafe');
  }

  private import(owner: PackageSource): string | undefined {
    if (this.newNames.has(owner)) return undefined;
    const { package: home } = this.scope;
    const path = owner.importPath.replace(/^(?:.*\/)?vendor\//, '');
    const parent = /^(.*)(?:^|\/)internal(?:\/|$)/.exec(path)?.[1];
    if (parent !== undefined && !isBelow(home.source, parent)) return `package ${path} is internal`;
    const found = home.source.build.resolveImport(path, home.source);
    if (found.kind !== 'found' || found.source !== owner) return `package ${path} cannot be imported here`;

    const name = freeName(
      owner.name,
      each =>
        this.names.has(each) ||
        this.scope.lookup(each).kind !== 'unresolved' ||
        home.declarationOf(each, home.fullViewpoint) !== undefined,
    );
    this.imports.push({ path, name: name === owner.name ? undefined : name });
    this.newNames.set(owner, name);
    this.names.add(name);
    return undefined;
  }
}

function redeclared(name: string): string {
  return `\`${name}\` means something else in this file`;
}

/** The empty parent is the root of the standard library. */
function isBelow({ importPath, origin }: PackageSource, parent: string): boolean {
  return parent === ''
    ? origin === 'goroot'
    : `${importPath.replace(/_test$/, '')}/`.startsWith(`${parent}/`);
}
