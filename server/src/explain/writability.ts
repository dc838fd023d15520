// Whether Go lets one write the code that we print.
import { isAccessible } from '../queries/explicit-path';
import type { Step } from '../types/embedding';
import type { MemberName } from '../types/identity';
import type { Viewpoint } from '../types/type';
import { fromMessage, say, toText, type Phrase } from './document';

/** The reason is a clause for users, with code between backticks. */
export type Writability = { readonly writable: true } | { readonly writable: false; readonly reason: string };

export function writableUnless(reason: string | undefined): Writability {
  return reason === undefined ? { writable: true } : { writable: false, reason };
}

/** Of code that names every embedded field on the path. */
export function writabilityOfPath(path: readonly Step[], viewpoint: Viewpoint): Writability {
  const foreign = path.find(step => !isAccessible(step.field, viewpoint));
  return writableUnless(foreign && unexportedReason(foreign.field));
}

export function unexportedReason({ name, package: owner }: MemberName): string {
  return `\`${name}\` is unexported in package ${owner?.name ?? ''}`;
}

/** The comment lines that mark printed code as not the user's to write: one, or none. */
export function compilersOwnComment(printed: Writability): string[] {
  return printed.writable
    ? []
    : [`// You cannot write this yourself: ${toText(fromMessage(printed.reason))}`];
}

/** " (you cannot write that: …)", or nothing. */
export function unwritableClause(printed: Writability): Phrase {
  return printed.writable ? [] : say` (you cannot write that: ${fromMessage(printed.reason)})`;
}
