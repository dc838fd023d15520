import { remember } from '../base/remember';
import { noteRead } from '../syntax/reads';
import type { SourceFile } from '../syntax/source-file';
import type { PackageSource } from '../workspace/model';
import type { Workspace } from '../workspace/workspace';
import type { Checker } from './checker';
import type { DeclarationSite } from './entities';
import type { FileScope } from './file-scope';
import { Package } from './package';

/**
 * All that has been resolved about a workspace. An edit inside a body drops only that body's facts,
 * which hang on its nodes, and what `derived` holds. Any other edit drops everything: since nothing
 * is resolved before it is asked for, and syntax is kept, starting again is cheap.
 */
export class Program {
  private packages = new WeakMap<PackageSource, Package>();
  private derivations = new Map<unknown, unknown>();
  private resolutions = new Map<unknown, unknown>();
  private revision: number;
  private bodyRevision: number;

  constructor(readonly workspace: Workspace) {
    this.revision = workspace.revision;
    this.bodyRevision = workspace.bodyRevision;
  }

  packageOf(source: PackageSource): Package {
    this.catchUp();
    return remember(this.packages, source, () => new Package(this, source));
  }

  scopeOf(source: PackageSource, file: SourceFile): FileScope {
    return this.packageOf(source).scopeOf(file);
  }

  /** For a file on its own, in the package and build that the workspace chooses for it. */
  scopeAt(path: string): FileScope | undefined {
    const file = this.workspace.file(path);
    const source = file && this.workspace.packageOf(path);
    return source && this.scopeOf(source, file);
  }

  /** For the declaration that holds a function's, a method's or a type's site. */
  checkerAt({ package: source, site }: Partial<DeclarationSite>): Checker | undefined {
    const declaration = site?.file.declarationAt(site.span.start);
    return source && declaration && this.scopeOf(source, declaration.file).checker(declaration);
  }

  /** A cache for facts that depend on function bodies, emptied by any edit. `create` is its key. */
  derived<Cache>(create: () => Cache): Cache {
    noteRead();
    this.catchUp();
    return remember(this.derivations, create, create) as Cache;
  }

  /** Like `derived`, for a cache that outlives edits to bodies because it follows them itself. */
  resolved<Cache>(create: (program: Program) => Cache): Cache {
    noteRead();
    this.catchUp();
    return remember(this.resolutions, create, () => create(this)) as Cache;
  }

  private catchUp(): void {
    const { revision, bodyRevision } = this.workspace;
    if (revision !== this.revision) {
      this.packages = new WeakMap();
      this.resolutions = new Map();
    }
    if (revision !== this.revision || bodyRevision !== this.bodyRevision) this.derivations = new Map();
    this.revision = revision;
    this.bodyRevision = bodyRevision;
  }
}
