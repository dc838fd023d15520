// Methods that only hand out a field, and the interfaces that may dictate their names.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import type { SourceFile } from '../syntax/source-file';
import { withoutParentheses } from '../syntax/traverse';
import { isField } from '../types/embedding';
import type { StructField } from '../types/type';
import type { PackageSource } from '../workspace/model';

/** The `name` of `func (u *User) M() string { return u.name }`. */
export function returnedField(checker: Checker): StructField | undefined {
  const { header, body, damaged } = checker.declaration;
  if (header.kind !== 'functionHeader' || header.signature.parameters.length > 0 || damaged) return undefined;
  const only = body?.statements.length === 1 ? body.statements[0] : undefined;
  const [value, second] = only?.kind === 'return' ? only.values.map(withoutParentheses) : [];
  if (value?.kind !== 'selector' || second || checker.variableOf(value.operand)?.role !== 'receiver')
    return undefined;
  const found = checker.selectionOf(value)?.lookup;
  return found?.kind === 'found' && isField(found.member) ? found.member.declared : undefined;
}

/** A rule may not read a larger workspace than this while its user types. */
export const maximumSearchedFiles = 3000;

/**
 * Whether an interface in the workspace, or within two imports of the package, has a `Get…()` of that name.
 * It searches text and parses nothing, so it errs towards yes; in a workspace that is too large, or not fetched, it always says yes.
 */
export function mayBeWantedByInterface(program: Program, source: PackageSource, name: string): boolean {
  const lists = (each: PackageSource): boolean => each.files.some(file => gettersListedIn(file).has(name));
  if (lists(source) || !program.workspace.isSearchable(source)) return true;
  const inWorkspace = remember(program.derived(createWorkspaceGetters), source.build, () =>
    workspaceGetters(program, source),
  );
  if (inWorkspace === 'too many' || inWorkspace.has(name)) return true;
  return importsOf([source]).some(lists) || importsOf(importsOf([source])).some(lists);
}

type Getters = ReadonlySet<string> | 'too many';

function createWorkspaceGetters(): Map<unknown, Getters> {
  return new Map();
}

function workspaceGetters({ workspace }: Program, near: PackageSource): Getters {
  const names = new Set<string>();
  let searched = 0;
  for (const { files, testFiles } of workspace.workspacePackages(near)) {
    searched += files.length + testFiles.length;
    if (searched > maximumSearchedFiles) return 'too many';
    for (const file of [...files, ...testFiles]) for (const name of gettersListedIn(file)) names.add(name);
  }
  return names;
}

function importsOf(importers: readonly PackageSource[]): PackageSource[] {
  const results = importers.flatMap(importer =>
    [...new Set(importer.files.flatMap(file => file.preamble.imports.map(({ path }) => path)))]
      .filter(path => path !== 'C')
      .map(path => importer.build.resolveImport(path, importer)),
  );
  return [...new Set(results.flatMap(result => (result.kind === 'found' ? result.source : [])))];
}

const listings = new WeakMap<SourceFile, { readonly text: string; readonly names: ReadonlySet<string> }>();

/** Only in an interface does a line start with `GetX()` and go on with a type. */
function gettersListedIn(file: SourceFile): ReadonlySet<string> {
  const { text } = file;
  const known = listings.get(file);
  if (known?.text === text) return known.names;
  const pattern = /[\n{;][ \t]*(Get[\p{L}\p{Nd}_]+)\(\)[ \t]*[\p{L}_*[(<]/gu;
  const names = new Set(
    Array.from(text.includes('Get') ? text.matchAll(pattern) : [], match => match[1] ?? ''),
  );
  listings.set(file, { text, names });
  return names;
}
