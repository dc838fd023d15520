import picocolors from 'picocolors';
import {
  fromMessage,
  printable,
  type Document,
  type DocumentBlock,
  type Inline,
  type Phrase,
} from './document';

export interface TerminalOptions {
  readonly colour: boolean;
}

/** Without colour, code stands between backticks. It has no final newline. */
export function toTerminal(document: Document, options: TerminalOptions = { colour: false }): string {
  return document.flatMap(block => linesOf(block, options)).join('\n');
}

/** For a message of a rule or a plan: plain text, with code between backticks. */
export function messageToTerminal(message: string, options: TerminalOptions = { colour: false }): string {
  return renderPhrase(fromMessage(message), options);
}

function linesOf(block: DocumentBlock, options: TerminalOptions): string[] {
  switch (block.kind) {
    case 'paragraph':
      return [renderPhrase(block.phrase, options)];
    case 'list':
      return block.items.map(item => `  - ${renderPhrase(item, options)}`);
    case 'go': {
      const { dim, green } = picocolors.createColors(options.colour);
      return block.source
        .split(/\r?\n/)
        .map(
          line => `    ${(line.startsWith('//') ? dim : green)(printable(line).replaceAll('\t', '    '))}`,
        );
    }
    case 'links':
      return [];
  }
}

function renderPhrase(phrase: Phrase, { colour }: TerminalOptions): string {
  const { bold, cyan } = picocolors.createColors(colour);
  const render = ({ kind, text }: Inline): string => {
    const safe = printable(text);
    if (kind === 'code') return colour ? cyan(safe) : `\`${safe}\``;
    return kind === 'strong' ? bold(safe) : safe;
  };
  return phrase.map(render).join('');
}
