// An editor that never saves, and that gives up on a server which does not answer.
import { ErrorCodes, ResponseError } from 'vscode-jsonrpc/node';
import type { CodeAction, CodeLens, Diagnostic, Hover, InlayHint, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../server/src/syntax/positions';
import { Server, uriOf, type Launch } from '../bench/server';
import { Breakdown } from './findings';
import type { Splice } from './source';

/** Its methods throw `Breakdown` when the server hangs or is gone. */
export class Editor {
  private readonly server: Server;
  private readonly buffers = new Map<string, TextDocument>();
  private readonly refusals: string[] = [];
  /** Each is told how the process ended, if it ends before the answer comes. */
  private readonly waiting = new Set<(how: string) => void>();
  private ending: string | undefined;

  constructor(
    launch: Launch,
    folder: string,
    private readonly patienceSeconds: number,
  ) {
    this.server = new Server(launch, folder);
    void this.server.ended.then(how => {
      this.ending = how;
      for (const crash of this.waiting) crash(how);
    });
  }

  initialize(): Promise<void> {
    return this.watch('initialize', () => this.server.initialize());
  }

  open(path: string, text: string): Promise<void> {
    this.buffers.set(path, TextDocument.create(uriOf(path), 'go', 0, text));
    return this.watch(`opening ${path}`, () => this.server.open(path, text));
  }

  async closeAll(): Promise<void> {
    for (const path of this.buffers.keys())
      await this.watch(`closing ${path}`, () => this.server.close(path));
    this.buffers.clear();
  }

  buffer(path: string): TextDocument {
    const buffer = this.buffers.get(path);
    if (!buffer) throw new Error(`${path} is not open.`);
    return buffer;
  }

  edit(path: string, splice: Splice): Promise<void> {
    const range = this.rangeOf(path, splice);
    TextDocument.update(this.buffer(path), [{ range, text: splice.text }], 0);
    return this.watch('an edit', () => this.server.replace(path, range, splice.text));
  }

  hover(path: string, offset: number): Promise<Hover | null> {
    return this.ask('textDocument/hover', path, { position: this.buffer(path).positionAt(offset) });
  }

  async hints(path: string, span: Span): Promise<InlayHint[]> {
    return (await this.ask('textDocument/inlayHint', path, { range: this.rangeOf(path, span) })) ?? [];
  }

  async actions(path: string, span: Span): Promise<CodeAction[]> {
    const params = { range: this.rangeOf(path, span), context: { diagnostics: [] } };
    return (await this.ask('textDocument/codeAction', path, params)) ?? [];
  }

  async lenses(path: string): Promise<CodeLens[]> {
    return (await this.ask('textDocument/codeLens', path, {})) ?? [];
  }

  resolve(lens: CodeLens): Promise<CodeLens | null> {
    return this.request('codeLens/resolve', lens);
  }

  /** Waits for those of the latest text, which the server sends only after a pause in the typing. */
  diagnostics(path: string): Promise<Diagnostic[]> {
    return this.watch(`the diagnostics of ${path}`, () => this.server.diagnosed(path));
  }

  /** Returns the errors that the server logged or answered with since the last call. */
  takeErrors(): string[] {
    return [...this.server.loggedErrors.splice(0), ...this.refusals.splice(0)];
  }

  stop(): Promise<void> {
    return this.server.stop();
  }

  private rangeOf(path: string, { start, end }: Span): Range {
    const buffer = this.buffer(path);
    return { start: buffer.positionAt(start), end: buffer.positionAt(end) };
  }

  private ask<Result>(method: string, path: string, params: object): Promise<Result | null> {
    return this.request(method, { textDocument: { uri: uriOf(path) }, ...params });
  }

  private request<Result>(method: string, params: object): Promise<Result | null> {
    const question = `${method} ${JSON.stringify(params)}`;
    return this.watch(question, () =>
      this.server.request<Result>(method, params).catch((error: unknown) => {
        if (!isServersReply(error)) throw error;
        this.refusals.push(`${error.message}\nin reply to ${question}`);
        return null;
      }),
    );
  }

  private watch<Result>(awaited: string, work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (outcome: () => void): void => {
        clearTimeout(timer);
        this.waiting.delete(crash);
        outcome();
      };
      const fail = (kind: Breakdown['kind'], detail: string): void =>
        settle(() => reject(new Breakdown(kind, detail)));
      const crash = (how: string): void =>
        fail('crash', `We waited for ${awaited}\nThe server ended: ${how}`);
      const timer = setTimeout(
        () => fail('hang', `We waited ${this.patienceSeconds} s for ${awaited}`),
        this.patienceSeconds * 1000,
      );
      this.waiting.add(crash);
      // Work fails only when the connection is lost, and the process's end tells why.
      Promise.resolve()
        .then(work)
        .then(
          result => settle(() => resolve(result)),
          () => this.server.ended.then(crash),
        );
      if (this.ending !== undefined) crash(this.ending);
    });
  }
}

/** The library reports a lost connection as a reply too. */
function isServersReply(error: unknown): error is ResponseError<unknown> {
  const lost: number[] = [ErrorCodes.MessageWriteError, ErrorCodes.PendingResponseRejected];
  return error instanceof ResponseError && !lost.includes(error.code);
}
