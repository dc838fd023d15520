// The server as a Web Worker. It opens no connection, so the client hands it the files that ship beside it.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { loadParser } from '../../syntax/tree-sitter';
import { LifeCycle } from '../life-cycle';
import type { WorkerStart } from '../protocol';
import { serve } from '../server';

declare const self: {
  onmessage: ((event: { readonly data: WorkerStart }) => void) | null;
  onunhandledrejection: ((event: { readonly reason: unknown }) => void) | null;
};

self.onmessage = ({ data }) => void start(data);

async function start({
  port,
  parserRuntime,
  grammar,
  shippedLibrary,
  rulePages,
}: WorkerStart): Promise<void> {
  const parserLoaded = loadParser(parserRuntime, grammar);
  // The port holds the client's messages until it has a reader.
  await Promise.allSettled([parserLoaded]);
  const writer = new BrowserMessageWriter(port);
  const lifeCycle = new LifeCycle(writer);
  const connection = createConnection(new BrowserMessageReader(port), writer, { messageStrategy: lifeCycle });
  const platform = {
    shippedLibrary: () => shippedLibrary,
    rulePageUri: (rule: string) => `${rulePages}/${rule}.md`,
  };
  serve(connection, platform, async session => {
    self.onunhandledrejection = ({ reason }) => session.logFailure('working in the background', reason);
    lifeCycle.begin();
    await parserLoaded;
  });
  connection.listen();
}
