// Asks questions of a workspace whose files the client serves: a question that misses a file waits, and is asked again.
import type { Connection } from 'vscode-languageserver';
import { fromByteString } from '../base/bytes';
import { readWithImports } from '../features/workspace-files';
import type { FileServer } from '../workspace/remote-host';
import { FetchPending, SearchDeferred } from '../workspace/unfetched';
import { mountedAddresses } from './addresses';
import { withProgress, type RequestContext, type Watch } from './progress';
import { messages, type ServedFile, type ServedFolder } from './protocol';
import type { Session } from './session';
import { runInSlices } from './slices';

/** The workspace is read this many files at a time, so that a hover's reads and Cancel need not wait for the rest. */
const filesPerStep = 96;

export function clientAsFileServer(connection: Connection): FileServer {
  const read = <Answer>(method: string, path: string): Promise<Answer> =>
    connection.sendRequest(method, { uri: mountedAddresses.uriOf(path) });
  return {
    serves: path => mountedAddresses.uriOf(path) !== undefined,
    readFolder: path => read<ServedFolder>(messages.readFolder, path),
    async readFile(path) {
      const served = await read<ServedFile>(messages.readFile, path);
      return 'refusal' in served ? served.refusal : fromByteString(atob(served.base64));
    },
  };
}

/** Runs the work until it has all the files that it asks for. So it must do nothing that lasts before it has them. */
export async function untilFetched<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof FetchPending)) throw error;
      await error.arrival;
    }
  }
}

/** Like `untilFetched`, for work that the user asked for, which may search. Returns undefined if they cancel. */
export async function untilSearched<Result>(
  session: Session,
  call: RequestContext,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  for (;;) {
    try {
      return await untilFetched(work);
    } catch (error) {
      if (!(error instanceof SearchDeferred)) throw error;
      const read = (watch: Watch) => readWhole(session, error.roots, watch);
      if (!(await withProgress(session.connection, call, 'Reading the workspace', read))) return undefined;
    }
  }
}

/** Lists the Go files below the folders, and fetches them if they are served. Returns undefined if the user cancels. */
export async function readWhole(
  session: Session,
  roots: readonly string[],
  { isCancelled, report }: Watch,
): Promise<string[] | undefined> {
  const { lens, served } = session;
  const listing = await untilFetched(() => runInSlices(lens.goFilesIn(roots), isCancelled, report));
  if (listing.kind === 'stopped') return undefined;
  const paths = listing.result;
  if (!served || roots.every(served.remote.hasWhole)) return paths;
  for (let done = 0; done < paths.length; done += filesPerStep) {
    if (isCancelled()) return undefined;
    await report({ message: `Read ${done} of ${paths.length} files`, fraction: done / paths.length });
    const step = paths.slice(done, done + filesPerStep);
    await untilFetched(() => lens.answer('reading files', () => readWithImports(lens.workspace, step)));
  }
  served.noteWhole(roots);
  session.emit('changed');
  return paths;
}
