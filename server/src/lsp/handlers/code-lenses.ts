// Only working out a lens shows that it has nothing to tell, and a resolved lens cannot be taken back. So such a
// lens gets a blank title, and the client is asked to list the lenses again.
import {
  CancellationToken,
  type CodeLens,
  type Command,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { remember } from '../../base/remember';
import { codeLenses, codeLensTitle, type CodeLensTitle } from '../../features/code-lenses';
import { asLensData, type LensData } from '../arguments';
import type { RequestContext } from '../progress';
import { clientCommands, peekImplementers, serverCommands } from '../protocol';
import { onOthersOutdated } from '../refresh';
import { search } from '../search';
import type { Session } from '../session';

/** The lenses of one screen are resolved together, and need only one refresh. */
const refreshDelayMilliseconds = 50;

export function provideCodeLenses(session: Session): ServerCapabilities {
  const { connection } = session;
  const lenses = new CodeLenses(session);
  connection.onCodeLens(({ textDocument }) =>
    session.answer('placing lenses', () => lenses.list(textDocument.uri)),
  );
  connection.onCodeLensResolve(
    async (codeLens, token) =>
      (await session.answer('resolving a lens', () => lenses.resolve({ token }, codeLens))) ?? codeLens,
  );
  return { codeLensProvider: { resolveProvider: true } };
}

class CodeLenses {
  /** For each file, the lenses that had nothing to tell, with the revision at which that was last asked. */
  private readonly blanks = new Map<string, Map<string, number>>();
  private readonly canRefresh: boolean;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Session) {
    this.canRefresh = session.capabilities.workspace?.codeLens?.refreshSupport ?? false;
    onOthersOutdated(session, () => this.refresh());
    session.on('closed', path => this.blanks.delete(session.documents.keyOf(path)));
  }

  list(uri: string): CodeLens[] | undefined {
    const { documents, lens } = this.session;
    const all = lens.ask('placing lenses', documents.pathOf(uri), scope =>
      codeLenses(scope, lens.settings.codeLenses).map(({ span, ...data }) => ({
        range: documents.rangeOf(scope.file, span),
        data: { uri, ...data },
      })),
    );
    return all?.filter(({ data }) => !this.wasBlank(data));
  }

  async resolve(call: RequestContext, codeLens: CodeLens): Promise<CodeLens> {
    const data = asLensData(codeLens.data);
    const title = await this.titleOf(call, data);
    if (title) return { ...codeLens, command: this.commandOf(title, data, codeLens) };
    if (this.canRefresh && !call.token.isCancellationRequested) {
      this.blanksOf(data).set(nameOf(data), this.session.lens.workspace.revision);
      this.refresh();
    }
    return { ...codeLens, command: { title: '', command: '' } };
  }

  /** After a change it stays hidden until it is known to have a title, so that lines do not jump while the user types. */
  private wasBlank(data: LensData): boolean {
    const { session } = this;
    const blanks = this.blanksOf(data);
    const { revision } = session.lens.workspace;
    if (!blanks.has(nameOf(data))) return false;
    if (blanks.get(nameOf(data)) === revision) return true;
    blanks.set(nameOf(data), revision);
    const isOutdated = (): boolean => session.lens.workspace.revision !== revision;
    const token = {
      ...CancellationToken.None,
      get isCancellationRequested() {
        return isOutdated();
      },
    };
    void session.answer('resolving a lens', async () => {
      if (!(await this.titleOf({ token }, data))) return;
      blanks.delete(nameOf(data));
      this.refresh();
    });
    return true;
  }

  private blanksOf({ uri }: LensData): Map<string, number> {
    return remember(
      this.blanks,
      this.session.documents.keyOf(this.session.documents.pathOf(uri)),
      () => new Map<string, number>(),
    );
  }

  private titleOf(call: RequestContext, data: LensData): Promise<CodeLensTitle | undefined> {
    const { session } = this;
    return search(session, call, () =>
      session.lens.ask('resolving a lens', session.documents.pathOf(data.uri), scope =>
        codeLensTitle(scope, data),
      ),
    );
  }

  private commandOf(
    { text: title, countsImplementers }: CodeLensTitle,
    { uri, typeName: name }: LensData,
    { range }: CodeLens,
  ): Command {
    const { options } = this.session;
    if (countsImplementers && options.peeksImplementers)
      return { title, command: peekImplementers, arguments: [{ uri, name, position: range.start }] };
    return options.extended
      ? { title, command: clientCommands.showMethodSet, arguments: [{ uri, name }] }
      : { title, command: serverCommands.showTypeDocument, arguments: [{ uri, name, kind: 'methodSet' }] };
  }

  private refresh(): void {
    if (!this.canRefresh) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.session.connection.sendRequest('workspace/codeLens/refresh');
    }, refreshDelayMilliseconds);
  }
}

function nameOf({ typeName, topic }: LensData): string {
  return `${topic} ${typeName}`;
}
