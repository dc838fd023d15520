// Keeps the client's diagnostics in step with the code.
import type { Task } from '../base/task';
import type { Finding } from '../features/diagnostics';
import { withHeldFindings, type Shown } from '../features/held-findings';
import { FetchFailed } from '../workspace/unfetched';
import { toProtocolDiagnostic } from './diagnostic';
import type { Session } from './session';
import { runInSlices } from './slices';

/** Checking waits this long after an edit, which is longer than the gap between the keystrokes of a word. */
const debounceMilliseconds = 150;

export class Publisher {
  /** After Check Workspace, reports stay when their file is closed. */
  keepsClosedFiles = false;
  /**
   * These are the reports that the client holds, by the key of each path, for the files that are open or have
   * reports.
   */
  private readonly published = new Map<string, { readonly uri: string; readonly json: string }>();
  /** These are the findings of the open files, by the key of each path. */
  private readonly shown = new Map<string, Shown>();
  /** Files whose reports may be out of date. */
  private readonly stale = new Set<string>();
  /** Opened files that were not yet looked at on disk. */
  private readonly unseen = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private round = 0;
  private checkedRevision = -1;

  constructor(private readonly session: Session) {
    session.on('opened', path => {
      this.unseen.add(path);
      this.schedule([path]);
    });
    session.on('edited', path => this.schedule([path]));
    session.on('closed', path => {
      this.unseen.delete(path);
      this.shown.delete(session.documents.keyOf(path));
      this.schedule([path]);
    });
    session.on('changed', () => {
      this.shown.clear();
      const reported = [...this.published.values()].map(({ uri }) => session.documents.pathOf(uri));
      this.schedule([...session.documents.openPaths, ...reported]);
    });
  }

  /** Checks these files once the user rests. */
  schedule(paths: readonly string[]): void {
    for (const path of paths) this.stale.add(path);
    const round = ++this.round;
    clearTimeout(this.timer);
    if (this.stale.size === 0) return;
    this.timer = setTimeout(() => {
      void this.session.answer('checking', () => runInSlices(this.catchUp(), () => round !== this.round));
    }, debounceMilliseconds);
  }

  publish(path: string, found: readonly Finding[]): void {
    const { connection, documents, lens } = this.session;
    const findings = documents.versionOf(path) === null ? found : this.withHeld(path, found);
    const file = findings.length > 0 ? lens.workspace.file(path) : undefined;
    const diagnostics = file ? findings.map(each => toProtocolDiagnostic(this.session, file, each)) : [];
    const key = documents.keyOf(path);
    const before = this.published.get(key);
    const version = documents.versionOf(path) ?? undefined;
    const isBlank = version === undefined && diagnostics.length === 0;
    const uri = (version === undefined ? before?.uri : undefined) ?? documents.uriOf(path) ?? path;
    const json = JSON.stringify([version, diagnostics]);
    if (isBlank) this.published.delete(key);
    else this.published.set(key, { uri, json });
    // The client has opened the file in another spelling, and may keep the reports of each apart.
    const isRespelled = before !== undefined && before.uri !== uri;
    if (isRespelled) void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (before ? isRespelled || before.json !== json : !isBlank)
      void connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private withHeld(path: string, found: readonly Finding[]): readonly Finding[] {
    const { documents, lens } = this.session;
    const before = this.shown.get(documents.keyOf(path));
    const findings =
      (before?.findings.length
        ? lens.ask('holding reports', path, scope => withHeldFindings(scope, found, before))
        : undefined) ?? found;
    this.shown.set(documents.keyOf(path), { text: lens.workspace.file(path)?.text ?? '', findings });
    return findings;
  }

  private *catchUp(): Task<void> {
    const { documents, lens } = this.session;
    const { openPaths } = documents;
    // An edit in one file can make or mend a report in another.
    if (this.checkedRevision !== lens.workspace.bodyRevision)
      for (const path of openPaths) this.stale.add(path);
    this.checkedRevision = lens.workspace.bodyRevision;
    for (const path of new Set([...openPaths.filter(each => this.stale.has(each)), ...this.stale])) {
      try {
        yield* this.update(path);
      } catch (error) {
        // The file stays stale, and the others need not wait for it.
        if (!(error instanceof FetchFailed)) throw error;
      }
      yield { message: path };
    }
  }

  private *update(path: string): Task<void> {
    if (this.isWanted(path)) yield* this.check(path);
    else this.publish(path, []);
    if (this.unseen.has(path)) this.tellOfLimits(path);
    this.unseen.delete(path);
    this.stale.delete(path);
  }

  /**
   * Tells the user of code that one of our limits left unread. Syntax errors are for other tools to show, and
   * come and go with typing.
   */
  private tellOfLimits(path: string): void {
    const { session } = this;
    for (const problem of session.lens.unreadableNear(path)) session.warnOnce(problem);
    const unread = this.isWanted(path) ? session.lens.unreadIn(path) : undefined;
    if (!unread || unread.fault === 'syntax') return;
    const { file, span } = unread.site;
    session.warnOnce(`${path}:${file.lines.lineAt(span.start) + 1}: ${unread.message}`);
  }

  /** Tells whether a file should be checked. A dependency is not, since users open it only to read. */
  private isWanted(path: string): boolean {
    const { documents, lens } = this.session;
    const isInFolder = documents.relativePathOf(path) !== undefined;
    if (documents.versionOf(path) === null) return isInFolder && this.keepsClosedFiles;
    return isInFolder || lens.workspace.isEditable(path);
  }

  /** Checks one file and publishes its reports. It starts over if an edit arrives during a pause. */
  private *check(path: string): Task<void> {
    const { lens } = this.session;
    for (;;) {
      const { bodyRevision } = lens.workspace;
      const task = lens.diagnostics(path, undefined, found => {
        this.publish(path, found);
      });
      while (bodyRevision === lens.workspace.bodyRevision) {
        const step = task.next();
        if (step.done) {
          this.publish(path, step.value);
          return;
        }
        yield step.value;
      }
    }
  }
}
