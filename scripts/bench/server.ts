// The one LSP driver that both servers are measured through. It asks for what VS Code asks for by default.
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type { CodeLens, Position, PublishDiagnosticsParams } from 'vscode-languageserver';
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
const linesInView = 60;

export class Server {
  readonly startedAt = performance.now();
  private readonly process: ChildProcessByStdio<Writable, Readable, null>;
  private readonly connection: MessageConnection;
  private readonly versions = new Map<string, number>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly events = new EventEmitter();

  static async start(launch: Launch, root: string): Promise<Server> {
    const server = new Server(launch, root);
    await server.request('initialize', {
      processId: process.pid,
      workspaceFolders: [{ uri: uriOf(root), name: 'workspace' }],
      capabilities,
      initializationOptions: launch.initializationOptions,
    });
    await server.connection.sendNotification('initialized', {});
    return server;
  }

  private constructor({ command: [program, ...parameters], env }: Launch, root: string) {
    this.process = spawn(program, parameters, {
      cwd: root,
      env: { ...process.env, ...env },
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.process.on('exit', () => this.connection.dispose());
    this.connection.onRequest(method => (method === 'workspace/applyEdit' ? { applied: false } : null));
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      this.events.emit('published');
    });
    this.connection.listen();
  }

  request<Result>(method: string, params: object): Promise<Result | null> {
    return this.connection.sendRequest(method, params);
  }

  open(path: string, text = readFileSync(path, 'utf8')): Promise<void> {
    this.versions.set(path, 1);
    const textDocument = { uri: uriOf(path), languageId: 'go', version: 1, text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  /** Replaces `length` characters of one line. */
  edit(path: string, start: Position, length: number, text: string): Promise<void> {
    const version = (this.versions.get(path) ?? 0) + 1;
    this.versions.set(path, version);
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uriOf(path), version },
      contentChanges: [{ range: { start, end: { ...start, character: start.character + length } }, text }],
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
  async diagnosed(path: string): Promise<void> {
    while (this.published.get(uriOf(path))?.version !== this.versions.get(path))
      await once(this.events, 'published', { signal: AbortSignal.timeout(600_000) });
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
