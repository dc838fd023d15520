import type { Task } from '../base/task';
import { Disk } from '../workspace/disk';
import type { Host } from '../workspace/host';
import { readText } from '../workspace/reading';
import { mayBeUsersOwn, walkFolders } from '../workspace/walk';
import type { Workspace } from '../workspace/workspace';

/** Unlike `./...`, this takes in nested modules and other platforms' files. It reads none of them. */
export function* goFilesIn(host: Host, roots: readonly string[]): Task<string[]> {
  const disk = new Disk(host);
  const files = new Set<string>();
  for (const root of roots) {
    const rules = { entersModule: () => true, enters: (folder: string) => mayBeUsersOwn(disk, folder, root) };
    for (const folder of walkFolders(disk, root, rules)) {
      const names = disk.listing(folder).goFiles.filter(name => !/^[._]/.test(name));
      for (const name of names) files.add(disk.paths.join(folder, name));
      yield { message: 'Looking for Go files', fraction: 0 };
    }
  }
  return [...files];
}

/** A sentence for an open file, and for each file of its package, that we or Go cannot read. */
export function unreadableNear(host: Host, workspace: Workspace, path: string): string[] {
  // An editor decodes what Go would reject, so the buffer alone does not tell.
  const saved = readText(host, path);
  const reason = workspace.whyUnreadable(path) ?? (saved.kind === 'unreadable' ? saved.reason : undefined);
  const files = [
    ...(reason === undefined ? [] : [{ path, reason }]),
    ...(workspace.packageOf(path)?.unreadableFiles ?? []),
  ];
  return files.map(file => `${file.path} cannot be read: ${file.reason}.`);
}
