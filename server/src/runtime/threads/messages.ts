// What passes between a pool and its threads. It is plain data: files go by their paths.
import type { Finding } from '../../features/diagnostics';
import type { Gaps, RuleChoice } from '../../features/lens';
import type { Settings } from '../../features/config/settings';
import type { Severity } from '../../rules/rule';
import type { Span } from '../../syntax/positions';
import type { Workspace } from '../../workspace/workspace';

/** All that a thread needs to see the workspace as its owner does. */
export interface ThreadSetup {
  readonly settings: Settings;
  readonly folders: readonly string[];
  /** The editor's buffers, by path. */
  readonly overlays: ReadonlyMap<string, string>;
  readonly choice: RuleChoice;
}

/** The answer to a list of paths. */
export interface Batch {
  readonly files: readonly CheckedFile[];
  /** Internal errors, as `describeFailure` words them. */
  readonly failures: readonly string[];
  readonly gaps: Gaps;
}

export interface CheckedFile {
  readonly path: string;
  /** This is the text that the spans refer to. It is absent where there are no reports. */
  readonly text: string | undefined;
  readonly reports: readonly PlainReport[];
  /** Some of its code could not be parsed. */
  readonly hasUnread: boolean;
}

export interface PlainReport {
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly { readonly path: string; readonly span: Span; readonly message: string }[];
}

/** Returns a thread's reports in terms of the owner's files, or undefined if the two read different text. */
export function findingsIn(
  workspace: Workspace,
  { path, text, reports }: CheckedFile,
): Finding[] | undefined {
  if (reports.length > 0 && workspace.file(path)?.text !== text) return undefined;
  return reports.map(report => ({
    ...report,
    related: report.related.flatMap(({ path, span, message }) => {
      const file = workspace.file(path);
      return file ? { site: { file, span }, message } : [];
    }),
  }));
}
