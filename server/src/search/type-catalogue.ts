// The types and interfaces that a search may consider, as far as the skim knows them. Nothing is parsed.
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { Package } from '../checker/package';
import type { Declaration } from '../syntax/declaration';
import type { SourceFile } from '../syntax/source-file';
import { isExported } from '../syntax/tokens';
import { definedName, glanceAtType, type InterfaceGlance, type TypeGlance } from '../syntax/type-glance';
import { predeclaredTypes } from '../types/predeclared';
import type { Named } from '../types/type';
import { ProjectBuild } from '../workspace/build';
import { importedBy } from '../workspace/import-graph';
import type { Coverage, PackageSource } from '../workspace/model';
import { allFilesOf } from '../workspace/package';
import { peekAtFiles } from '../workspace/peek';
import type { Project } from '../workspace/project';

/** A package-level defined type. */
export interface ListedType {
  readonly name: string;
  readonly declaration: Declaration;
  readonly glance: Exclude<TypeGlance, { kind: 'renaming' }>;
}

/** An exported interface of a dependency, known without keeping the dependency's source. */
export interface ImportedInterface {
  readonly name: string;
  readonly glance: InterfaceGlance;
}

/** Interfaces that libraries test for at run time, or that are met everywhere, by import path. */
export const wellKnownInterfaces: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    'container/heap': 'Interface',
    context: 'Context',
    'database/sql': 'Scanner',
    'database/sql/driver': 'Valuer',
    encoding: 'BinaryAppender BinaryMarshaler BinaryUnmarshaler TextAppender TextMarshaler TextUnmarshaler',
    'encoding/gob': 'GobDecoder GobEncoder',
    'encoding/json': 'Marshaler Unmarshaler',
    // Where this package exists, the two above are aliases of its own.
    'encoding/json/v2': 'Marshaler Unmarshaler',
    'encoding/xml': 'Marshaler Unmarshaler',
    flag: 'Getter Value',
    fmt: 'Formatter GoStringer Scanner Stringer',
    hash: 'Hash Hash32 Hash64',
    io:
      'ByteReader ByteScanner ByteWriter Closer ReadCloser ReadSeekCloser ReadSeeker ReadWriteCloser ' +
      'ReadWriteSeeker ReadWriter Reader ReaderAt ReaderFrom RuneReader RuneScanner Seeker StringWriter ' +
      'WriteCloser WriteSeeker Writer WriterAt WriterTo',
    'io/fs': 'DirEntry FS File FileInfo',
    'log/slog': 'Handler LogValuer',
    net: 'Addr Conn Error Listener',
    'net/http': 'Flusher Handler ResponseWriter RoundTripper',
    sort: 'Interface',
    sync: 'Locker',
  }).map(([importPath, names]) => [importPath, names.split(' ')]),
);

// A `Package` lives until a declaration changes anywhere, and a `Declaration` until its own header does.
const imports = new WeakMap<Package, readonly PackageSource[]>();
const workspaces = perCoverage<readonly PackageSource[]>();
const listings = perCoverage<readonly ListedType[]>();
const receivers = perCoverage<ReadonlyMap<string | undefined, readonly string[]>>();
const glances = new WeakMap<Declaration, TypeGlance>();
// A `Project` lives until its dependencies change.
const peeks = new WeakMap<Project, Map<string, readonly ImportedInterface[]>>();

/** Finds the workspace's packages, with `home` first. The first call reads all their files. */
export function* workspaceAround(home: Package, coverage: Coverage): Task<readonly PackageSource[]> {
  const known = workspaces[coverage].get(home);
  if (known) return known;
  const found = new Set([home.source]);
  for (const source of home.program.workspace.workspacePackages(home.source, coverage)) {
    found.add(source);
    yield { message: `Reading ${source.importPath}` };
  }
  return remember(workspaces[coverage], home, () => [...found]);
}

/**
 * Returns the packages that this one imports directly. The imports of tests count only in the user's own
 * code.
 */
export function directImportsOf(owner: Package): readonly PackageSource[] {
  return remember(imports, owner, ({ source }) => importedBy(source, searchedFiles(source, 'withTests')));
}

