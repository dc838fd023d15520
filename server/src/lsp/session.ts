import { EventEmitter } from 'node:events';
import {
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  ShowMessageRequest,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver';
import { isRecord } from '../features/config/configuration';
import { describeFailure, Lens } from '../features/lens';
import { Observations } from '../workspace/observations';
import { Reach } from '../workspace/reach';
import { Documents } from './documents';
import { host } from '../runtime/installation';
import { Lookout } from './lookout';
import { inert } from './message-text';
import type { ClientSettings, InitializationOptions, Requests } from './protocol';
import type { RequestContext } from './progress';

interface Events {
  /** The client now takes requests. */
  initialized: [];
  opened: [path: string];
  edited: [path: string];
  closed: [path: string];
  /** Something beyond the open buffers has changed: files on disk, folders, settings or dependencies. */
  changed: [];
  /** A question was answered, which may have met missing imports or a faulty go.mod. */
  worked: [];
}

type ClientOption = Exclude<keyof InitializationOptions, keyof ClientSettings>;

type CommandHandler = (argument: unknown, call: RequestContext) => Promise<unknown>;

/** The session holds what the handlers share for the life of one connection. */
export class Session extends EventEmitter<Events> {
  readonly observations = new Observations(host);
  readonly lens = new Lens(this.observations.host, (doing, error) => this.logFailure(doing, error));
  readonly documents = new Documents(this.lens.workspace);
  readonly reach = new Reach(host, folder => this.lens.workspace.isInstalled(folder));
  readonly lookout = new Lookout(this.observations, this.reach, paths => this.filesChanged(paths));
  readonly capabilities: ClientCapabilities;
  /** What the client can do beyond LSP. */
  readonly options: Readonly<Record<ClientOption, boolean>>;
  private readonly commands = new Map<string, CommandHandler>();
  private readonly warnings = new Set<string>();

  constructor(
    readonly connection: Connection,
    readonly params: InitializeParams,
  ) {
    super();
    const given: unknown = params.initializationOptions;
    const has = (option: ClientOption): boolean => isRecord(given) && given[option] === true;
    this.capabilities = params.capabilities;
    this.options = {
      extended: has('extended'),
      confirmsPlans: has('confirmsPlans'),
      peeksImplementers: has('peeksImplementers'),
    };
    connection.onInitialized(() => void this.emit('initialized'));
    connection.onExecuteCommand(({ command, arguments: given }, token, progress) => {
      const handler = this.commands.get(command);
      if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
      return this.answer(`running ${command}`, () => handler(given?.[0], { token, progress }));
    });
  }

  get commandNames(): string[] {
    return [...this.commands.keys()];
  }

  onCommand(name: string, handler: CommandHandler): void {
    this.commands.set(name, handler);
  }

  onRequest<Method extends keyof Requests>(
    method: Method,
    handler: (params: Requests[Method]['params'], call: RequestContext) => Answer<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken) =>
      this.answer(`answering ${method}`, () => handler(params, { token })),
    );
  }

  /** Wraps every request. A failure is logged and answered with null, so the editor shows no error for it. */
  async answer<Result>(doing: string, work: () => Answer<Result>): Promise<Result | null> {
    try {
      this.glanceAtDisk();
      return (await work()) ?? null;
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      this.logFailure(doing, error);
      return null;
    } finally {
      this.emit('worked');
    }
  }

  /** Looks for downloads, and for changes that no watcher reports. Called whenever the user does something. */
  glanceAtDisk(): void {
    if (this.lens.workspace.retryMissing()) this.emit('changed');
    this.lookout.glance();
  }

  filesChanged(paths: readonly string[]): void {
    if (this.lens.filesChanged(paths)) this.emit('changed');
  }

  tell(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: inert(message) });
  }

  warnOnce(message: string): void {
    if (!this.warnings.has(message)) this.tell(MessageType.Warning, message);
    this.warnings.add(message);
  }

  /** Shows the user a question, and returns the choice that they made, if any. */
  async ask(type: MessageType, message: string, choices: readonly string[]): Promise<string | undefined> {
    const params = { type, message: inert(message), actions: choices.map(title => ({ title })) };
    // A client that cannot ask has made no choice.
    const chosen = await this.connection.sendRequest(ShowMessageRequest.type, params).catch(() => null);
    return chosen?.title;
  }

  logFailure(doing: string, error: unknown): void {
    this.connection.console.error(describeFailure(doing, error));
  }
}

type Answer<Result> = Result | undefined | Promise<Result | undefined>;
