import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  TextDocumentSyncKind,
  WatchKind,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { projectFileName } from '../../features/project-file';
import { keyOf, pathOf } from '../documents';
import { messages } from '../protocol';
import type { Session } from '../session';

const watchers = [
  { globPattern: '**/*.go' },
  { globPattern: `**/{go.mod,go.work,modules.txt,${projectFileName}}` },
  // A folder that is moved or deleted is reported alone, without the files in it.
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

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
    if (documents.open(textDocument)) session.emit('opened', pathOf(textDocument.uri));
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    if (documents.edit(uri, contentChanges, version)) session.emit('edited', pathOf(uri));
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    if (documents.close(uri)) session.emit('closed', pathOf(uri));
  });
}

function followDisk(session: Session): void {
  const { connection, lens, capabilities } = session;
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (lens.filesChanged(changes.map(({ uri }) => pathOf(uri)))) session.emit('changed');
  });
  connection.onNotification(messages.focus, () => session.retryMissing());
  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    session.on('initialized', () => {
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
    });
  }
}

function followFolders(session: Session): void {
  const { connection, documents, params } = session;
  const onDisk = (folders: readonly { readonly uri: string }[]): string[] =>
    folders.filter(({ uri }) => pathOf(uri) !== uri).map(({ uri }) => pathOf(uri));
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some clients send nothing else
  const { rootUri } = params;
  documents.setFolders(onDisk(params.workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = onDisk(event.removed).map(keyOf);
    documents.setFolders([
      ...documents.folderPaths.filter(path => !removed.includes(keyOf(path))),
      ...onDisk(event.added),
    ]);
    session.emit('changed');
  });
}
