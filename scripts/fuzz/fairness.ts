// Which errors a person may fairly be shown in the middle of an edit.
//
// `f(outer.Inner)` passes through `f(outer)`, which is a finished statement that may really be wrong. So may a pasted
// method, which really is a duplicate. But `f(outer` and `outer.` say nothing yet, and deserve no error.
import type { Span } from '../../server/src/syntax/positions';
import { endsMidway, isUnbalanced } from './brackets';
import { spliced, type Source } from './source';
import type { Typed } from './typing';

/** Where a new error may be true: nowhere, anywhere, or in one span of the edited text. */
export type Leeway = 'nowhere' | 'anywhere' | Span;

export function leewayOf(source: Source, span: Span, { text, closers = '' }: Typed): Leeway {
  const [removed, inserted] = [source.textOf(span), text + closers];
  const edited = spliced(source.text, { ...span, text: inserted });
  const growth = inserted.length - removed.length;
  // A raw string or a comment may now end in another declaration.
  const reachesFar = /`|\/\*|\*\//.test(`${removed} ${inserted}`);
  const body = reachesFar ? undefined : source.bodyAround(span);
  const affected = body ? edited.slice(body.start, body.end + growth) : edited;
  if (isUnbalanced(affected)) return !body || isUnbalanced(edited) ? 'nowhere' : 'anywhere';
  if (removed.startsWith(text) && endsMidway(text)) return 'nowhere';
  if (!body) return 'anywhere';
  // What a body says cannot make anything outside it wrong.
  return { start: body.start, end: body.end + growth };
}

export function allows(leeway: Leeway, offset: number): boolean {
  return typeof leeway === 'string' ? leeway === 'anywhere' : leeway.start <= offset && offset <= leeway.end;
}
