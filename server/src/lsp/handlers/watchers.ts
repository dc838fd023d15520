// Asks the client to watch the workspace folders, and what we have read outside them.
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type Disposable,
  type FileSystemWatcher,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { remember } from '../../base/remember';
import { projectFileName } from '../../features/config/project-file';
import { buildFileNames, repositoryFileNames } from '../../workspace/bazel';
import type { WatchedFolder } from '../../workspace/reach';
import { versionFileNames } from '../../workspace/version-managers';
import { messages } from '../protocol';
import type { Session } from '../session';
import { runInSlices } from '../slices';

const names = [
  'go.mod',
  'go.work',
  'modules.txt',
  projectFileName,
  ...versionFileNames,
  ...buildFileNames,
  ...repositoryFileNames,
];
const updateDelayMilliseconds = 100;

/** Keeps the lens in step with the disk. */
export function followDisk(session: Session): void {
  const { connection, capabilities, lookout, reach, served } = session;
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const pathsOf = (events: typeof changes) => events.map(({ uri }) => session.documents.pathOf(uri));
    const cameOrWent = pathsOf(changes.filter(({ type }) => type !== FileChangeType.Changed));
    reach.cameOrWent(cameOrWent);
    served?.forgetPlaces(cameOrWent);
    served?.forgetContents(pathsOf(changes));
    session.filesChanged(pathsOf(changes));
  });
  connection.onNotification(messages.focus, () => session.glanceAtDisk());
  const support = capabilities.workspace?.didChangeWatchedFiles;
  if (!support?.dynamicRegistration) return;
  session.on('initialized', () => {
    void register(session, watchersFor('**/')).then(
      accepted => (lookout.hasWatchers = accepted !== undefined),
    );
    if (support.relativePatternSupport) watchOutside(session);
  });
}

function watchOutside(session: Session): void {
  const { observations, reach } = session;
  const registered = new Map<string, Promise<Disposable | undefined>>();
  const isWatched = (name: string) => name.endsWith('.go') || names.includes(name);
  /** How many paths had been observed at the last update. */
  let count = 0;
  let isUpdating = false;

  const update = async (): Promise<void> => {
    while (count !== observations.count) {
      ({ count } = observations);
      const outcome = await runInSlices(reach.foldersToWatch(observations.files(), isWatched), () => false);
      if (outcome.kind === 'done') replaceWith(outcome.result);
    }
  };
  const replaceWith = (folders: readonly WatchedFolder[]): void => {
    const wanted = new Map(folders.map(each => [JSON.stringify(each), each]));
    for (const [key, { folder, isRecursive }] of wanted) {
      const watchers = watchersFor(isRecursive ? '**/' : '', URI.file(folder).toString());
      void remember(registered, key, () => register(session, watchers));
    }
    for (const [key, registration] of registered) {
      if (wanted.has(key)) continue;
      registered.delete(key);
      void registration.then(accepted => accepted?.dispose());
    }
  };
  session.on('worked', () => {
    if (isUpdating || count === observations.count) return;
    isUpdating = true;
    // The answer goes out first.
    setTimeout(() => void update().finally(() => (isUpdating = false)), updateDelayMilliseconds);
  });
}

function watchersFor(prefix: string, baseUri?: string): FileSystemWatcher[] {
  const glob = (name: string) =>
    baseUri === undefined ? prefix + name : { baseUri, pattern: prefix + name };
  return [
    { globPattern: glob('*.go') },
    { globPattern: glob(`{${names.join(',')}}`) },
    // A folder that is moved or deleted is reported alone, without the files in it.
    { globPattern: glob('*'), kind: WatchKind.Create | WatchKind.Delete },
  ];
}

/** Asks the client to watch files, and returns the registration, or undefined if the client refuses. */
function register({ connection }: Session, watchers: FileSystemWatcher[]): Promise<Disposable | undefined> {
  return connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers })
    .catch(() => undefined);
}
