// The rules' pages, for reading. A diagnostic's link cannot run a command, so it leads to a scheme of ours,
// which package.json associates with the Markdown preview.
import * as vscode from 'vscode';

const scheme = 'go-method-lens-manual';

/** Points a report's link at the rendered page of its rule. */
export function linkToManual(report: vscode.Diagnostic): void {
  if (typeof report.code !== 'object') return;
  const { value } = report.code;
  report.code = { value, target: vscode.Uri.from({ scheme, path: `/rules/${value}.md` }) };
}

/** Serves the shipped `docs` folder, read-only. The preview follows links only within a file system. */
export function provideManual(extension: vscode.Uri): vscode.Disposable {
  const read = async ({ path }: vscode.Uri): Promise<Uint8Array> => {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'docs', path));
    // The generator's notice is for those who would edit the page.
    return new TextEncoder().encode(new TextDecoder().decode(bytes).replace(/^<!--.*-->\s*/, ''));
  };
  const refuse = (uri: vscode.Uri): never => {
    throw vscode.FileSystemError.NoPermissions(uri);
  };
  const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const files: vscode.FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => vscode.Disposable.from(),
    stat: async uri => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: (await read(uri)).length }),
    readFile: read,
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  return vscode.Disposable.from(
    changes,
    vscode.workspace.registerFileSystemProvider(scheme, files, { isReadonly: true, isCaseSensitive: true }),
  );
}
