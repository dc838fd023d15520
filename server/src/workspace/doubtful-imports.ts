// Imports that may lead to a package although we cannot follow them there. A build system other than Go's
// may give a folder any import path, and a link gives a folder a second one.
import { remember } from '../base/remember';
import type { Import } from '../syntax/preamble';
import type { Site, SourceFile } from '../syntax/source-file';
import { ProjectBuild } from './build';
import { importersAmong } from './import-graph';
import { isRelative } from './layout';
import type { PackageSource } from './model';
import { allFilesOf } from './package';

export interface DoubtfulImport {
  readonly site: Site;
  /** The reason is a clause for users that names the import. */
  readonly reason: string;
}

/**
 * Returns the unresolved imports through which code may use one of `names`, which the target or its importers
 * export.
 */
export function doubtfulImports(
  target: PackageSource,
  names: readonly string[],
  workspacePackages: () => readonly PackageSource[],
): DoubtfulImport[] {
  if (names.length === 0 || target.name === 'main') return [];
  const sources = workspacePackages();
  const doubts = new Doubts(target, sources, names);
  const found = new Map<Import, DoubtfulImport>();
  for (const source of sources) {
    for (const file of allFilesOf(source)) {
      for (const spec of file.preamble.imports) {
        const reason = doubts.about(source, file, spec);
        if (reason !== undefined) found.set(spec, { site: { file, span: spec }, reason });
      }
    }
  }
  return [...found.values()];
}

class Doubts {
  private knownProviders: PackageSource[] | undefined;
  private readonly qualifiers = new Map<SourceFile, Set<string>>();
  private readonly mention: RegExp;
  private readonly qualifiedMention: RegExp;

  constructor(
    private readonly target: PackageSource,
    private readonly sources: readonly PackageSource[],
    names: readonly string[],
  ) {
    const anyName = `(?:${names.join('|')})(?!\\w)`;
    this.mention = new RegExp(`(?<!\\w)${anyName}`);
    this.qualifiedMention = new RegExp(`(?<![\\p{L}\\w.])[\\p{L}\\w]+(?=\\.${anyName})`, 'gu');
  }

  /** Returns the reason to doubt the import, if there is one. */
  about(source: PackageSource, file: SourceFile, spec: Import): string | undefined {
    const { target } = this;
    if (spec.name === '_' || spec.path === 'C') return undefined;
    const result = ProjectBuild.of(source).lookUp(spec.path, source);
    const isDoubtful =
      result.kind === 'found' ? isLinkTo(result.source, target) : this.mayMeanProvider(source, file, spec);
    if (!isDoubtful || !allFilesOf(source).some(({ text }) => this.mention.test(text))) return undefined;
    if (result.kind === 'missing') return result.reason;
    return `package ${spec.path} is the same folder as ${target.importPath}, through a link`;
  }

  /** Returns the packages from which code can get at the names. */
  private get providers(): PackageSource[] {
    return (this.knownProviders ??= [this.target, ...importersAmong(this.sources, this.target)].filter(
      ({ name, files }) => name !== 'main' && files.length > 0,
    ));
  }

  private mayMeanProvider(source: PackageSource, file: SourceFile, spec: Import): boolean {
    // Between modules go.mod decides, and an import that it does not resolve means other code than this.
    if (isRelative(spec.path) || (isInModule(source) && isInModule(this.target))) return false;
    const lastElement = lastElementOf(spec.path);
    const qualifiers = remember(this.qualifiers, file, () => new Set(file.text.match(this.qualifiedMention)));
    const isBound = (wanted: string) =>
      file.preamble.imports.some(({ name, path }) => (name ?? lastElementOf(path)) === wanted);
    return this.providers.some(({ name, folder, importPath }) => {
      // Go makes up a path that starts with `_/` for a folder that has none.
      if (!importPath.startsWith('_/')) return importPath === spec.path;
      if (folder === source.folder && name === source.name) return false;
      if (name === lastElement || importPath.endsWith(`/${lastElement}`)) return true;
      if (spec.name !== undefined) return spec.name === '.' || qualifiers.has(spec.name);
      return qualifiers.has(name) && !isBound(name);
    });
  }
}

function isLinkTo(imported: PackageSource, target: PackageSource): boolean {
  if (imported.origin !== 'workspace' || imported.name !== target.name) return false;
  const { host, paths } = ProjectBuild.of(target).project.disk;
  if (paths.key(imported.folder) === paths.key(target.folder)) return false;
  const [one, other] = [imported, target].map(({ folder }) => paths.key(host.realPath(folder) ?? folder));
  return one === other;
}

function isInModule(source: PackageSource): boolean {
  return ProjectBuild.of(source).project.layout.mainTrees.length > 0;
}

/** Returns `yaml` for `x.org/yaml`, `x.org/yaml/v3` and `x.org/yaml.v3`. */
function lastElementOf(importPath: string): string {
  return importPath.replace(/[./]v\d+$/, '').replace(/.*\//, '');
}
