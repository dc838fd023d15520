import { relative } from 'node:path';
import { structuredPatch } from 'diff';
import { printable } from '../../server/src/explain/document';

export type Kind =
  | 'hang'
  | 'crash'
  | 'internal error'
  | 'stale answer'
  | 'error on incomplete code'
  | 'answer changed by a probe'
  | 'syntax notice on a probe';

export interface Fault {
  readonly kind: Kind;
  readonly detail: string;
}

export interface Finding extends Fault {
  readonly round: number;
  readonly path: string;
  /** The file as it is on disk. */
  readonly saved: string;
  /** The file as the server had it. */
  readonly text: string;
}

/** A fault after which the server answers no more. */
export class Breakdown extends Error implements Fault {
  constructor(
    readonly kind: 'hang' | 'crash',
    readonly detail: string,
  ) {
    super(detail);
  }
}

/** Returns what went wrong, the unsaved edits as a patch, and the options that do the round again. */
export function describeFinding(finding: Finding, folder: string, seed: number): string {
  const { kind, detail, round, path, saved, text } = finding;
  const patch = structuredPatch('', '', saved, text, '', '', { context: 2 }).hunks.flatMap(hunk => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
  const lines = [...detail.trimEnd().split('\n'), ...patch, `Replay with --seed ${seed} --round ${round}`];
  return [`${kind} in ${relative(folder, path)}`, ...lines]
    .map(line => printable(line.replaceAll('\t', '    ')))
    .join('\n  ');
}
