// The one LSP driver for the benchmarks and the fuzzer. It asks for what VS Code asks for by default.
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import {
  MessageType,
  type CodeLens,
  type Diagnostic,
  type LogMessageParams,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';

export interface Launch {
  readonly command: readonly [string, ...string[]];
  readonly env?: NodeJS.ProcessEnv;
  readonly initializationOptions?: object;
}

const capabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    publishDiagnostics: { versionSupport: true },
  },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
};

/** An editor resolves the lenses that are in view. */
export const linesInView = 60;

const keptOfStandardError = 4000;

export class Server {
  readonly startedAt = performance.now();
  /** The messages that it logged at the level of an error. */
  readonly loggedErrors: string[] = [];
  /** Resolves once the process is gone, to its exit status and the end of its standard error. */
  readonly ended: Promise<string>;
  private readonly process: ChildProcessByStdio<Writable, Readable, Readable>;
  private readonly connection: MessageConnection;
  private readonly versions = new Map<string, number>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly events = new EventEmitter();

  static async start(launch: Launch, root: string): Promise<Server> {
    const server = new Server(launch, root);
    await server.initialize();
    return server;
  }

  constructor(
    private readonly launch: Launch,
    private readonly root: string,
  ) {
    const [program, ...parameters] = launch.command;
    this.process = spawn(program, parameters, { cwd: root, env: { ...process.env, ...launch.env } });
    let lastWords = '';
    this.process.stderr.setEncoding('utf8').on('data', (text: string) => {
      lastWords = (lastWords + text).slice(-keptOfStandardError);
    });
    this.ended = new Promise(resolve => {
      this.process.on('close', (code, signal) => resolve(`${signal ?? `status ${code ?? 0}`}\n${lastWords}`));
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.process.on('exit', () => this.connection.dispose());
    this.connection.onRequest(method => (method === 'workspace/applyEdit' ? { applied: false } : null));
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      this.events.emit('published');
    });
    this.connection.onNotification('window/logMessage', ({ type, message }: LogMessageParams) => {
      if (type === MessageType.Error) this.loggedErrors.push(message);
    });
    this.connection.listen();
  }

  async initialize(): Promise<void> {
    await this.request('initialize', {
      processId: process.pid,
      workspaceFolders: [{ uri: uriOf(this.root), name: 'workspace' }],
      capabilities,
      initializationOptions: this.launch.initializationOptions,
    });
    await this.connection.sendNotification('initialized', {});
  }

  request<Result>(method: string, params: object): Promise<Result | null> {
    return this.connection.sendRequest(method, params);
  }

  open(path: string, text = readFileSync(path, 'utf8')): Promise<void> {
    const textDocument = { uri: uriOf(path), languageId: 'go', version: this.nextVersion(path), text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  close(path: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(path) } });
  }

  /** Replaces `length` characters of one line. */
  edit(path: string, start: Position, length: number, text: string): Promise<void> {
    return this.replace(path, { start, end: { ...start, character: start.character + length } }, text);
  }

  replace(path: string, range: Range, text: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uriOf(path), version: this.nextVersion(path) },
      contentChanges: [{ range, text }],
    });
  }

  async hover(path: string, position: Position): Promise<string> {
    const params = { textDocument: { uri: uriOf(path) }, position };
    const hover = await this.request<{ contents: { value: string } }>('textDocument/hover', params);
    return hover?.contents.value ?? '';
  }

  /** What an editor asks when it shows a file from this line on. */
  async show(path: string, line: number): Promise<void> {
    const textDocument = { uri: uriOf(path) };
    const range = { start: { line, character: 0 }, end: { line: line + linesInView, character: 0 } };
    // gopls refuses a range that runs past the end of the file.
    await this.request('textDocument/inlayHint', { textDocument, range }).catch(() => null);
    for (const lens of (await this.request<CodeLens[]>('textDocument/codeLens', { textDocument })) ?? []) {
      const isInView = lens.range.start.line >= line && lens.range.start.line < line + linesInView;
      if (isInView && !lens.command) await this.request('codeLens/resolve', lens);
    }
  }

  /** Waits for the diagnostics of the file's latest version. */
  async diagnosed(path: string): Promise<Diagnostic[]> {
    for (;;) {
      const latest = this.published.get(uriOf(path));
      if (latest && latest.version === this.versions.get(path)) return latest.diagnostics;
      await once(this.events, 'published', { signal: AbortSignal.timeout(600_000) });
    }
  }

  /** Waits until the process has used no processor for a second. */
  async settled(): Promise<void> {
    for (let before = -Infinity; this.processorMilliseconds - before > 20;) {
      before = this.processorMilliseconds;
      await sleep(1000);
    }
  }

  get processorMilliseconds(): number {
    const [user, system] = this.fromProc('stat')
      .replace(/^.*\) /s, '')
      .split(' ')
      .slice(11, 13);
    return (Number(user) + Number(system)) * 10;
  }

  /** Resident memory, now or at its highest. Go commands that gopls starts are not counted. */
  megabytes(which: 'VmRSS' | 'VmHWM'): number {
    return Number(new RegExp(`${which}:\\s*(\\d+)`).exec(this.fromProc('status'))?.[1]) / 1024;
  }

  async stop(): Promise<void> {
    if (this.process.kill('SIGKILL')) await once(this.process, 'exit');
  }

  /** A file that is opened again goes on counting, so that its old diagnostics are not taken for new ones. */
  private nextVersion(path: string): number {
    const version = (this.versions.get(path) ?? 0) + 1;
    this.versions.set(path, version);
    return version;
  }

  private fromProc(name: string): string {
    return readFileSync(`/proc/${this.process.pid ?? 0}/${name}`, 'utf8');
  }
}

export function uriOf(path: string): string {
  return URI.file(path).toString();
}

/** Stops the server whatever happens. */
export async function withServer<Result>(
  launch: Launch,
  root: string,
  use: (server: Server) => Promise<Result>,
): Promise<Result> {
  const server = await Server.start(launch, root);
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
