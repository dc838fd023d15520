// Reads files for a server that has no disk, or whose disk does not hold the workspace.
import { strFromU8 } from 'fflate/browser';
import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError, type BaseLanguageClient } from 'vscode-languageclient';
import { messages, type ServedFile, type ServedFolder } from '../../server/src/lsp/protocol';

/** This is VS Code's own meaning of the word: no folder is on disk. */
export function isVirtualWorkspace(): boolean {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.length > 0 && folders.every(({ uri }) => uri.scheme !== 'file');
}

export function serveFiles(client: BaseLanguageClient): vscode.Disposable {
  const { fs } = vscode.workspace;
  return vscode.Disposable.from(
    client.onRequest(messages.readFolder, async ({ uri }: { uri: string }): Promise<ServedFolder> => {
      const entries = await orRefusal(fs.readDirectory(vscode.Uri.parse(uri)));
      return typeof entries === 'string' ? [] : entries.map(([name, type]) => entryOf(name, type));
    }),
    client.onRequest(messages.readFile, async ({ uri }: { uri: string }): Promise<ServedFile> => {
      const bytes = await orRefusal(fs.readFile(vscode.Uri.parse(uri)));
      return typeof bytes === 'string' ? { refusal: bytes } : { base64: btoa(strFromU8(bytes, true)) };
    }),
  );
}

function entryOf(name: string, type: vscode.FileType): ServedFolder[number] {
  const { File, Directory, SymbolicLink } = vscode.FileType;
  const kind = type & File ? 'file' : type & Directory ? 'folder' : 'other';
  return { name, kind, isLink: (type & SymbolicLink) !== 0 };
}

/** Returns the refusal for an error that another try would meet again, and throws any other. */
async function orRefusal<Result>(read: Thenable<Result>): Promise<Result | 'missing' | 'denied'> {
  try {
    return await read;
  } catch (error) {
    const code = error instanceof vscode.FileSystemError ? error.code : '';
    if (['FileNotFound', 'FileNotADirectory', 'FileIsADirectory'].includes(code)) return 'missing';
    if (code === 'NoPermissions') return 'denied';
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      error instanceof Error ? error.message : String(error),
    );
  }
}
