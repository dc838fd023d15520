// A thread that checks the files that it is sent.
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { finish } from '../../base/task';
import { describeFailure, Lens } from '../../features/lens';
import { Declaration } from '../../syntax/declaration';
import { host, loadShippedParser } from '../installation';
import type { Batch, CheckedFile, ThreadSetup } from './messages';

/**
 * A lens keeps what it has read, in about three times as much memory. One that has read this much since its first batch is
 * replaced, so that a workspace of any size is checked in the same room.
 */
const mostBytesRead = 12_000_000;

class Checking {
  private bytesRead = 0;
  /** What its first batch read, much of which any successor would read again. */
  private bytesAtFirst: number | undefined;
  private readonly failures: string[] = [];
  private readonly lens: Lens;

  constructor(private readonly setup: ThreadSetup) {
    const readFile = (path: string): Uint8Array => {
      const bytes = host.readFile(path);
      this.bytesRead += bytes.length;
      return bytes;
    };
    this.lens = new Lens({ ...host, readFile }, (doing, error) =>
      this.failures.push(describeFailure(doing, error)),
    );
    this.lens.configure(setup.settings);
    this.lens.workspace.setFolders(setup.folders);
    for (const [path, text] of setup.overlays) this.lens.workspace.setOverlay(path, text);
  }

  get isFull(): boolean {
    return this.bytesRead - (this.bytesAtFirst ?? 0) > mostBytesRead;
  }

  check(paths: readonly string[]): Batch {
    const files = paths.map(path => this.checkFile(path));
    this.bytesAtFirst ??= this.bytesRead;
    return { files, failures: this.failures.splice(0), gaps: this.lens.gaps };
  }

  private checkFile(path: string): CheckedFile {
    const reports = finish(this.lens.diagnostics(path, this.setup.choice)).map(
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
  let checking = new Checking(setup);
  for await (const [paths] of on(port, 'message') as AsyncIterable<[string[]]>) {
    port.postMessage(checking.check(paths));
    if (!checking.isFull) continue;
    Declaration.trimBodies(0);
    checking = new Checking(setup);
  }
}

if (parentPort) void serve(parentPort, workerData as ThreadSetup);
