// The extension in a browser, where the server is a Web Worker.
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type Message,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { WorkerStart } from '../../../server/src/lsp/protocol';
import { activateIn } from '../extension';

export { deactivate } from '../extension';

/**
 * The bundler puts the server's script here. A read would wait for the editor's main thread, which is busy opening
 * the first Go file. Nor does VS Code start a worker from the URI of an extension on a remote machine.
 */
declare const serverScript: string;

declare class Worker {
  constructor(url: string);
  onerror: ((event: { readonly message?: string }) => void) | null;
  postMessage(message: WorkerStart, transfer: readonly unknown[]): void;
  terminate(): void;
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const worker = new ServerWorker(context.extensionUri);
  context.subscriptions.push(worker);
  return activateIn(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, () => worker.start(), options),
  });
}

class ServerWorker implements vscode.Disposable {
  private worker: Worker | undefined;
  private scriptUrl: string | undefined;

  constructor(private readonly extension: vscode.Uri) {}

  /** Replaces the worker that runs, if any. */
  async start(): Promise<MessageTransports> {
    this.dispose();
    this.scriptUrl ??= URL.createObjectURL(new Blob([serverScript], { type: 'text/javascript' }));
    const worker = (this.worker = new Worker(this.scriptUrl));
    const { port1, port2 } = new MessageChannel();
    const reader = new ClosableReader(port1);
    worker.onerror = ({ message = 'The server could not be loaded.' }) => reader.fail(new Error(message));
    const rulePages = vscode.Uri.joinPath(this.extension, 'docs', 'rules').toString();
    const shippedLibrary = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(this.extension, 'dist', 'stdlib.bin'),
    );
    worker.postMessage({ port: port2, shippedLibrary, rulePages }, [port2]);
    return { reader, writer: new JsonWriter(port1) };
  }

  dispose(): void {
    this.worker?.terminate();
  }
}

/** A port does not tell when the worker behind it has failed. */
class ClosableReader extends BrowserMessageReader {
  fail(error: Error): void {
    this.fireError(error);
    this.fireClose();
  }
}

/** A port cannot copy the editor's settings, which are proxies, and would not call `toJSON`. */
class JsonWriter extends BrowserMessageWriter {
  override write(message: Message): Promise<void> {
    return super.write(JSON.parse(JSON.stringify(message)) as Message);
  }
}
