import type { Task } from '../base/task';
import { Disk } from '../workspace/disk';
import type { Host } from '../workspace/host';
import { importedBy } from '../workspace/import-graph';
import { readText } from '../workspace/reading';
import { FetchBatch, FetchPending, mapTogether, unlessUnfetched } from '../workspace/unfetched';
import { mayBeUsersOwn, walkFolders } from '../workspace/walk';
import type { Workspace } from '../workspace/workspace';

/** Unlike `./...`, this takes in nested modules and other platforms' files. It reads none of them. */
export function* goFilesIn(host: Host, roots: readonly string[]): Task<string[]> {
  const disk = new Disk(host);
  const files = new Set<string>();
  const batch = new FetchBatch();
  const isListed = (folder: string): boolean =>
    batch.attempt(() => [disk.listing(folder), disk.hasFile(folder, 'go.mod')]) !== undefined;
  for (const root of roots) {
    const enters = (folder: string): boolean => mayBeUsersOwn(disk, folder, root) && isListed(folder);
    for (const folder of walkFolders(disk, root, { entersModule: () => true, enters })) {
      const names = disk.listing(folder).goFiles.filter(name => !/^[._]/.test(name));
      for (const name of names) files.add(disk.paths.join(folder, name));
      yield { message: 'Looking for Go files', fraction: 0 };
    }
  }
  batch.finish();
  return [...files];
}

/** Reads files, and the packages that they import. A file that cannot be fetched is passed over. */
export function readWithImports(workspace: Workspace, paths: readonly string[]): void {
  const read = (path: string): void => {
    const [file, source] = [workspace.file(path), workspace.packageOf(path)];
    if (file && source) mapTogether(importedBy(source, [file]), imported => imported.files);
  };
  unlessUnfetched(
    () => mapTogether(paths, read),
    miss => {
      if (miss instanceof FetchPending) throw miss;
    },
  );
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
