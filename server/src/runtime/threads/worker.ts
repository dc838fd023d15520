// A thread that checks the files that it is sent.
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { finish, type Task } from '../../base/task';
import { describeFailure, Lens, type FailureHandler } from '../../features/lens';
import { Declaration } from '../../syntax/declaration';
import { SourceFile } from '../../syntax/source-file';
import { host, loadShippedParser } from '../installation';
import type { Batch, CheckedFile, ThreadSetup } from './messages';

/** Each time a thread has read this much, it forgets what has gone cold. So any workspace is checked in the same room. */
const mostBytesRead = 20_000_000;
/** Enough for the largest generated SDK packages, which would otherwise be read three times. */
const keptCharacters = 12_000_000;
/** Nothing else waits for this thread. */
const stretchMilliseconds = 200;

class Checking {
  private bytesRead = 0;
  private readonly pathsRead = new Set<string>();
  private readonly failures: string[] = [];
  private readonly lens: Lens;

  constructor(private readonly setup: ThreadSetup) {
    const readFile = (path: string): Uint8Array => {
      const bytes = host.readFile(path);
      if (this.pathsRead.size < this.pathsRead.add(path).size) this.bytesRead += bytes.length;
      return bytes;
    };
    const onFailure: FailureHandler = (doing, error) => this.failures.push(describeFailure(doing, error));
    this.lens = new Lens({ ...host, readFile }, onFailure, stretchMilliseconds);
    this.lens.configure(setup.settings);
    this.lens.workspace.setFolders(setup.folders);
    for (const [path, text] of setup.overlays) this.lens.workspace.setOverlay(path, text);
  }

  check(paths: readonly string[]): Batch {
    if (this.bytesRead > mostBytesRead) this.makeRoom();
    const files: CheckedFile[] = [];
    // As one task, the batch sets the watchdog once for each stretch, and not several times for each file.
    finish(this.lens.performAfresh('checking', () => this.checkRest(paths, files)));
    for (const path of paths.slice(files.length)) files.push(finish(this.checkFile(path)));
    return { files, failures: this.failures.splice(0), gaps: this.lens.gaps };
  }

  private *checkRest(paths: readonly string[], done: CheckedFile[]): Task<void> {
    for (const path of paths.slice(done.length)) done.push(yield* this.checkFile(path));
  }

  private makeRoom(): void {
    Declaration.trimBodies(0);
    this.lens.workspace.forgetCold();
    this.pathsRead.clear();
    this.bytesRead = 0;
  }

  private *checkFile(path: string): Task<CheckedFile> {
    const reports = (yield* this.lens.diagnostics(path, this.setup.choice)).map(
      ({ rule, severity, span, message, related }) => ({
        rule,
        severity,
        span,
        message,
        related: related.map(({ site, message }) => ({ path: site.file.path, span: site.span, message })),
      }),
    );
    const text = reports.length > 0 ? this.lens.workspace.file(path)?.text : undefined;
    return { path, text, reports, hasUnread: this.lens.unreadIn(path) !== undefined };
  }
}

async function serve(port: MessagePort, setup: ThreadSetup): Promise<void> {
  await loadShippedParser();
  SourceFile.keptCharacters = keptCharacters;
  const checking = new Checking(setup);
  for await (const [paths] of on(port, 'message') as AsyncIterable<[string[]]>)
    port.postMessage(checking.check(paths));
}

if (parentPort) void serve(parentPort, workerData as ThreadSetup);
