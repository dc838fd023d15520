import { Lazy } from '../base/lazy';
import { remember } from '../base/remember';
import { finish, type Task } from '../base/task';
import type { Checker } from '../checker/checker';
import type { FileScope } from '../checker/file-scope';
import type { Program } from '../checker/program';
import { areTypesCertain, isPackageWhole } from '../queries/completeness';
import { risksOnly, type Action, type Plan } from '../refactorings/plan';
import { needsWholePackage, rules } from '../rules';
import type { Report, Rule, RuleContext, Severity } from '../rules/rule';
import { workspaceAround } from '../search/type-catalogue';
import type { Declaration } from '../syntax/declaration';
import type { Span } from '../syntax/positions';
import { noteRead, readsOnly } from '../syntax/reads';
import type { Site, SourceFile } from '../syntax/source-file';
import { workOn } from '../syntax/work-in-hand';
import type { PackageSource } from '../workspace/model';
import { FetchBatch, Unfetched } from '../workspace/unfetched';
import type { Configuration } from './config/configuration';
import { ignoreAction } from './config/ignore-fix';
import { suppressionsIn, type Suppressions } from './config/suppression';

/** It holds no syntax nodes, and is true until the next edit. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  /** Plain text, with code between backticks. */
  readonly message: string;
  readonly related: readonly { readonly site: Site; readonly message: string }[];
}

export interface Diagnostic extends Finding {
  /** The rule's fixes, then the one that writes an ignore comment. At most one is preferred. */
  fixes(): readonly Action[];
}

/** Told of a rule that threw, which costs only that rule's reports on that declaration. */
export type RuleFailureHandler = (error: unknown, rule: string, site: Site) => void;

/** About two milliseconds of work. */
const charactersBetweenPauses = 1500;

/**
 * What to show for a file, in source order. Without `onFailure`, a failing rule throws. `onEarly` gets what is
 * known before the workspace is first read, if some rule needs that.
 */
export function* diagnose(
  scope: FileScope,
  configuration: Configuration,
  onFailure?: RuleFailureHandler,
  onEarly?: (diagnostics: Diagnostic[]) => void,
): Task<Diagnostic[]> {
  const { file, package: owner } = scope;
  const run = new Run(scope, configuration, 'shown', onFailure);
  const found = new Map<Declaration, Diagnostic[]>();
  const check = (declaration: Declaration): void => {
    found.set(
      declaration,
      workOn(declaration, () => run.check(declaration)),
    );
  };
  const batch = new FetchBatch();
  let pausedAt = 0;
  for (const declaration of run.isIdle ? [] : file.declarations) {
    batch.attempt(() => check(declaration));
    if (declaration.end - pausedAt < charactersBetweenPauses) continue;
    pausedAt = declaration.end;
    yield { message: `Checking ${file.path}`, fraction: pausedAt / file.text.length };
  }
  batch.finish();
  if (run.waiting.size === 0 || !owner.program.workspace.isSearchable(owner.source))
    return [...found.values()].flat();

  if (!readWorkspaces.has(owner.program)) onEarly?.([...found.values()].flat());
  run.packages = yield* workspaceAround(owner, 'withTests');
  readWorkspaces.add(owner.program);
  for (const declaration of run.waiting) {
    check(declaration);
    yield { message: `Checking ${file.path}` };
  }
  return [...found.values()].flat();
}

const readWorkspaces = new WeakSet<Program>();

/** Those that touch a span, for their fixes: it includes the compile errors that are left to gopls to show. */
export function diagnosticsAt(
  scope: FileScope,
  span: Span,
  configuration: Configuration,
  onFailure?: RuleFailureHandler,
): Diagnostic[] {
  const meets = (other: Span): boolean => other.start <= span.end && span.start <= other.end;
  const run = new Run(scope, configuration, 'all', onFailure);
  const declarations = run.isIdle ? [] : scope.file.declarations.filter(meets);
  return declarations
    .flatMap(each => workOn(each, () => run.check(each)))
    .filter(diagnostic => meets(diagnostic.span));
}

/** What `check --fix` may apply: the preferred fix, if it is safe but for writes that nothing read. It never guesses at intent. */
export function* automaticFix(diagnostic: Diagnostic): Task<Plan | undefined> {
  const preferred = diagnostic.fixes().find(action => action.preferred);
  const plan = preferred && (yield* preferred.plan());
  return plan && (plan.verdict === 'safe' || risksOnly(plan, 'cure')) && plan.edits.length > 0
    ? plan
    : undefined;
}

class Run {
  /** The declarations for which a rule has asked for the workspace's packages before they were known. */
  readonly waiting = new Set<Declaration>();
  packages: readonly PackageSource[] | undefined;
  private readonly active: readonly { readonly rule: Rule; readonly severity: Severity }[];
  /** Equal for runs in which the rules would report the same. */
  private readonly settings: string;
  /** Both wait for a first report, since most files have none. */
  private readonly suppressions = new Map<SourceFile, Suppressions>();
  private readonly typesAreCertain = new Lazy(() => areTypesCertain(this.scope), false);

