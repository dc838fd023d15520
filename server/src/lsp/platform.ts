import type { Batch, ThreadSetup } from '../runtime/threads/messages';
import type { Host } from '../workspace/host';

/** All that differs between a process and a Web Worker, apart from how messages travel. */
export interface ServerPlatform extends Pick<Host, 'shippedLibrary' | 'runWithin'> {
  readonly rulePageUri: (rule: string) => string;
  /** A browser has none. */
  readonly machine?: Machine;
}

export interface Machine {
  readonly host: Host;
  readonly checkOnThreads: (
    paths: readonly string[],
    setup: ThreadSetup,
    coresToSpare: number,
  ) => AsyncIterable<Batch>;
  /** Writes a temporary file, and returns its path. */
  readonly writeScratchFile: (name: string, text: string) => string;
}
