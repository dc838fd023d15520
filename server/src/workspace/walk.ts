import type { Disk } from './disk';
import { parseModuleFile } from './module-file';

export interface WalkRules {
  /** Tells whether the walk enters a subfolder that has a go.mod. */
  entersModule(folder: string): boolean;
  /**
   * Tells whether the walk enters a subfolder. It is asked before the folder is listed, once Go's own rules
   * have let it pass.
   */
  enters(folder: string, name: string): boolean;
}

/** Tells whether a search for the user's own code enters a folder. `vendor` may be a package, but not what is below it. */
export function mayBeUsersOwn({ paths }: Disk, folder: string, start: string): boolean {
  const parent = paths.folderOf(folder);
  return paths.nameOf(folder) !== 'node_modules' && (parent === start || paths.nameOf(parent) !== 'vendor');
}

/** Yields the folders with Go files that a `...` reaches from `start`, in order of name. */
export function walkFolders(disk: Disk, start: string, rules: WalkRules): Iterable<string> {
  const { paths } = disk;

  function* visit(folder: string, isIgnored: (folder: string) => boolean): Iterable<string> {
    if (isIgnored(folder)) return;
    if (disk.hasGoFiles(folder)) yield folder;
    for (const name of disk.listing(folder).folders) {
      const child = paths.join(folder, name);
      if (/^[._]|^testdata$/.test(name) || isIgnored(child) || !rules.enters(child, name)) continue;
      if (!disk.hasFile(child, 'go.mod')) yield* visit(child, isIgnored);
      else if (rules.entersModule(child)) yield* visit(child, ignoreRules(disk, child));
    }
  }

  const root = disk.nearest(start, 'go.mod');
  return visit(start, root === undefined ? () => false : ignoreRules(disk, root));
}

/**
 * Returns a test for the folders that go.mod ignores. `ignore ./a/b` means that folder, and `ignore a/b` any
 * folder whose path ends so.
 */
function ignoreRules(disk: Disk, root: string): (folder: string) => boolean {
  const { ignores } = parseModuleFile(disk.text(disk.paths.join(root, 'go.mod')));
  return folder =>
    ignores.some(rule => {
      const path = `/${disk.paths.below(root, folder) ?? ''}/`;
      const part = `/${rule.replace(/^\.?\/|\/$/g, '')}/`;
      return rule.startsWith('./') ? path.startsWith(part) : path.includes(part);
    });
}