  constructor(
    private readonly scope: FileScope,
    private readonly configuration: Configuration,
    private readonly wanted: 'shown' | 'all',
    private readonly onFailure: RuleFailureHandler | undefined,
  ) {
    const exempt = scope.file.isGenerated || scope.package.source.origin === 'vendor';
    const whole = new Lazy(() => isPackageWhole(scope), false);
    this.active = (exempt ? [] : rules).flatMap(rule => {
      const severity = configuration.levels.get(rule.id) ?? 'off';
      if (severity === 'off' || (wanted === 'shown' && !this.isShown(rule))) return [];
      return needsWholePackage(rule) && !whole.value ? [] : { rule, severity };
    });
    const { options, hidesHints } = configuration;
    this.settings = JSON.stringify([options, hidesHints, this.active.map(({ rule }) => rule.id)]);
  }

  get isIdle(): boolean {
    return this.active.length === 0;
  }

  check(declaration: Declaration): Diagnostic[] {
    if (declaration.damaged) return [];
    const checker = this.scope.checker(declaration);
    const last = rechecks.get(checker);
    const needed: Rule[] = [];
    const diagnostics = this.active.flatMap(({ rule, severity }) => {
      if (last?.settings === this.settings && !last.needed.includes(rule)) return [];
      let reports: Report[] = [];
      try {
        const isLocal = readsOnly(declaration, () => (reports = this.reports(rule, checker)));
        if (isLocal && reports.length === 0) return [];
        needed.push(rule);
        return reports
          .filter(report => this.stands(rule, report))
          .map(report => this.diagnosticOf(report, rule, severity, declaration));
      } catch (error) {
        if (!this.onFailure || error instanceof Unfetched) throw error;
        needed.push(rule);
        this.onFailure(error, rule.id, { file: declaration.file, span: spanOf(declaration) });
        return [];
      }
    });
    rechecks.set(checker, { settings: this.settings, needed });
    return diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  private isShown({ category }: Rule): boolean {
    return category !== 'compile-error' || this.configuration.compileErrors === 'shown';
  }

  private reports(rule: Rule, checker: Checker): Report[] {
    const context: RuleContext = {
      largeReceiverBytes: this.configuration.options.largeReceiverBytes,
      hidesHints: this.configuration.hidesHints ?? false,
      isIgnored: site => this.isIgnored(rule, site),
      workspacePackages: () => this.packagesFor(checker.declaration),
    };
    return [...rule.check(checker, context)];
  }

  /** A request for fixes comes after the diagnostics, and does not start a reading of its own. */
  private packagesFor(declaration: Declaration): readonly PackageSource[] | undefined {
    noteRead();
    const owner = this.scope.package;
    const { program, source } = owner;
    if (this.wanted === 'all' && readWorkspaces.has(program) && program.workspace.isSearchable(source))
      this.packages ??= finish(workspaceAround(owner, 'withTests'));
    if (!this.packages) this.waiting.add(declaration);
    return this.packages;
  }

  private isIgnored(rule: Rule, { file, span }: Site): boolean {
    noteRead();
    return remember(this.suppressions, file, suppressionsIn)(rule, span.start);
  }

  private stands(rule: Rule, { span, isSuspicion }: Report): boolean {
    if (isSuspicion && this.configuration.hidesHints) return false;
    if (this.isIgnored(rule, { file: this.scope.file, span })) return false;
    return rule.category !== 'compile-error' || this.typesAreCertain.value;
  }

  private diagnosticOf(report: Report, rule: Rule, severity: Severity, declaration: Declaration): Diagnostic {
    const { message } = report;
    const span = spanOf(report.span);
    const related = (report.related ?? []).map(({ site, message }) => ({
      site: { file: site.file, span: spanOf(site.span) },
      message,
    }));
    return {
      rule: rule.id,
      severity: report.isSuspicion ? 'hint' : severity,
      span,
      message,
      related,
      fixes: this.fixer(rule, declaration, span, message),
    };
  }

  /** A report holds on to nodes, which a pause may retire. So the rule is asked again when fixes are wanted. */
  private fixer(rule: Rule, declaration: Declaration, { start }: Span, message: string): Diagnostic['fixes'] {
    return () => {
      const report = this.reports(rule, this.scope.checker(declaration)).find(
        each => each.span.start === start && each.message === message,
      );
      const ignore = this.isShown(rule) ? [ignoreAction(declaration, start, rule.id)] : [];
      return [...(report?.fixes?.() ?? []), ...ignore];
    };
  }
}

/**
 * The rules to run when a declaration is checked again with the same settings. The others found nothing and read no
 * other body, so a keystroke in a long file costs little more than the function that it is in.
 */
const rechecks = new WeakMap<Checker, { readonly settings: string; readonly needed: readonly Rule[] }>();

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
