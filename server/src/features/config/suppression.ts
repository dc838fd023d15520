// Comments that silence a rule: our own, and those written for other linters' equivalent checks,
// each with the reach that its own tool gives it.
import type { Rule } from '../../rules/rule';
import { commentsOf, type Comment } from '../../syntax/comments';
import { Scanner } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/source-file';
import { nodeAt } from '../../syntax/traverse';

export const ignoreDirective = '//methodlens:ignore';

export type Suppressions = (rule: Rule, offset: number) => boolean;

export function suppressionsIn(file: SourceFile): Suppressions {
  const mayHaveOne = /methodlens:ignore|nolint|lint:|revive:|noinspection/.test(file.text);
  const comments = mayHaveOne ? commentsOf(file) : [];
  const directives = comments.flatMap(comment => readers.flatMap(read => read(comment, file) ?? []));
  return (rule, offset) => {
    const line = file.lines.lineAt(offset);
    const reaching = directives.filter(each => each.first <= line && line <= each.last && each.names(rule));
    const lastSwitch = reaching.findLast(({ effect }) => effect !== 'ignore');
    return lastSwitch?.effect === 'disable' || reaching.some(({ effect }) => effect === 'ignore');
  };
}

/** A range of lines includes both its ends. */
interface LineRange {
  readonly first: number;
  readonly last: number;
}

interface Directive extends LineRange {
  /** Of the switches that reach a line, the last one decides. */
  readonly effect: 'ignore' | 'disable' | 'enable';
  names(rule: Rule): boolean;
}

const wholeFile: LineRange = { first: 0, last: Infinity };
const readers = [readIgnore, readNolint, readStaticcheck, readRevive, readGoLand];

/**
 * Reads our own ignore comment. It covers its own line, or the next line of code. Before a top-level
 * declaration, it covers all of that.
 */
function readIgnore(comment: Comment, file: SourceFile): Directive | undefined {
  const ids = /^\/\/\s*methodlens:ignore\s+([\w-]+(?:\s*,\s*[\w-]+)*)/.exec(comment.text)?.[1];
  if (ids === undefined) return undefined;
  const { next } = comment;
  const declaration = file.declarationAt(next);
  const isDoc = !comment.trailing && comment.touchesNext && next <= (declaration?.start ?? next);
  const range = isDoc ? extentAt(file, next) : attachedLine(comment, file);
  return { ...range, effect: 'ignore', names: rule => listed(ids).includes(rule.id) };
}

/**
 * Reads a comment for golangci-lint. It covers the lines of the comment's group, and whatever starts right
 * below in the same column.
 */
function readNolint(comment: Comment, file: SourceFile): Directive | undefined {
  const match = /^[/ ]+nolint(?::(.*?)(?:\/\/.*)?| .*)?$/.exec(comment.text);
  if (!match) return undefined;
  const { group, next } = comment;
  const column = (offset: number): number => file.lines.positionAt(offset).character;
  const expands = comment.touchesNext && column(next) === column(group.start);
  const last = expands ? extentAt(file, next).last : file.lines.lineAt(group.end);
  // After `all`, and only there, a reason needs no `//` before it.
  const linters = listed(match[1]?.replace(/^all\b.*/, 'all') ?? 'all');
  return { first: file.lines.lineAt(group.start), last, effect: 'ignore', names: anyEquivalent(linters) };
}

/**
 * Reads a comment for staticcheck, which covers one line or the file. That tool takes `*` in a check's name,
 * and insists on a reason.
 */
function readStaticcheck(comment: Comment, file: SourceFile): Directive | undefined {
  const [, kind, checks] = /^\/\/lint:(ignore|file-ignore) ([\w*,]+) +\S/.exec(comment.text) ?? [];
  if (checks === undefined) return undefined;
  const pattern = new RegExp(`^(?:${listed(checks.replace(/\*+/g, '.*')).join('|')})$`, 'i');
  return {
    ...(kind === 'ignore' ? attachedLine(comment, file) : wholeFile),
    effect: 'ignore',
    names: rule => rule.equivalents.some(name => /^S[AT]?\d+$/.test(name) && pattern.test(name)),
  };
}

/**
 * Reads a comment for revive, which is a switch that holds to the end of the file, or for one line. That tool
 * counts from the group's last line.
 */
function readRevive(comment: Comment, file: SourceFile): Directive | undefined {
  const match = /^\/\/\s*revive:(enable|disable)(-line|-next-line)?(?::(\S+))?(?:\s|$)/.exec(comment.text);
  if (!match) return undefined;
  const [, effect, reach, names = 'revive'] = match;
  const first = file.lines.lineAt(comment.group.end) + (reach === '-next-line' ? 1 : 0);
  return {
    first,
    last: reach ? first : Infinity,
    effect: effect === 'enable' ? 'enable' : 'disable',
    names: anyEquivalent(listed(names)),
  };
}

/**
 * Reads a comment for GoLand. It covers the statement or declaration that follows, or the file if it is above
 * the package clause.
 */
function readGoLand(comment: Comment, file: SourceFile): Directive | undefined {
  const inspections = /^\/\/\s*(?:goland:)?noinspection\s+(\w+(?:\s*,\s*\w+)*)/.exec(comment.text)?.[1];
  if (inspections === undefined || comment.trailing) return undefined;
  return { ...extentAt(file, comment.next), effect: 'ignore', names: anyEquivalent(listed(inspections)) };
}

function listed(names: string): string[] {
  return names.split(',').map(name => name.trim().toLowerCase());
}

/**
 * Returns a test for the rules that another tool's comment names. `all` was written for another tool, so it
 * reaches only the rules that other tools have too.
 */
function anyEquivalent(names: readonly string[]): Directive['names'] {
  return rule => rule.equivalents.some(name => names.includes('all') || names.includes(name.toLowerCase()));
}

function attachedLine({ trailing, start, next }: Comment, { lines }: SourceFile): LineRange {
  const line = lines.lineAt(trailing ? start : next);
  return { first: line, last: line };
}

/**
 * Returns the lines of the largest piece of syntax that starts at `offset`. The package clause starts the
 * file.
 */
function extentAt(file: SourceFile, offset: number): LineRange {
  const keyword = new Scanner(file.text, offset).word()?.text ?? '';
  if (keyword === 'package') return wholeFile;
  const declaration = file.declarationAt(offset);
  const root = offset >= (declaration?.bodyStart ?? Infinity) ? declaration?.body : declaration?.header;
  // Specs leave out their keyword and the parentheses of their group, and a header leaves out its body.
  const isDeclaration = !root || offset === declaration?.start || /^(?:var|const|type)$/.test(keyword);
  let node = isDeclaration ? undefined : nodeAt(root, offset);
  while (node?.parent?.start === offset) node = node.parent;
  const end = node ? (node.start === offset ? node.end : offset) : new Scanner(file.text, offset).run().end;
  return { first: file.lines.lineAt(offset), last: file.lines.lineAt(end) };
}
