// The import paths that a Bazel repository states in its BUILD files. Starlark is not evaluated: only an
// `importpath = "…"` and Gazelle's `# gazelle:prefix …` count.
import { remember } from '../base/remember';
import type { Disk } from './disk';
import { joinImportPath } from './layout';
import { textIn } from './reading';

/** These are the names of a Bazel build file, in the order that Bazel prefers. */
export const buildFileNames = ['BUILD.bazel', 'BUILD'];
export const repositoryFileNames = ['MODULE.bazel', 'REPO.bazel', 'WORKSPACE.bazel', 'WORKSPACE'];

export class BazelPackages {
  private readonly roots = new Map<string, readonly string[]>();

  constructor(private readonly disk: Disk) {}

  /** Returns the folder that states this import path, among those whose own path ends as the import does. */
  folderOf(importPath: string, importerFolder: string): string | undefined {
    const { disk } = this;
    const elements = importPath.split('/');
    for (const base of this.upToRoot(importerFolder)) {
      const { folders } = disk.listing(base);
      const tails = elements.flatMap((name, index) =>
        folders.includes(name) ? [elements.slice(index)] : [],
      );
      const found = [...tails, []]
        .map(tail => disk.paths.join(base, ...tail))
        .find(folder => disk.hasGoFiles(folder) && this.importPathOf(folder) === importPath);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Returns undefined unless the BUILD files give the folder exactly one import path. */
  importPathOf(folder: string): string | undefined {
    const above = this.upToRoot(folder);
    if (above.length === 0) return undefined;
    const code = this.buildFileIn(folder).replace(/#.*/g, '');
    const stated = [...code.matchAll(/\bimportpath\s*=\s*(?:(["'])([^"'\n]+)\1\s*[,)])?/g)];
    if (stated.length > 0)
      return stated.every(each => each[2] === stated[0]?.[2]) ? stated[0]?.[2] : undefined;
    for (const base of above) {
      const directive = /^#[ \t]*gazelle:prefix\b[ \t]*(\S*)/m.exec(this.buildFileIn(base));
      const rest = this.disk.paths.below(base, folder) ?? '';
      if (directive) return joinImportPath(directive[1] ?? '', rest).replace(/^(?:.*\/)?vendor\//, '');
    }
    return undefined;
  }

  pathInRepository(folder: string): string | undefined {
    const root = this.upToRoot(folder).at(-1);
    return root === undefined ? undefined : this.disk.paths.below(root, folder);
  }

  /** Returns the folder and those above it in its repository, or nothing outside one. */
  private upToRoot(folder: string): readonly string[] {
    const { disk } = this;
    return remember(this.roots, folder, () => {
      const above = disk.paths.ancestors(folder);
      const root = above.findIndex(each => repositoryFileNames.some(name => disk.hasFile(each, name)));
      return above.slice(0, root + 1);
    });
  }

  private buildFileIn(folder: string): string {
    const { disk } = this;
    const name = buildFileNames.find(each => disk.hasFile(folder, each));
    return (name && textIn(disk.text(disk.paths.join(folder, name)))) ?? '';
  }
}
