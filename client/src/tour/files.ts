// The tour invites edits, and an installed extension's files must stay as they are. So the user gets a copy.
import * as vscode from 'vscode';
import { contents, topicsIn, type Topic } from './topics';

const { fs } = vscode.workspace;

export class TourFiles {
  private readonly original: vscode.Uri;
  private readonly copy: vscode.Uri;
  private listed: Thenable<Topic[]> | undefined;

  constructor({ extension, extensionUri, globalStorageUri }: vscode.ExtensionContext) {
    this.original = vscode.Uri.joinPath(extensionUri, 'test-fixtures', 'tour');
    // A server beside a disk reads that disk, and the storage's own scheme may be another name for it.
    const storage =
      extensionUri.scheme === 'file' ? vscode.Uri.file(globalStorageUri.fsPath) : globalStorageUri;
    // Each version has its own copy, because new topics may not compile with old ones.
    const { version } = extension.packageJSON as { readonly version: string };
    this.copy = vscode.Uri.joinPath(storage, version, 'tour');
  }

  topics(): Thenable<Topic[]> {
    return (this.listed ??= fs
      .readFile(vscode.Uri.joinPath(this.original, contents.file))
      .then(bytes => topicsIn(new TextDecoder().decode(bytes))));
  }

  /** Returns the folder of the copy, after adding the files that it lacks. */
  async completeCopy(): Promise<vscode.Uri> {
    // File by file, because an extension that is served over HTTP cannot list its folders.
    const files = ['go.mod', contents.file, ...(await this.topics()).map(({ file }) => file)];
    await Promise.all(files.map(file => this.copyIfAbsent(file)));
    return this.copy;
  }

  /** Returns the tour that holds a file, and its path there. `npm start` opens the original. */
  locate(uri: vscode.Uri): { readonly folder: vscode.Uri; readonly file: string } | undefined {
    const folder = [this.copy, this.original].find(each => uri.toString().startsWith(`${each.toString()}/`));
    return folder && { folder, file: uri.path.slice(folder.path.length + 1) };
  }

  private async copyIfAbsent(file: string): Promise<void> {
    const target = vscode.Uri.joinPath(this.copy, file);
    try {
      await fs.stat(target);
    } catch {
      await fs.writeFile(target, await fs.readFile(vscode.Uri.joinPath(this.original, file)));
    }
  }
}
