import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { keepHeapSmall, keepYoungGenerationSmall } from '../../runtime/heap';
import { LifeCycle } from '../life-cycle';
import { serve } from '../server';
import { nodePlatform } from './platform';

/** Serves on standard input and output. The process ends when the input does, or the editor's process is gone. */
export function serveOnStdio(parserLoaded: Promise<void>): void {
  const writer = new StreamMessageWriter(process.stdout);
  const lifeCycle = new LifeCycle(writer);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: lifeCycle,
  });
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(lifeCycle.exitStatus));
  serve(connection, nodePlatform, async session => {
    process.on('unhandledRejection', error => session.logFailure('working in the background', error));
    lifeCycle.begin();
    await parserLoaded;
    keepHeapSmall();
    keepYoungGenerationSmall();
  });
  // A client that does not wait for our first answer must not find the parser missing.
  void Promise.allSettled([parserLoaded]).then(() => connection.listen());
}
