import { toMessage, type Phrase } from '../explain/document';
import { sourceOf } from '../explain/phrases';
import type { Report } from './rule';

/** A related location at a declaration. None where it has no source to open. */
export function declaredAt(
  declared: Parameters<typeof sourceOf>[0],
  message: Phrase,
): NonNullable<Report['related']> {
  const site = sourceOf(declared);
  return site ? [{ site, message: toMessage(message) }] : [];
}
