// A small editor that talks to the built server.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { cliPath, Folder } from '../support/processes';

/** About what Neovim announces. */
export const capableClient = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  window: { showDocument: { support: true }, workDoneProgress: true },
};

const running: Client[] = [];

export function start(
  archive: string | Folder,
  params: object = {},
  command = [cliPath, 'lsp'],
): Promise<Client> {
  return initialize(new Client(archive instanceof Folder ? archive : new Folder(archive), command), params);
}

export async function initialize<Kind extends Client>(client: Kind, params: object): Promise<Kind> {
  running.push(client);
  await client.request('initialize', {
    processId: process.pid,
    workspaceFolders: [{ uri: client.uri(''), name: 'm' }],
    capabilities: capableClient,
    ...params,
  });
  await client.notify('initialized', {});
  return client;
}

/** For `afterEach`. No test expects an internal error. */
export function stopAll(): void {
  const clients = running.splice(0);
  for (const client of clients) client.stop();
  assert.deepEqual(
    clients.flatMap(client => client.all('window/logMessage')),
    [],
  );
}

export class Client {
  readonly process;
  /** Answers to the server's requests, by method. */
  readonly replies: Record<string, (params) => unknown> = {
    'workspace/applyEdit': () => ({ applied: true }),
  };
  private readonly connection;
  private readonly inbox: { method: string; params }[] = [];
  private readonly arrivals = new EventEmitter();
  private readonly buffers = new Map<string, TextDocument>();

  constructor(
    readonly folder: Folder,
    command = [cliPath, 'lsp'],
  ) {
    this.process = spawn(process.execPath, command, {
      env: folder.env,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    const receive = (method: string, params) => {
      this.inbox.push({ method, params });
      this.arrivals.emit('message');
    };
    this.connection.onNotification(receive);
    this.connection.onUnhandledProgress(params => receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      receive(method, params);
      return this.replies[method]?.(params) ?? null;
    });
    this.connection.listen();
  }

  uri(name: string): string {
    // A scheme is longer than a drive letter.
    return /^\w{2,}:/.test(name) ? name : URI.file(this.folder.path(name)).toString();
  }

  request(method: string, params?: object) {
    return params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method);
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  /** What has arrived and was not taken by `next`. */
  all(method: string) {
    return this.inbox.filter(each => each.method === method).map(({ params }) => params);
  }

  /** Waits for such a message, and takes it. */
  async next(method: string, matches: (params) => boolean = () => true) {
    for (;;) {
      const index = this.inbox.findIndex(each => each.method === method && matches(each.params));
      if (index >= 0) return this.inbox.splice(index, 1)[0].params;
      await once(this.arrivals, 'message');
    }
  }

  async diagnostics(name: string) {
    return (await this.next('textDocument/publishDiagnostics', ({ uri }) => uri === this.uri(name)))
      .diagnostics;
  }

  open(name: string, text = this.folder.read(name)) {
    const textDocument = { uri: this.uri(name), languageId: 'go', version: 1, text };
    this.buffers.set(name, TextDocument.create(textDocument.uri, 'go', 1, text));
    return this.notify('textDocument/didOpen', { textDocument });
  }

  replace(name: string, old: string, text: string) {
    const start = this.at(name, old).position;
    const contentChanges = [
      { range: { start, end: { ...start, character: start.character + old.length } }, text },
    ];
    const buffer = this.buffer(name);
    const { uri, version } = TextDocument.update(buffer, contentChanges, buffer.version + 1);
    return this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  changedOnDisk(name: string) {
    return this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type: 2 }] });
  }

  /** Where the text last stands in an open buffer. */
  at(name: string, text: string) {
    const buffer = this.buffer(name);
    const offset = buffer.getText().lastIndexOf(text);
    assert.ok(offset >= 0, `${name} has no ${text}`);
    return { textDocument: { uri: buffer.uri }, position: buffer.positionAt(offset) };
  }

  async hover(name: string, text: string) {
    return (await this.request('textDocument/hover', this.at(name, text)))?.contents.value;
  }

  actions(name: string, text: string, only?: string[]) {
    const { textDocument, position } = this.at(name, text);
    const range = { start: position, end: position };
    return this.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [], only },
    });
  }

  /** The command of an offered action. */
  async action(name: string, text: string, title: RegExp) {
    const offered = await this.actions(name, text);
    const found = offered.find(action => title.test(action.title));
    assert.ok(found, `not among ${offered.map(action => action.title).join('; ')}`);
    return found.command;
  }

  execute(command: object) {
    return this.request('workspace/executeCommand', command);
  }

  stop(): void {
    this.connection.dispose();
    this.process.kill();
  }

  private buffer(name: string): TextDocument {
    return this.buffers.get(name) ?? assert.fail(`${name} is not open`);
  }
}
