// An extension that serves the disk under the scheme `slow`, as a far file system would: each read takes 50 ms.
import { promises as disk, type Dirent, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const delayMilliseconds = 50;

export function activate(context: vscode.ExtensionContext): void {
  const reads: string[] = [];
  const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const { Changed, Created, Deleted } = vscode.FileChangeType;
  const slowly = async <Result>(
    uri: vscode.Uri,
    read: (path: string) => Promise<Result>,
  ): Promise<Result> => {
    await sleep(delayMilliseconds);
    return read(uri.path).catch(() => Promise.reject(vscode.FileSystemError.FileNotFound(uri)));
  };
  const files: vscode.FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => vscode.Disposable.from(),
    async stat(uri) {
      const stats = await slowly(uri, path => disk.stat(path));
      return { type: typeOf(stats), ctime: stats.ctimeMs, mtime: stats.mtimeMs, size: stats.size };
    },
    async readDirectory(uri) {
      reads.push(`${uri.path}/`);
      const entries = await slowly(uri, path => disk.readdir(path, { withFileTypes: true }));
      return entries.map(entry => [entry.name, typeOf(entry)]);
    },
    readFile(uri) {
      reads.push(uri.path);
      return slowly(uri, path => disk.readFile(path));
    },
    async createDirectory(uri) {
      await disk.mkdir(uri.path, { recursive: true });
      changes.fire([{ type: Created, uri }]);
    },
    async writeFile(uri, bytes) {
      const type = await disk.stat(uri.path).then(
        () => Changed,
        () => Created,
      );
      await disk.mkdir(dirname(uri.path), { recursive: true });
      await disk.writeFile(uri.path, bytes);
      changes.fire([{ type, uri }]);
    },
    async delete(uri) {
      await disk.rm(uri.path, { recursive: true });
      changes.fire([{ type: Deleted, uri }]);
    },
    rename: uri => Promise.reject(vscode.FileSystemError.NoPermissions(uri)),
  };
  context.subscriptions.push(
    vscode.workspace.registerFileSystemProvider('slow', files, { isCaseSensitive: true }),
    // The paths that were read, a folder's with a final slash.
    vscode.commands.registerCommand('slowFiles.reads', () => reads),
  );
}

function typeOf(entry: Stats | Dirent): vscode.FileType {
  return entry.isDirectory() ? vscode.FileType.Directory : vscode.FileType.File;
}
