import type { Checker } from '../checker/checker';
import type { Action } from '../refactorings/plan';
import type { Span } from '../syntax/positions';
import type { Site } from '../syntax/source-file';
import type { PackageSource } from '../workspace/model';

/** One value yields a rule's check, its page in the manual, its setting and a test. */
export interface Rule {
  readonly id: string;
  readonly category: 'bug' | 'compile-error' | 'convention';
  readonly severity: Severity;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: what goes wrong and why, what the rule stays silent on, and the fixes. */
  readonly description: string;
  /** A whole Go file in which each reported line ends with `// want`. It runs as a test. */
  readonly example: string;
  /** Other linters' names for the same check, whose suppression comments silence this rule too. */
  readonly equivalents: readonly string[];
  /** Called for each top-level declaration that has no syntax error. Reports lie inside it. */
  check(checker: Checker, context: RuleContext): Iterable<Report>;
}

export const severities = ['hint', 'info', 'warning', 'error'] as const;
export type Severity = (typeof severities)[number];

export interface RuleOptions {
  /** The size in bytes from which a value receiver counts as large. */
  readonly largeReceiverBytes: number;
}

export interface RuleContext extends RuleOptions {
  /** Suspicions would be dropped, so a rule need not look for them. */
  readonly hidesHints: boolean;
  /** Whether a comment silences this rule at that place. */
  isIgnored(site: Site): boolean;
  /** Undefined until the workspace has been read. A rule that asks too early is run again once it has been. */
  workspacePackages(): readonly PackageSource[] | undefined;
}

export interface Report {
  readonly span: Span;
  /** The consequence first, in the user's own names. Plain text, with code between backticks. */
  readonly message: string;
  /** There is no evidence that it does harm, so it is shown as a hint whatever the rule's level. */
  readonly isSuspicion?: boolean;
  readonly related?: readonly { readonly site: Site; readonly message: string }[];
  /** Called only when someone asks for fixes. */
  readonly fixes?: () => readonly Action[];
}
