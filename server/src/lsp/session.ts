import { EventEmitter } from 'eventemitter3';
import {
  ErrorCodes,
  LSPErrorCodes,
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
import { Paths } from '../workspace/paths';
import { Reach } from '../workspace/reach';
import { RemoteHost } from '../workspace/remote-host';
import { FetchFailed, Unfetched } from '../workspace/unfetched';
import { diskAddresses, mountedAddresses } from './addresses';
import { Documents } from './documents';
import { clientAsFileServer, untilFetched, untilSearched } from './fetching';
import { Lookout } from './lookout';
import { inert } from './message-text';
import type { Machine, ServerPlatform } from './platform';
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
  /** One of these two is where the files come from. */
  readonly machine: Machine | undefined;
  readonly served: RemoteHost | undefined;
  /** What was read from the machine's disk. */
  readonly observations: Observations;
  readonly lens: Lens;
  readonly documents: Documents;
  readonly reach: Reach;
  readonly lookout: Lookout;
  readonly capabilities: ClientCapabilities;
  /** What the client can do beyond LSP. */
  readonly options: Readonly<Record<ClientOption, boolean>>;
  private readonly commands = new Map<string, CommandHandler>();
  private readonly warnings = new Set<string>();

  constructor(
    readonly connection: Connection,
    readonly params: InitializeParams,
    readonly platform: ServerPlatform,
  ) {
    super();
    const given: unknown = params.initializationOptions;
    const has = (option: ClientOption): boolean => isRecord(given) && given[option] === true;
    this.capabilities = params.capabilities;
    this.options = {
      extended: has('extended'),
      confirmsPlans: has('confirmsPlans'),
      peeksImplementers: has('peeksImplementers'),
      servesFiles: has('servesFiles'),
    };
    this.machine = this.options.servesFiles ? undefined : platform.machine;
    const host =
      this.machine?.host ?? (this.served = new RemoteHost(clientAsFileServer(connection), platform));
    this.observations = new Observations(host);
    this.lens = new Lens(this.served ?? this.observations.host, (doing, error) =>
      this.logFailure(doing, error),
    );
    this.documents = new Documents(
      this.lens.workspace,
      new Paths(host.platform),
      this.served ? mountedAddresses : diskAddresses,
    );
    this.reach = new Reach(host, folder => this.lens.workspace.isInstalled(folder));
    this.lookout = new Lookout(this.observations, this.reach, paths => this.filesChanged(paths));
    connection.onInitialized(() => void this.emit('initialized'));
    connection.onExecuteCommand(({ command, arguments: given }, token, progress) => {
      const handler = this.commands.get(command);
      if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
      const call = { token, progress };
      return this.answerUser(
        `running ${command}`,
        call,
        () => handler(given?.[0], call),
        ({ message }) => this.tell(MessageType.Error, `${message} So nothing was done. Try again.`),
      );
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
      this.answerUser(`answering ${method}`, { token }, () => handler(params, { token })),
    );
  }

  /** Wraps every request. A failure is logged and answered with null, so the editor shows no error for it. */
  async answer<Result>(doing: string, work: () => Answer<Result>): Promise<Result | null> {
    try {
      this.glanceAtDisk();
      return (await untilFetched(work)) ?? null;
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      // The status tells of a read that failed.
      if (!(error instanceof Unfetched)) this.logFailure(doing, error);
      return null;
    } finally {
      this.emit('worked');
    }
  }

  /**
   * Like `answer`, for what the user asked for and waits for. That may have the whole workspace fetched, and a
   * read that fails makes the request fail.
   */
  answerUser<Result>(
    doing: string,
    call: RequestContext,
    work: () => Answer<Result>,
    onFailedRead: (failure: FetchFailed) => void = failRequest,
  ): Promise<Result | null> {
    return this.answer(doing, async () => {
      try {
        return await untilSearched(this, call, work);
      } catch (error) {
        if (!(error instanceof FetchFailed)) throw error;
        onFailedRead(error);
        return undefined;
      }
    });
  }

  /** Looks for downloads, and for changes that no watcher reports. Called whenever the user does something. */
  glanceAtDisk(): void {
    if (this.served?.forgetFailures() ?? this.lens.workspace.retryMissing()) this.emit('changed');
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

function failRequest({ message }: FetchFailed): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, inert(message));
}

type Answer<Result> = Result | undefined | Promise<Result | undefined>;
