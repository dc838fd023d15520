// Whether Go lets one write the code that we print.
import { fromMessage, toText } from './document';

/** The reason is a clause for users, with code between backticks. */
export type Writability = { readonly writable: true } | { readonly writable: false; readonly reason: string };

export function writableUnless(reason: string | undefined): Writability {
  return reason === undefined ? { writable: true } : { writable: false, reason };
}

/** The comment lines that mark printed code as not the user's to write: one, or none. */
export function compilersOwnComment(printed: Writability): string[] {
  return printed.writable ? [] : [`// The compiler's own: ${toText(fromMessage(printed.reason))}`];
}
