// What we say, before it is Markdown or terminal text. Users' names and code are leaves of this
// structure and are never parsed again, so they cannot turn into markup.
import type { Site } from '../syntax/source-file';

export type Document = readonly DocumentBlock[];

export type DocumentBlock =
  | { readonly kind: 'paragraph'; readonly phrase: Phrase }
  | { readonly kind: 'list'; readonly items: readonly Phrase[] }
  | { readonly kind: 'go'; readonly source: string }
  /** A row of links, left out where they cannot be followed. */
  | { readonly kind: 'links'; readonly links: readonly Link[] };

export type Phrase = readonly Inline[];

export interface Inline {
  readonly kind: 'text' | 'code' | 'strong';
  readonly text: string;
  /** The declaration of the name. */
  readonly site?: Site | undefined;
}

export interface Link {
  readonly text: string;
  readonly target: LinkTarget;
}

export interface LinkTarget {
  /** For `methodSet`, the site is a place where `typeAt` finds the type. */
  readonly kind: 'site' | 'methodSet';
  readonly site: Site;
}

/** A template tag: say`${code(name)} has ${count} methods`. Interpolated strings are plain text. */
export function say(literals: TemplateStringsArray, ...values: (Phrase | string | number)[]): Phrase {
  return literals.flatMap((literal, index) => {
    const value = values[index] ?? '';
    return [...plain(literal), ...(typeof value === 'object' ? value : plain(String(value)))];
  });
}

export function code(text: string, site?: Site): Phrase {
  return [{ kind: 'code', text, site }];
}

export function strong(text: string): Phrase {
  return [{ kind: 'strong', text }];
}

/** Absent and empty phrases are skipped. */
export function joined(phrases: readonly (Phrase | undefined)[], separator: string): Phrase {
  return phrases
    .filter((phrase): phrase is Phrase => phrase !== undefined && phrase.length > 0)
    .flatMap((phrase, index) => (index === 0 ? phrase : [...plain(separator), ...phrase]));
}

/** "a, b and c", or past the limit "a, b and 5 more". */
export function listed(phrases: readonly Phrase[], limit = 5): Phrase {
  const shown =
    phrases.length > limit
      ? [...phrases.slice(0, limit - 1), say`${phrases.length - limit + 1} more`]
      : phrases;
  return joined([joined(shown.slice(0, -1), ', '), shown.at(-1)], ' and ');
}

/** "1 method", "2,048 bytes". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A paragraph of the sentences that are present, or no block at all. */
export function paragraph(...sentences: (Phrase | undefined)[]): DocumentBlock[] {
  const phrase = joined(sentences, ' ');
  return phrase.length > 0 ? [{ kind: 'paragraph', phrase }] : [];
}

/** A line of short facts, set apart by dots. */
export function factLine(...facts: (Phrase | undefined)[]): DocumentBlock[] {
  return paragraph(joined(facts, ' · '));
}

export function goBlock(source: string): DocumentBlock[] {
  return [{ kind: 'go', source }];
}

/** Reads a message of a rule or a plan: plain text, with code between backticks. */
export function fromMessage(message: string): Phrase {
  return message.split(/`([^`]+)`/).flatMap((part, index) => (index % 2 === 1 ? code(part) : plain(part)));
}

/** A phrase as the message of a rule or a plan. */
export function toMessage(phrase: Phrase): string {
  return phrase.map(({ kind, text }) => (kind === 'code' ? `\`${text}\`` : text)).join('');
}

/** A phrase with no marks at all, for comments and tables. */
export function toText(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join('');
}

/** Spells out whatever could end a line, drive a terminal or reorder the text around it. */
export function printable(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function plain(text: string): Phrase {
  return text === '' ? [] : [{ kind: 'text', text }];
}
