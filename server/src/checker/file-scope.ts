import { remember } from '../base/remember';
import type { Declaration } from '../syntax/declaration';
import type { Block } from '../syntax/nodes';
import type { Import } from '../syntax/preamble';
import type { SourceFile } from '../syntax/source-file';
import { isExported } from '../syntax/tokens';
import type { Qualifier } from '../types/format';
import type { Viewpoint } from '../types/type';
import type { ImportResult, PackageSource } from '../workspace/model';
import { Checker } from './checker';
import { unresolved, type Entity, type ImportedPackage } from './entities';
import type { Package } from './package';
import { sourcelessPackages, universe } from './universe';

/** How often declarations and bodies were resolved anew. Tests of incrementality count these. */
export const resolveCounts = { headers: 0, bodies: 0 };

/** A file block: its imports, inside its package, inside the universe. */
export class FileScope {
  readonly package: Package;
  readonly viewpoint: Viewpoint;
  private readonly names = new Map<string, Entity>();
  private readonly headers = new Map<Declaration, Checker>();
  private readonly bodies = new WeakMap<Block, Checker>();

  constructor(
    owner: Package,
    readonly file: SourceFile,
  ) {
    this.package = owner;
    this.viewpoint = { package: owner.source, testFolder: file.isTest ? owner.source.folder : undefined };
  }

  /** Writes other packages' names as this file imports them, or else by their own names. */
  readonly qualifier: Qualifier = owner => {
    if (owner === this.package.source) return undefined;
    const name = this.importOf(owner)?.name ?? owner.name;
    return name === '.' ? undefined : name;
  };

  lookup(name: string): Entity {
    return remember(this.names, name, () => {
      const entity = this.package.lookup(name, this.viewpoint) ?? this.imported(name) ?? universe.get(name);
      return entity ?? unresolved(this.whyUndeclared(name));
    });
  }

  /** The import by which this file can name that package. */
  importOf(owner: PackageSource): Import | undefined {
    return this.file.preamble.imports.find(spec => {
      // A vendored package's path has a prefix that the import leaves out.
      const result =
        spec.name !== '_' && owner.importPath.endsWith(spec.path) ? this.resolve(spec) : undefined;
      return result?.kind === 'found' && result.source === owner;
    });
  }

  /** Answers for the whole of a declaration, and so parses its body. */
  checker(declaration: Declaration): Checker {
    const header = this.headerChecker(declaration);
    const { body } = declaration;
    if (!body) return header;
    return remember(this.bodies, body, () => {
      resolveCounts.bodies++;
      return new Checker(this, declaration, { body, header });
    });
  }

  headerChecker(declaration: Declaration): Checker {
    return remember(this.headers, declaration, () => {
      resolveCounts.headers++;
      return new Checker(this, declaration, undefined);
    });
  }

  private imported(name: string): Entity | undefined {
    const { imports } = this.file.preamble;
    const spec = imports.find(each => each.name === name) ?? this.unnamedImport(name);
    if (spec) return this.packageEntity(spec);
    if (!isExported(name)) return undefined;
    return imports
      .filter(each => each.name === '.')
      .map(each => this.packageEntity(each).member(name))
      .find(entity => entity.kind !== 'unresolved');
  }

  /**
   * A package's name is in its source, and reading every import to learn that none is called `int`
   * would be slow. So paths that mention the name are tried first, and for predeclared names only they.
   */
  private unnamedImport(name: string): Import | undefined {
    const unnamed = this.file.preamble.imports.filter(spec => spec.name === undefined);
    const isCalled = (spec: Import): boolean => {
      const result = this.resolve(spec);
      return name === (result.kind === 'found' ? result.source.name : likelyName(spec.path));
    };
    const likely = unnamed.find(spec => spec.path.split(/[/.-]/).includes(name) && isCalled(spec));
    return likely ?? (universe.has(name) ? undefined : unnamed.find(isCalled));
  }

  private packageEntity(spec: Import): ImportedPackage {
    return (
      sourcelessPackages.get(spec.path) ?? {
        kind: 'package',
        importPath: spec.path,
        member: name => {
          const result = this.resolve(spec);
          if (result.kind === 'missing') return unresolved(result.reason);
          const imported = this.package.program.packageOf(result.source);
          const entity = isExported(name) ? imported.lookup(name, this.viewpoint) : undefined;
          return entity ?? unresolved(`package ${spec.path} exports no \`${name}\``);
        },
      }
    );
  }

  private resolve({ path }: Import): ImportResult {
    if (sourcelessPackages.has(path)) return { kind: 'missing', reason: `package ${path} has no source` };
    const { source } = this.package;
    return source.build.resolveImport(path, source);
  }

  /** A package that we cannot find may be the one that has this name, or that dot-imports it. */
  private whyUndeclared(name: string): string {
    for (const spec of this.file.preamble.imports) {
      if (sourcelessPackages.has(spec.path) || (spec.name !== undefined && spec.name !== '.')) continue;
      const result = this.resolve(spec);
      if (result.kind === 'missing') return `\`${name}\` is not declared, and ${result.reason}`;
    }
    return `\`${name}\` is not declared`;
  }
}

/** By convention: `go-yaml`, `yaml.v3` and `yaml/v3` all hold package `yaml`. */
function likelyName(importPath: string): string {
  const last = importPath.replace(/[/.]v\d+$/, '').replace(/^.*\//, '');
  return last.replace(/^go-|[-.]go$/g, '');
}
