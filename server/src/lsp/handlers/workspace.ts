import {
  DidChangeWorkspaceFoldersNotification,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Session } from '../session';
import { followDisk } from './watchers';

/** Keeps the lens in step with the editor's buffers, the disk and the workspace's folders. */
export function followWorkspace(session: Session): ServerCapabilities {
  followBuffers(session);
  followDisk(session);
  followFolders(session);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function followBuffers(session: Session): void {
  const { connection, documents } = session;
  connection.onDidOpenTextDocument(({ textDocument }) => {
    if (documents.open(textDocument)) session.emit('opened', documents.pathOf(textDocument.uri));
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    if (documents.edit(uri, contentChanges, version)) session.emit('edited', documents.pathOf(uri));
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    if (documents.close(uri)) session.emit('closed', documents.pathOf(uri));
  });
}

function followFolders(session: Session): void {
  const { connection, documents, params } = session;
  const onDisk = (folders: readonly { readonly uri: string }[]): string[] =>
    folders.filter(({ uri }) => documents.pathOf(uri) !== uri).map(({ uri }) => documents.pathOf(uri));
  const setFolders = (folders: readonly string[]): void => {
    documents.setFolders(folders);
    session.reach.setFolders(folders);
    session.served?.setRoots(folders);
  };
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some clients send nothing else
  const { rootUri } = params;
  setFolders(onDisk(params.workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = onDisk(event.removed).map(path => documents.keyOf(path));
    setFolders([
      ...documents.folderPaths.filter(path => !removed.includes(documents.keyOf(path))),
      ...onDisk(event.added),
    ]);
    session.emit('changed');
  });
}
