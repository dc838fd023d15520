import { Lazy } from '../base/lazy';
import { remember } from '../base/remember';
import type { Declaration } from '../syntax/declaration';
import type { SourceFile } from '../syntax/source-file';
import { selfInstance } from '../types/substitution';
import { withoutPointer, type Definition, type Method, type Named, type Viewpoint } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { declareMethod, declareTopLevel } from './declarations';
import type { Entity } from './entities';
import { FileScope } from './file-scope';
import type { Program } from './program';

/** The skim's names for one set of files: a package's ordinary files, or its tests. */
interface Index {
  readonly names: ReadonlyMap<string, Declaration>;
  /** By the receiver's type name as written, which may be an alias. */
  readonly methods: ReadonlyMap<string, readonly Declaration[]>;
  /** Those of the receiver names that are aliases. */
  readonly aliasReceivers: readonly string[];
}

/**
 * A package block. Go compiles a package twice, with and without its tests; we keep one set of types,
 * and let only a test's viewpoint see what test files declare. Others never cause them to be read.
 */
export class Package {
  private ordinary: Index | undefined;
  private tests: Index | undefined;
  private readonly scopes = new Map<SourceFile, FileScope>();
  private readonly entities = new Map<string, Entity>();
  private readonly methods = new Map<Declaration, Method>();

  constructor(
    readonly program: Program,
    readonly source: PackageSource,
  ) {}

  /** Sees all that the package declares, in its tests too. */
  get fullViewpoint(): Viewpoint {
    return { package: this.source, testFolder: this.source.folder };
  }

  scopeOf(file: SourceFile): FileScope {
    return remember(this.scopes, file, () => new FileScope(this, file));
  }

  lookup(name: string, viewpoint: Viewpoint): Entity | undefined {
    const declaration = this.declarationOf(name, viewpoint);
    if (!declaration) return undefined;
    return remember(this.entities, name, () =>
      declareTopLevel(this.scopeOf(declaration.file), declaration, name),
    );
  }

  /** The first declaration of a package-level name. */
  declarationOf(name: string, viewpoint: Viewpoint): Declaration | undefined {
    const declaration = this.ordinaryIndex().names.get(name);
    return declaration ?? (this.seesTests(viewpoint) ? this.testIndex().names.get(name) : undefined);
  }

  /** Its package-level defined types, in source order. A generic one comes as its own methods see it. */
  *definedTypes(viewpoint: Viewpoint): Generator<Named> {
    for (const { names } of this.indexes(viewpoint)) {
      for (const [name, { kind, assigns }] of names) {
        const entity = kind === 'type' && !assigns ? this.lookup(name, viewpoint) : undefined;
        const type = entity?.kind === 'type' ? selfInstance(entity.type) : undefined;
        if (type?.kind === 'named') yield type;
      }
    }
  }

  /** In source order, with any that is declared twice or named `_`. */
  declaredMethods(definition: Definition, viewpoint: Viewpoint): Method[] {
    return this.indexes(viewpoint).flatMap(({ methods, aliasReceivers }) => {
      const aliases = aliasReceivers.filter(name => {
        const entity = this.lookup(name, viewpoint);
        const base = entity?.kind === 'type' ? withoutPointer(entity.type) : undefined;
        return base?.kind === 'named' && base.definition === definition;
      });
      return [definition.name, ...aliases]
        .flatMap(name => methods.get(name) ?? [])
        .flatMap(each => this.methodOf(each) ?? []);
    });
  }

  /** The method that a declaration declares, whether or not its receiver is valid. */
  methodOf(declaration: Declaration): Method | undefined {
    const [name] = declaration.names;
    if (!declaration.receiver || !name) return undefined;
    return remember(this.methods, declaration, () =>
      declareMethod(this.scopeOf(declaration.file), declaration, name),
    );
  }

  /** The `methods` of a definition of this package. */
  methodTable(definition: () => Definition): Definition['methods'] {
    const none = new Map<string, Method>();
    const table = (viewpoint: Viewpoint): Lazy<ReadonlyMap<string, Method>> =>
      new Lazy(() => {
        const byName = new Map<string, Method>();
        for (const method of this.declaredMethods(definition(), viewpoint)) {
          if (method.name !== '_' && !byName.has(method.name)) byName.set(method.name, method);
        }
        return byName;
      }, none);
    const withTests = table(this.fullViewpoint);
    const withoutTests = table({ package: this.source, testFolder: undefined });
    return viewpoint => (this.seesTests(viewpoint) ? withTests : withoutTests).value;
  }

  private seesTests({ testFolder }: Viewpoint): boolean {
    return testFolder === this.source.folder;
  }

  private indexes(viewpoint: Viewpoint): Index[] {
    return this.seesTests(viewpoint) ? [this.ordinaryIndex(), this.testIndex()] : [this.ordinaryIndex()];
  }

  private ordinaryIndex(): Index {
    return (this.ordinary ??= indexFiles(this.source.files, undefined));
  }

  private testIndex(): Index {
    return (this.tests ??= indexFiles(this.source.testFiles, this.ordinaryIndex()));
  }
}

function indexFiles(files: readonly SourceFile[], outer: Index | undefined): Index {
  const names = new Map<string, Declaration>();
  const methods = new Map<string, Declaration[]>();
  for (const file of files) {
    for (const declaration of file.declarations) {
      const { receiver } = declaration;
      if (receiver?.typeName !== undefined) remember(methods, receiver.typeName, () => []).push(declaration);
      if (receiver) continue;
      for (const { text } of declaration.names) {
        if (text !== '_' && text !== 'init' && !names.has(text)) names.set(text, declaration);
      }
    }
  }
  const aliasReceivers = [...methods.keys()].filter(name => {
    const declaration = outer?.names.get(name) ?? names.get(name);
    return declaration?.kind === 'type' && declaration.assigns;
  });
  return { names, methods, aliasReceivers };
}
