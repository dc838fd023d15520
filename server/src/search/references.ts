// Finds the declarations in which a value of some type can occur, without resolving the others.
//
// Code can hold such a value without naming its type: `use(cfg.Load())`. But it must then name
// something whose own declaration leads to the type, here `Load`. So we grow the set of such
// "carrier" names from headers alone, and search the text for them.
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import type { Program } from '../checker/program';
import type { Declaration } from '../syntax/declaration';
import type { Site } from '../syntax/source-file';
import { isExported } from '../syntax/tokens';
import { partsOf } from '../types/identity';
import { underlying } from '../types/substitution';
import type { Definition, Type } from '../types/type';
import type { PackageSource } from '../workspace/model';

export interface ReferenceSearch {
  readonly definition: Definition;
  readonly packages: readonly PackageSource[];
  /** Returns more packages to search. It is called only if an exported name turns out to be a carrier. */
  readonly importers: () => readonly PackageSource[];
  /**
   * If this is set, the search also follows structs that merely have the type in a field, since printing or
   * encoding one reaches it.
   */
  readonly throughFields: boolean;
}

export interface References {
  readonly declarations: readonly Referrer[];
  readonly carriers: readonly Carrier[];
  /** Files that name a carrier and whose declarations may be incomplete. */
  readonly damaged: readonly FileScope[];
}

export interface Referrer {
  readonly scope: FileScope;
  readonly declaration: Declaration;
}

/** A carrier is a function, method, variable, constant, field or type that leads to the searched type. */
export interface Carrier {
  readonly name: string;
  readonly type: Type;
  readonly site: Site;
  /** This names the type whose method or field the carrier is. */
  readonly memberOf: string | undefined;
}

/**
 * Returns a key that is the same for one type in each platform's build, though each build has its own
 * definition.
 */
export function definitionKey({ name, package: owner, local, site }: Definition): string {
  const place = local && site ? ` ${site.file.path}:${site.span.start}` : '';
  return `${owner?.folder ?? ''} ${owner?.name ?? ''}.${name}${place}`;
}

export function* findReferences(program: Program, search: ReferenceSearch): Task<References> {
  const finder = new Finder(program, search);
  finder.include(search.packages);
  yield* finder.grow();
  if (finder.exported.size > 0) {
    finder.include(search.importers());
    yield* finder.grow();
  }
  return finder.mentions();
}

/** The files of one folder, for every platform, with the names that matter there. */
interface Folder {
  readonly scopes: FileScope[];
  readonly names: Set<string>;
  readonly searched: Set<string>;
}

class Finder {
  readonly exported = new Set<string>();
  private readonly folders = new Map<string, Folder>();
  private readonly carrierTypes = new Set<string>();
  private readonly carriers = new Map<object, Carrier>();

  constructor(
    private readonly program: Program,
    private readonly search: ReferenceSearch,
  ) {
    const { definition } = search;
    this.carrierTypes.add(definitionKey(definition));
    if (isExported(definition.name) || !definition.package) this.exported.add(definition.name);
    else this.folder(definition.package.folder).names.add(definition.name);
  }

  include(sources: readonly PackageSource[]): void {
    for (const source of sources) {
      const { scopes } = this.folder(source.folder);
      const files = this.program.workspace.isEditable(source)
        ? [...source.files, ...source.testFiles]
        : source.files;
      for (const file of files) {
        if (!scopes.some(scope => scope.file === file)) scopes.push(this.program.scopeOf(source, file));
      }
    }
  }

  *grow(): Task<void> {
    for (let growing = true; growing;) {
      growing = false;
      for (const [path, folder] of this.folders) {
        const fresh = [...folder.names, ...this.exported].filter(name => !folder.searched.has(name));
        if (fresh.length === 0) continue;
        growing = true;
        for (const name of fresh) folder.searched.add(name);
        const pattern = wordPattern(fresh);
        for (const scope of folder.scopes)
          if (pattern.test(scope.file.text)) this.searchHeaders(scope, pattern, folder);
        yield { message: `Searching ${path}` };
      }
    }
  }

  mentions(): References {
    const declarations: Referrer[] = [];
    const damaged: FileScope[] = [];
    for (const { scopes, searched } of this.folders.values()) {
      const pattern = wordPattern([...searched]);
      for (const scope of scopes.filter(({ file }) => searched.size > 0 && pattern.test(file.text))) {
        if (scope.file.damaged) damaged.push(scope);
        for (const declaration of scope.file.declarations) {
          if (pattern.test(scope.file.textOf(declaration))) declarations.push({ scope, declaration });
        }
      }
    }
    return { declarations, damaged, carriers: [...this.carriers.values()] };
  }

  private searchHeaders(scope: FileScope, pattern: RegExp, folder: Folder): void {
    let matched = false;
    for (const declaration of scope.file.declarations) {
      const { kind, assigns, start, bodyStart, end } = declaration;
      const repeatsLast = kind === 'const' && !assigns;
      if (!repeatsLast) matched = pattern.test(scope.file.text.slice(start, bodyStart ?? end));
      if (!matched) continue;
      for (const carrier of this.carriersIn(scope, declaration)) {
        this.carriers.set(carrier.site.span, carrier);
        (isExported(carrier.name) ? this.exported : folder.names).add(carrier.name);
      }
    }
  }

  private carriersIn(scope: FileScope, declaration: Declaration): Carrier[] {
    const method = scope.package.methodOf(declaration);
    const found = declaration.names.flatMap((word): Carrier[] => {
      const site = { file: scope.file, span: word };
      if (method)
        return [
          { name: word.text, type: method.signature.value, site, memberOf: declaration.receiver?.typeName },
        ];
      const entity = scope.package.lookup(word.text, scope.viewpoint);
      if (!entity || !('type' in entity)) return [];
      const own = { name: word.text, type: entity.type, site, memberOf: undefined };
      const defines = declaration.kind === 'type' && !declaration.assigns && entity.type.kind === 'named';
      return defines ? [...this.membersOf(entity.type.definition, underlying(entity.type)), own] : [own];
    });
    return found.filter(carrier => this.carries(carrier.type));
  }

  /**
   * Returns the carriers among a type's members. It also decides whether the defined type itself is a
   * carrier.
   */
  private membersOf(definition: Definition, structure: Type): Carrier[] {
    const memberOf = definition.name;
    let members: Carrier[] = [];
    let whole = [structure];
    if (structure.kind === 'struct') {
      members = structure.fields.map(({ name, type, site }) => ({ name, type, site, memberOf }));
      whole = structure.fields
        .filter(field => field.embedded || this.search.throughFields)
        .map(field => field.type);
    } else if (structure.kind === 'interface') {
      members = structure.methods.flatMap(({ name, signature, site }) =>
        site ? { name, type: signature.value, site, memberOf } : [],
      );
      whole = [...structure.embedded.value];
    }
    if (whole.some(part => this.carries(part))) this.carrierTypes.add(definitionKey(definition));
    return members;
  }

  private carries(type: Type): boolean {
    for (const part of partsOf(type)) {
      if (part.kind === 'named' && this.carrierTypes.has(definitionKey(part.definition))) return true;
    }
    return false;
  }

  private folder(path: string): Folder {
    return remember(this.folders, path, () => ({ scopes: [], names: new Set(), searched: new Set() }));
  }
}

/**
 * Returns a pattern that matches any of the names as a whole word. They are identifiers, so they need no
 * escaping.
 */
export function wordPattern(names: readonly string[]): RegExp {
  return new RegExp(`(?<!\\w)(?:${names.join('|')})(?!\\w)`);
}
