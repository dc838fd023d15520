// Where files are fetched, each step from an open file to its package would wait for the one before.
import type { SourceFile } from '../syntax/source-file';
import type { Disk } from './disk';
import { FetchBatch } from './unfetched';

/** Starts to fetch the file's go.mod and go.work and the sources beside it, and waits for none of them. */
export function prefetchAround(disk: Disk, file: SourceFile): void {
  const batch = new FetchBatch();
  const folder = disk.paths.folderOf(file.path);
  for (const name of ['go.mod', 'go.work']) batch.attempt(() => disk.nearest(folder, name));
  for (const name of batch.attempt(() => disk.listing(folder).goFiles) ?? [])
    if (file.isTest || !name.endsWith('_test.go'))
      batch.attempt(() => disk.source(disk.paths.join(folder, name)));
}
