import type { Progress, Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { Program } from '../checker/program';
import type { Severity } from '../rules/rule';
import { Declaration } from '../syntax/declaration';
import type { Span } from '../syntax/positions';
import type { Host } from '../workspace/host';
import { Unfetched } from '../workspace/unfetched';
import { Workspace, type Match } from '../workspace/workspace';
import { offersAt, type OfferedAction } from './actions';
import { callsIn, type CallRecord } from './calls';
import { withOnlyRules, withoutRulesBelow, type Configuration } from './config/configuration';
import { ProjectFiles } from './config/project-file';
import { readSettings, type Settings } from './config/settings';
import { diagnose, diagnosticsAt, type Diagnostic, type RuleFailureHandler } from './diagnostics';
import { hoverAt, prepareHovers, type Hover } from './hover';
import { inlayHintsIn, type InlayHint } from './inlay-hints';
import { typesIn, type DeclaredType } from './method-sets';
import { firstUnreadIn, type Unread } from './unread';
import { Watchdog } from './watchdog';
import { goFilesIn, unreadableNear } from './workspace-files';

/** A path, for the package that the workspace chooses; or a file as a pattern matched it. */
export type Subject = string | FileScope;

/** Narrows the rules that the settings choose. */
export interface RuleChoice {
  /** These run even where the settings turn them off, but not on excluded files. */
  readonly only?: readonly string[] | undefined;
  readonly leastSeverity?: Severity;
}

/** Why answers so far may be incomplete, in sentences and clauses for users. */
export interface Gaps {
  /** What is wrong with the toolchain, and in the go.mod, go.work and project files that were read. */
  readonly problems: readonly string[];
  readonly missingImports: readonly string[];
}

/** Told what was being done, such as "hovering in /m/a.go", when our own code threw or had to be stopped. */
export type FailureHandler = (doing: string, error: unknown) => void;

/** Stands for the answer of a question that the watchdog stopped, and that is worth asking again. */
const again = Symbol('again');

/**
 * The one way in for the language server and the command line. A question that fails is reported to
 * `onFailure` and costs only its own answer; only `Unfetched` is thrown. Parsed bodies are trimmed between questions.
 */
export class Lens {
  readonly workspace: Workspace;
  readonly program: Program;
  private readonly projectFiles: ProjectFiles;
  private readonly watchdog: Watchdog;
  private current = readSettings(undefined).settings;

  constructor(
    private readonly host: Host,
    private readonly onFailure: FailureHandler,
    /** Setting the watchdog starts a thread, which costs more than many a step. So it is set once for this long. */
    private readonly stretchMilliseconds = 3,
  ) {
    this.workspace = new Workspace(host);
    this.program = new Program(this.workspace);
    this.projectFiles = new ProjectFiles(host);
    this.watchdog = new Watchdog(host);
  }

  get settings(): Settings {
    return this.current;
  }

  get gaps(): Gaps {
    const { libraryNotices, problems, missingImports } = this.workspace;
    return {
      problems: [...libraryNotices, ...problems, ...this.projectFiles.problems],
      missingImports: missingImports.map(({ reason }) => reason),
    };
  }

  configure(settings: Settings): void {
    this.current = settings;
    this.workspace.configure(settings.go);
  }

  /** Files or folders that were created, changed or deleted. Tells whether any answer may have changed. */
  filesChanged(paths: readonly string[]): boolean {
    const before = this.workspace.bodyRevision;
    this.workspace.filesChanged(paths);
    return this.projectFiles.filesChanged(paths) || this.workspace.bodyRevision !== before;
  }

  /** The files of the matches, each in the package that it was matched in. */
  *scopesOf(matches: readonly Match[]): Generator<FileScope> {
    for (const { source, files } of matches) {
      for (const file of files) yield this.program.scopeOf(source, file);
    }
  }

  *goFilesIn(folders: readonly string[]): Task<string[]> {
    return (yield* this.perform('listing files', goFilesIn(this.host, folders))) ?? [];
  }

  unreadableNear(path: string): string[] {
    return this.answer(`reading ${path}`, () => unreadableNear(this.host, this.workspace, path)) ?? [];
  }

  /** Generated files are left out, as they are by the rules. */
  unreadIn(subject: Subject): Unread | undefined {
    return this.ask('parsing', subject, ({ file }) => (file.isGenerated ? undefined : firstUnreadIn(file)));
  }

  hover(subject: Subject, offset: number): Hover | undefined {
    return this.ask('hovering', subject, scope => hoverAt(scope, offset, this.current.hover));
  }

  *prepareHovers(subject: Subject, span: Span): Task<void> {
    const task = this.ask('preparing hovers', subject, scope => prepareHovers(scope, span));
    if (task && this.current.hover.detail !== 'off') yield* this.perform('preparing hovers', task);
  }

  inlayHints(subject: Subject, span: Span): InlayHint[] {
    return (
      this.ask('placing hints', subject, scope => inlayHintsIn(scope, span, this.current.inlayHints)) ?? []
    );
  }

  calls(subject: Subject): CallRecord[] {
    return this.ask('resolving calls', subject, callsIn) ?? [];
  }

  types(match: Match): DeclaredType[] {
    return (
      this.answer(`listing the types of ${match.source.importPath}`, () => typesIn(this.program, match)) ?? []
    );
  }

  *diagnostics(
    subject: Subject,
    choice?: RuleChoice,
    onEarly?: (found: Diagnostic[]) => void,
  ): Task<Diagnostic[]> {
    const start = (): Task<Diagnostic[]> | undefined =>
      this.ask('checking', subject, scope =>
        diagnose(scope, this.configurationFor(scope, choice), this.onRuleFailure, onEarly),
      );
    return (yield* this.performAfresh(`checking ${pathOf(subject)}`, start)) ?? [];
  }

  offers(subject: Subject, span: Span): OfferedAction[] {
    const offers = this.ask('offering actions', subject, scope =>
      offersAt(
        scope,
        span.start,
        diagnosticsAt(scope, span, this.configurationFor(scope), this.onRuleFailure),
        actions => this.contain(`offering actions in ${scope.file.path}`, actions) ?? [],
      ),
    );
    return offers ?? [];
  }

  /**
   * Puts any question to a file. Undefined when the file cannot be read, or the question fails.
   * If the watchdog stops it, it is put again with a new scope, so it must not hold on to older types.
   */
  ask<Answer>(doing: string, subject: Subject, question: (scope: FileScope) => Answer): Answer | undefined {
    const inScope = (): Answer | undefined => {
      const scope =
        typeof subject === 'string'
          ? this.program.scopeAt(subject)
          : this.program.scopeOf(subject.package.source, subject.file);
      return scope && question(scope);
    };
    for (;;) {
      const answer = this.watch(`${doing} in ${pathOf(subject)}`, inScope, true);
      if (answer !== again) return answer;
    }
  }

  answer<Answer>(doing: string, question: () => Answer): Answer | undefined {
    const answer = this.watch(doing, question, false);
    return answer === again ? undefined : answer;
  }

  /** The same task, with each stretch between two pauses treated as a question. */
  *perform<Result>(doing: string, task: Task<Result>): Task<Result | undefined> {
    const result = yield* this.watchSteps(doing, task, false);
    return result === again ? undefined : result;
  }

  /** Like `perform`, for a task that can be started again if the watchdog stops it. */
  *performAfresh<Result>(doing: string, start: () => Task<Result> | undefined): Task<Result | undefined> {
    for (;;) {
      const task = start();
      const result = task && (yield* this.watchSteps(doing, task, true));
      if (result !== again) return result;
    }
  }

  private *watchSteps<Result>(
    doing: string,
    task: Task<Result>,
    canRepeat: boolean,
  ): Task<Result | undefined | typeof again> {
    for (;;) {
      const step = this.watch(doing, () => stretchOf(task, this.stretchMilliseconds), canRepeat);
      if (!step || step === again) return step;
      if (step.done) return step.value;
      yield step.value;
    }
  }

  private watch<Answer>(
    doing: string,
    work: () => Answer,
    canRepeat: boolean,
  ): Answer | undefined | typeof again {
    const outcome = this.watchdog.run(() => this.contain(doing, work), canRepeat);
    Declaration.trimBodies();
    if (outcome.kind === 'done') return outcome.result;
    this.workspace.outdateDeclarations();
    if (outcome.complaint !== undefined) this.onFailure(doing, outcome.complaint);
    return outcome.isWorthRepeating ? again : undefined;
  }

  /** For work that is too simple to need the watchdog. */
  contain<Answer>(doing: string, work: () => Answer): Answer | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Unfetched) throw error;
      this.onFailure(doing, error);
      return undefined;
    }
  }

  private configurationFor(
    { file: { path } }: FileScope,
    { only, leastSeverity = 'hint' }: RuleChoice = {},
  ): Configuration {
    const { rules, compileErrors: when } = this.current;
    const shown =
      when === 'always' || (when === 'withoutGo' && this.workspace.standardLibrary.kind === 'shipped');
    const compileErrors = shown ? 'shown' : 'fixesOnly';
    const configuration = this.projectFiles.configurationFor(path, { ...rules, compileErrors });
    const isNarrowed = only && !this.projectFiles.governing(path)?.excludes(path);
    return withoutRulesBelow(isNarrowed ? withOnlyRules(configuration, only) : configuration, leastSeverity);
  }

  private readonly onRuleFailure: RuleFailureHandler = (error, rule, { file, span }) =>
    this.onFailure(`running ${rule} at ${file.path}:${file.lines.lineAt(span.start) + 1}`, error);
}

function stretchOf<Result>(task: Task<Result>, milliseconds: number): IteratorResult<Progress, Result> {
  const end = performance.now() + milliseconds;
  let step = task.next();
  while (!step.done && performance.now() < end) step = task.next();
  return step;
}

export function describeFailure(doing: string, error: unknown): string {
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return `Internal error while ${doing}: ${details}`;
}

function pathOf(subject: Subject): string {
  return typeof subject === 'string' ? subject : subject.file.path;
}