export function typesListedIn(owner: Package, coverage: Coverage): readonly ListedType[] {
  return remember(listings[coverage], owner, ({ source }) =>
    searchedFiles(source, coverage).flatMap(file =>
      file.declarations.flatMap(declaration => listingOf(owner, declaration) ?? []),
    ),
  );
}

/** Returns the defined type that a declaration declares, or undefined for any other declaration. */
export function listingOf(owner: Package, declaration: Declaration): ListedType | undefined {
  const name = definedName(declaration);
  if (name === undefined) return undefined;
  const glance = remember(glances, declaration, glanceAtType);
  if (glance.kind !== 'renaming') return { name, declaration, glance };
  const isBasic =
    predeclaredTypes.get(glance.name)?.kind === 'basic' &&
    !owner.declarationOf(glance.name, owner.scopeOf(declaration.file).viewpoint);
  return { name, declaration, glance: { kind: isBasic ? 'plain' : 'open' } };
}

/**
 * Finds a package's exported types that are written as `type Name interface{…}`. It reads the package once,
 * and keeps none of its text.
 */
export function* interfacesExportedBy(source: PackageSource): Task<readonly ImportedInterface[]> {
  const { project, target } = ProjectBuild.of(source);
  const ofProject = remember(peeks, project, () => new Map<string, readonly ImportedInterface[]>());
  const key = JSON.stringify([source.folder, target]);
  const known = ofProject.get(key);
  if (known) return known;
  const found: ImportedInterface[] = [];
  for (const file of peekAtFiles(source)) {
    yield { message: `Reading ${source.importPath}` };
    for (const declaration of /\binterface\b/.test(file.text) ? file.declarations : []) {
      const name = definedName(declaration);
      const glance = name !== undefined && isExported(name) ? glanceAtType(declaration) : undefined;
      if (name && glance?.kind === 'interface') found.push({ name, glance });
    }
  }
  return remember(ofProject, key, () => found);
}

/** Tells whether a method of that name may be declared on the type, for its tests or through an alias. */
export function mayDeclare(
  owner: Package,
  { name }: ListedType,
  methodName: string,
  coverage: Coverage,
): boolean {
  const byReceiver = remember(receivers[coverage], owner, () => methodNamesByReceiver(owner, coverage));
  return [name, undefined].some(receiver => byReceiver.get(receiver)?.includes(methodName));
}

/** Returns the type that was listed, or undefined for a name's second declaration. */
export function typeOfListing(owner: Package, { name, declaration }: ListedType): Named | undefined {
  const { viewpoint } = owner.scopeOf(declaration.file);
  const entity =
    owner.declarationOf(name, viewpoint) === declaration ? owner.lookup(name, viewpoint) : undefined;
  return entity?.kind === 'type' && entity.type.kind === 'named' ? entity.type : undefined;
}

/** Returns the package of that path in `near`'s build. A failure to find it is not shown to the user. */
export function packageBeside(near: PackageSource, importPath: string): PackageSource | undefined {
  const result = ProjectBuild.of(near).lookUp(importPath);
  return result.kind === 'found' ? result.source : undefined;
}

function perCoverage<Value>(): Record<Coverage, WeakMap<Package, Value>> {
  return { withTests: new WeakMap(), withoutTests: new WeakMap() };
}

/** Returns the files of a package that a search reads. A dependency's tests never count. */
function searchedFiles(source: PackageSource, coverage: Coverage): readonly SourceFile[] {
  return source.origin === 'workspace' && coverage === 'withTests' ? allFilesOf(source) : source.files;
}

/**
 * Returns the names of a package's methods, keyed by their receiver's name. A receiver that is no defined
 * type may be an alias of any, and so comes under `undefined`.
 */
function methodNamesByReceiver(owner: Package, coverage: Coverage): Map<string | undefined, string[]> {
  const defined = new Set<string | undefined>(typesListedIn(owner, coverage).map(({ name }) => name));
  const names = new Map<string | undefined, string[]>();
  for (const file of searchedFiles(owner.source, coverage)) {
    for (const {
      receiver,
      names: [name],
    } of file.declarations) {
      const key = defined.has(receiver?.typeName) ? receiver?.typeName : undefined;
      if (receiver && name) remember(names, key, () => []).push(name.text);
    }
  }
  return names;
}
