// Who implements an interface, and which interfaces a type implements. Both searches compare method
// names first. For most types the skim has those, so only the few that pass are ever parsed.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import type { Package } from '../checker/package';
import type { TypeGlance } from '../syntax/type-glance';
import { embeddingOf, isMethod } from '../types/embedding';
import { isSameDefinition, pair, type Pairing } from '../types/fit';
import { errorType } from '../types/predeclared';
import type { Method, Type, Viewpoint } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import type { Coverage, PackageSource } from '../workspace/model';
import {
  directImportsOf,
  interfacesExportedBy,
  mayDeclare,
  packageBeside,
  typeOfListing,
  typesListedIn,
  wellKnownInterfaces,
  workspaceAround,
  type ListedType,
} from './type-catalogue';

/**
 * The thoroughness says how far a search goes. `brief` finds exact fits, and reads the imports and tests of
 * the reader's package only. `full` finds near misses too, and reads the imports and tests of the whole
 * workspace.
 */
export type Thoroughness = 'brief' | 'full';

/** A type that may be an interface. */
export interface Candidate {
  readonly name: string;
  readonly glance: TypeGlance;
  /** Returns the type, or undefined if it turns out not to be an interface. */
  resolve(): Type | undefined;
}

/** The allowance is how many of an interface's methods a type may lack and still be listed. */
const allowances: Record<Thoroughness, number> = { brief: 0, full: 1 };

/**
 * Finds the types that implement an interface, in the workspace and in the interface's own package, other
 * interfaces included. No pairing has the verdict `no`. An interface that has no methods is not searched for.
 */
export function* findImplementers(
  reader: FileScope,
  wanted: Type,
  thoroughness: Thoroughness,
): Task<Pairing[]> {
  if (methodsOf(wanted).length === 0) return [];
  const found: Pairing[] = [];
  for (const [source, coverage] of yield* searchedPackages(reader, wanted, thoroughness)) {
    const subject = asKnownTo(source, wanted, reader);
    if (!subject) continue;
    const owner = reader.package.program.packageOf(source);
    const methods = methodsOf(subject);
    const progress = { message: `Searching ${source.importPath}` };
    for (const listing of typesListedIn(owner, coverage)) {
      yield progress;
      const passes = hasEnough(
        methods,
        method => mayHave(owner, listing, method, reader, coverage),
        thoroughness,
      );
      const type = passes ? typeOfListing(owner, listing) : undefined;
      if (type && !isSameDefinition(type, subject))
        found.push(pair(type, subject, viewpointOn(type, reader)));
    }
  }
  return worthTelling(found, thoroughness);
}

/**
 * Finds the interfaces that a type implements, among those of `interfacesAround` that have methods. `type`
 * must not be a pointer. No pairing has the verdict `no`.
 */
export function* findInterfaces(reader: FileScope, type: Type, thoroughness: Thoroughness): Task<Pairing[]> {
  const viewpoint = viewpointOn(type, reader);
  const members = embeddingOf(type).membersByName(viewpoint);
  if (!members.flat().some(isMethod)) return [];
  const names = new Set(members.map(([{ declared }]) => declared.name));

  const found: Pairing[] = [];
  const consider = (subject: Type, wanted: Type | undefined): void => {
    if (!wanted || isSameDefinition(wanted, subject)) return;
    if (hasEnough(methodsOf(wanted), ({ name }) => names.has(name), thoroughness))
      found.push(pair(subject, wanted, viewpoint));
  };
  consider(type, errorType);
  for (const [source, candidates] of yield* interfacesAround(reader, type, thoroughness)) {
    const likely = candidates.filter(({ glance }) => mayAskOnlyFor(names, glance, thoroughness));
    const subject = likely.length > 0 ? asKnownTo(source, type, reader) : undefined;
    if (!subject) continue;
    for (const candidate of likely) {
      yield { message: `Searching ${source.importPath}` };
      consider(subject, candidate.resolve());
    }
  }
  return worthTelling(found, thoroughness);
}

/**
 * Finds the interfaces of the workspace and of the type's own package, the exported ones of their direct
 * imports, and the well-known ones except `error`.
 */
export function* interfacesAround(
  reader: FileScope,
  type: Type,
  thoroughness: Thoroughness,
): Task<Map<PackageSource, Candidate[]>> {
  const { program, source: home } = reader.package;
  const found = new Map<PackageSource, Candidate[]>();
  for (const [source, coverage] of yield* searchedPackages(reader, type, thoroughness)) {
    yield { message: `Reading ${source.importPath}` };
    found.set(source, declaredCandidates(program.packageOf(source), coverage));
  }
  const importers = thoroughness === 'full' ? [...found.keys()] : [home];
  for (const importer of importers.filter(({ build }) => build === home.build)) {
    yield { message: `Following the imports of ${importer.importPath}` };
    for (const source of directImportsOf(program.packageOf(importer))) {
      if (found.has(source)) continue;
      found.set(source, yield* importedCandidates(program.packageOf(source)));
    }
  }
  for (const [importPath, names] of wellKnownInterfaces) {
    const source = packageBeside(home, importPath);
    if (!source || found.has(source)) continue;
    const candidates = yield* importedCandidates(program.packageOf(source));
    found.set(
      source,
      candidates.filter(({ name }) => names.includes(name)),
    );
  }
  return found;
}

