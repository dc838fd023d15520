// LSP allows most messages only between `initialize` and `shutdown`. The library does not enforce that.
import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ShutdownRequest,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver';

type Refusal = ResponseMessage['error'];

/** Refuses the requests, and drops the notifications, that come at the wrong time. */
export class LifeCycle implements MessageStrategy {
  private stage: 'waiting' | 'running' | 'shutDown' = 'waiting';

  constructor(private readonly writer: MessageWriter) {}

  /** Returns the status for the process to exit with. LSP counts an end without `shutdown` as a failure. */
  get exitStatus(): number {
    return this.stage === 'shutDown' ? 0 : 1;
  }

  /**
   * Marks the server as initialized. Until this is called, a client whose `initialize` failed may send
   * another.
   */
  begin(): void {
    this.stage = 'running';
  }

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isRequest(message)) {
      const error = this.refusalOf(message.method);
      const reply: ResponseMessage = { jsonrpc: message.jsonrpc, id: message.id, error };
      if (error) return this.writer.write(reply);
      if (message.method === ShutdownRequest.method) this.stage = 'shutDown';
    } else if (Message.isNotification(message)) {
      if (this.stage !== 'running' && message.method !== ExitNotification.method) return undefined;
    }
    return next(message);
  };

  private refusalOf(method: string): Refusal {
    const initializes = method === InitializeRequest.method;
    switch (this.stage) {
      case 'waiting':
        return initializes
          ? undefined
          : { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be initialize.' };
      case 'running':
        return initializes
          ? { code: ErrorCodes.InvalidRequest, message: 'The server is already initialized.' }
          : undefined;
      case 'shutDown':
        return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
    }
  }
}
