import { toUtf8 } from '../base/bytes';
import {
  printable,
  type Document,
  type DocumentBlock,
  type Inline,
  type LinkTarget,
  type Phrase,
} from './document';

/** The URL that follows a link, or `undefined` where the client has none. */
export type LinkResolver = (target: LinkTarget) => string | undefined;

const noLinks: LinkResolver = () => undefined;

export function toMarkdown(document: Document, urlOf: LinkResolver = noLinks): string {
  return document
    .map(block => renderBlock(block, urlOf))
    .filter(text => text !== '')
    .join('\n\n');
}

function renderBlock(block: DocumentBlock, urlOf: LinkResolver): string {
  switch (block.kind) {
    case 'paragraph':
      return renderPhrase(block.phrase, urlOf);
    case 'list':
      return block.items.map(item => `- ${renderPhrase(item, urlOf)}`).join('\n');
    case 'go': {
      const fence = fenceFor(block.source, 3);
      return `${fence}go\n${block.source.split(/\r?\n/).map(printable).join('\n')}\n${fence}`;
    }
    case 'links':
      return block.links
        .flatMap(({ text, target }) => {
          const url = urlOf(target);
          return url === undefined ? [] : link(escape(text), url);
        })
        .join(' · ');
  }
}

function renderPhrase(phrase: Phrase, urlOf: LinkResolver): string {
  const line = merged(phrase)
    .map(inline => renderInline(inline, urlOf))
    .join('');
  // At the start of a line, these would open a list, a rule or an indented code block.
  return line.trimStart().replace(/^[-+]|(?<=^\d+)[.)]/, '\\$&');
}

/** Markup can be spelled across two neighbours, and the fences of two code spans would run together. */
function merged(phrase: Phrase): Inline[] {
  const inlines: Inline[] = [];
  for (const inline of phrase.filter(({ text }) => text !== '')) {
    const last = inlines.at(-1);
    if (last?.kind === inline.kind) inlines.splice(-1, 1, { ...last, text: last.text + inline.text });
    else inlines.push(inline);
  }
  return inlines;
}

function renderInline({ kind, text, site }: Inline, urlOf: LinkResolver): string {
  if (kind !== 'code') return kind === 'strong' ? `**${escape(text)}**` : escape(text);
  const fence = fenceFor(text, 1);
  // Renderers disagree on where a link's label ends when it holds a longer fence, so it gets no link.
  if (fence.length > 1) return `${fence} ${printable(text)} ${fence}`;
  const span = `\`${printable(text)}\``;
  const url = site && urlOf({ kind: 'site', site });
  return url === undefined ? span : link(span, url);
}

/** Besides the markup characters, this breaks up what would be linked as a bare URL or mail address. */
function escape(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>&~|#!$@]|:(?=\S)|(?<=www)\./gi, '\\$&');
}

function link(label: string, url: string): string {
  const encode = (character: string): string =>
    Array.from(toUtf8(character), byte => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  return `[${label}](${url.replace(/[\s\p{Cc}()<>[\]\\`"']/gu, encode)})`;
}

function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
