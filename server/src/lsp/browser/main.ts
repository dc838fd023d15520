// The server as a Web Worker. It opens no connection, so the parser is in its script, and the client hands it the rest.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { loadBundledParser } from '../../syntax/bundled-parser';
import { LifeCycle } from '../life-cycle';
import type { WorkerStart } from '../protocol';
import { serve } from '../server';

declare const self: {
  onmessage: ((event: { readonly data: WorkerStart }) => void) | null;
  onunhandledrejection: ((event: { readonly reason: unknown }) => void) | null;
};

const parserLoaded = loadBundledParser();
const parserSettled = Promise.allSettled([parserLoaded]);

self.onmessage = ({ data }) => void start(data);

async function start({ port, shippedLibrary, rulePages }: WorkerStart): Promise<void> {
  // The port holds the client's messages until it has a reader.
  await parserSettled;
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