function* searchedPackages(
  { package: home }: FileScope,
  subject: Type,
  thoroughness: Thoroughness,
): Task<Map<PackageSource, Coverage>> {
  const coverage = thoroughness === 'full' ? 'withTests' : 'withoutTests';
  const owner = subject.kind === 'named' ? subject.definition.package : undefined;
  const sources = [...(yield* workspaceAround(home, coverage)), owner, home.source.externalTests];
  return new Map(
    sources
      .filter(source => source !== undefined)
      .map(source => [source, source.folder === home.source.folder ? 'withTests' : coverage]),
  );
}

function declaredCandidates(owner: Package, coverage: Coverage): Candidate[] {
  return typesListedIn(owner, coverage)
    .filter(({ glance }) => glance.kind === 'interface' || glance.kind === 'open')
    .map(listing => ({ ...listing, resolve: () => ifInterface(typeOfListing(owner, listing)) }));
}

function* importedCandidates(owner: Package): Task<Candidate[]> {
  return (yield* interfacesExportedBy(owner.source)).map(each => ({
    ...each,
    resolve: () => ifInterface(packageLevelType(owner, each.name)),
  }));
}

/**
 * Returns the subject of a search as another package's build knows it. The types of two builds are never
 * identical, so a module that cannot import the subject is left out.
 */
function asKnownTo(source: PackageSource, subject: Type, { package: home }: FileScope): Type | undefined {
  if (source.build === home.source.build) return subject;
  if (subject.kind !== 'named' || subject.definition.local || subject.typeArguments.length > 0)
    return undefined;
  const { name, package: original } = subject.definition;
  if (!original) return subject;
  const twin = packageBeside(source, original.importPath);
  return twin?.folder === original.folder ? packageLevelType(home.program.packageOf(twin), name) : undefined;
}

/**
 * Tells whether a type may have the wanted methods. Only a type that may embed something is parsed to find
 * out.
 */
function mayHave(
  owner: Package,
  listing: ListedType,
  method: Method,
  reader: FileScope,
  coverage: Coverage,
): boolean {
  const { glance } = listing;
  if (glance.kind === 'interface' && !glance.embeds) return glance.methods.includes(method.name);
  if (mayDeclare(owner, listing, method.name, coverage)) return true;
  const type = glance.kind === 'plain' ? undefined : typeOfListing(owner, listing);
  return (
    type !== undefined && embeddingOf(type).resolve(method, viewpointOn(type, reader)).kind !== 'missing'
  );
}

/**
 * Tells whether a type with these method names may implement an interface, judging by the methods that the
 * interface lists itself.
 */
function mayAskOnlyFor(names: ReadonlySet<string>, glance: TypeGlance, thoroughness: Thoroughness): boolean {
  if (glance.kind !== 'interface') return true;
  const absent = glance.methods.filter(name => !names.has(name)).length;
  return absent <= allowances[thoroughness] && (glance.embeds || absent < glance.methods.length);
}

function hasEnough(
  wanted: readonly Method[],
  has: (method: Method) => boolean,
  thoroughness: Thoroughness,
): boolean {
  let absent = 0;
  for (const method of wanted) if (!has(method) && ++absent > allowances[thoroughness]) return false;
  return absent < wanted.length;
}

function worthTelling(pairings: readonly Pairing[], thoroughness: Thoroughness): Pairing[] {
  return pairings.filter(
    ({ fit }) => fit.kind !== 'no' && (fit.kind !== 'nearly' || thoroughness === 'full'),
  );
}

function methodsOf(wanted: Type): Method[] {
  return [...typeSetOf(wanted).methods.values()].map(({ method }) => method);
}

function packageLevelType(owner: Package, name: string): Type | undefined {
  const entity = owner.lookup(name, { package: owner.source, testFolder: undefined });
  return entity?.kind === 'type' ? entity.type : undefined;
}

function ifInterface(type: Type | undefined): Type | undefined {
  return type && isInterface(type) ? type : undefined;
}

/**
 * Returns the viewpoint from which to list a type's methods. A type that a test declares has its tests'
 * methods, whoever asks.
 */
function viewpointOn(type: Type, { viewpoint }: FileScope): Viewpoint {
  const definition = type.kind === 'named' ? type.definition : undefined;
  return definition?.site?.file.isTest ? { ...viewpoint, testFolder: definition.package?.folder } : viewpoint;
}
