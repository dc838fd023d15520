// Code that we pass over, so that silence about it is not taken for a clean result.
import { counted } from '../explain/document';
import { faultOffset } from '../syntax/fault-offset';
import { maximumCode } from '../syntax/parse';
import { skim } from '../syntax/skim';
import type { Site, SourceFile } from '../syntax/source-file';
import { maximumNesting, type Fault } from '../syntax/tree-sitter';

export interface Unread {
  readonly site: Site;
  readonly fault: Fault;
  readonly message: string;
}

const messages: Record<Exclude<Fault, 'time'>, string> = {
  syntax: 'This has a syntax error, so answers about it and its package may be missing.',
  size: `This is longer than the limit of ${counted(maximumCode, 'character')} of code, so answers about it may be missing.`,
  nesting: `This nests deeper than the limit of ${maximumNesting} levels, so answers about it may be missing.`,
};

/** The first such place in the file. Asking parses all of it. The watchdog reports what it set aside itself. */
export function firstUnreadIn(file: SourceFile): Unread | undefined {
  const declaration = file.declarations.find(({ fault }) => fault && fault !== 'time');
  const hasStrayText = file.damaged || file.preamble.packageName === undefined;
  const fault = declaration?.fault ?? (hasStrayText ? 'syntax' : undefined);
  if (!fault || fault === 'time') return undefined;
  const start = declaration ? faultOffset(declaration) : (skim(file.text, file.preamble.end).strayAt ?? 0);
  return { site: { file, span: { start, end: start } }, fault, message: messages[fault] };
}
