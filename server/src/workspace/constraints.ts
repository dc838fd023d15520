// What a file's name and leading comments demand of a build.
import { remember } from '../base/remember';
import type { SourceFile } from '../syntax/source-file';
import { knownArchitectures, knownSystems } from './platforms';

export type Constraint =
  | { readonly kind: 'tag'; readonly name: string }
  | { readonly kind: 'not'; readonly operand: Constraint }
  | { readonly kind: 'all' | 'any'; readonly operands: readonly Constraint[] };

export function holds(constraint: Constraint, isSet: (tag: string) => boolean): boolean {
  switch (constraint.kind) {
    case 'tag':
      return isSet(constraint.name);
    case 'not':
      return !holds(constraint.operand, isSet);
    case 'all':
      return constraint.operands.every(operand => holds(operand, isSet));
    case 'any':
      return constraint.operands.some(operand => holds(operand, isSet));
  }
}

export function tagsIn(constraint: Constraint): string[] {
  if (constraint.kind === 'tag') return [constraint.name];
  if (constraint.kind === 'not') return tagsIn(constraint.operand);
  return [...new Set(constraint.operands.flatMap(tagsIn))];
}

/** Returns the constraint that is left when the named tag is taken to be set. */
export function granting(name: string, constraint: Constraint): Constraint {
  if (constraint.kind === 'tag') return constraint.name === name ? always : constraint;
  if (constraint.kind === 'not') return { kind: 'not', operand: granting(name, constraint.operand) };
  return { ...constraint, operands: constraint.operands.map(operand => granting(name, operand)) };
}

/** Returns the constraint that a file's text states. It leaves out what the file's name demands. */
export function constraintOfPreamble({ preamble }: SourceFile): Constraint {
  return remember(byPreamble, preamble, () => {
    if (preamble.packageName === 'documentation') return never;
    const written = constraintOfComments(preamble.leadingComments);
    return preamble.imports.some(({ path }) => path === 'C') ? all([written, tag('cgo')]) : written;
  });
}

/**
 * Returns the constraint that a file's name states. `poll_linux_arm64_test.go` needs linux and arm64;
 * `linux.go` needs nothing; `_draft.go` is never built.
 */
export function constraintOfName(fileName: string): Constraint {
  if (/^[._]/.test(fileName)) return never;
  const suffixes = fileName.replace(/\..*/s, '').split('_').slice(1);
  if (suffixes.at(-1) === 'test') suffixes.pop();
  const [previous = '', last = ''] = [suffixes.at(-2), suffixes.at(-1)];
  if (knownSystems.has(previous) && knownArchitectures.has(last)) return all([tag(previous), tag(last)]);
  return knownSystems.has(last) || knownArchitectures.has(last) ? tag(last) : always;
}

/**
 * Returns the constraint in the comments before the package clause. Go builds no file whose `//go:build` line
 * is malformed.
 */
export function constraintOfComments(comments: string): Constraint {
  if (!comments.includes('build')) return always;
  const [expression, second] = [...comments.matchAll(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g)]
    .filter(({ 0: comment, index }) => /^\/\/go:build(\s|$)/.test(comment) && startsLine(comments, index))
    .map(([comment]) => comment.slice('//go:build'.length));
  if (expression === undefined) return constraintOfPlusBuildLines(comments);
  return (second === undefined ? parseExpression(expression) : undefined) ?? never;
}

export function all(operands: readonly Constraint[]): Constraint {
  return { kind: 'all', operands };
}

function tag(name: string): Constraint {
  return { kind: 'tag', name };
}

/** Remembers each file's constraint, since a search through other platforms asks once for each platform. */
const byPreamble = new WeakMap<SourceFile['preamble'], Constraint>();

const always = all([]);
const never: Constraint = { kind: 'any', operands: [] };
const tagPattern = /^[\p{L}\p{Nd}_.]+$/u;
/** This limit on a constraint's length keeps the parser's recursion shallow. */
const maximumTokens = 2000;

function startsLine(text: string, offset: number): boolean {
  return text.slice(text.lastIndexOf('\n', offset) + 1, offset).trim() === '';
}

function parseExpression(text: string): Constraint | undefined {
  const tokens = (text.match(/&&|\|\||[\p{L}\p{Nd}_.]+|\S/gu) ?? []).reverse();
  if (tokens.length > maximumTokens) return undefined;
  const accept = (token: string) => tokens.at(-1) === token && tokens.pop() !== undefined;

  function chain(kind: 'all' | 'any', operator: string, parseOperand: () => Constraint | undefined) {
    const operands: Constraint[] = [];
    do {
      const operand = parseOperand();
      if (!operand) return undefined;
      operands.push(operand);
    } while (accept(operator));
    return { kind, operands };
  }
  function alternatives(): Constraint | undefined {
    return chain('any', '||', () => chain('all', '&&', negation));
  }
  function negation(): Constraint | undefined {
    if (!accept('!')) return atom();
    const operand = atom();
    return operand && { kind: 'not', operand };
  }
  function atom(): Constraint | undefined {
    if (accept('(')) {
      const inner = alternatives();
      return accept(')') ? inner : undefined;
    }
    const name = tokens.pop() ?? '';
    return tagPattern.test(name) ? tag(name) : undefined;
  }

  const constraint = alternatives();
  return tokens.length === 0 ? constraint : undefined;
}

/**
 * Returns the constraint of the old `// +build` lines. They count only among the first line comments, and
 * only with a blank line after them.
 */
function constraintOfPlusBuildLines(comments: string): Constraint {
  const lines = comments.split('\n').map(line => line.trim());
  lines.pop(); // The package clause's own line.
  const end = lines.findIndex(line => line !== '' && !line.startsWith('//'));
  const leading = end < 0 ? lines : lines.slice(0, end);
  return all(
    leading.slice(0, leading.lastIndexOf('') + 1).flatMap(line => {
      const found = /^\/\/\s*\+build(\s.*|$)/.exec(line);
      if (!found) return [];
      const options = (found[1] ?? '').trim().split(/\s+/);
      return { kind: 'any', operands: options.map(option => all(option.split(',').map(plusBuildTerm))) };
    }),
  );
}

function plusBuildTerm(term: string): Constraint {
  if (term === '!' || term.startsWith('!!')) return tag('ignore');
  if (term.startsWith('!')) return { kind: 'not', operand: plusBuildTerm(term.slice(1)) };
  return tag(tagPattern.test(term) ? term : 'ignore');
}
