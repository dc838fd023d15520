// One lexical pass that splits a file into top-level declarations. It builds no tree and knows no
// expression grammar, so it is some fifty times faster than parsing.
import type { Span } from './positions';
import { Scanner, type Word } from './scanner';

export type DeclarationKind = 'func' | 'type' | 'var' | 'const';

/** A function or method from its `func`, or one spec of a `type`, `var` or `const` without the keyword. */
export interface Outline extends Span {
  readonly kind: DeclarationKind;
  readonly names: readonly Word[];
  readonly receiver: Receiver | undefined;
  /** A function or method with type parameters of its own. */
  readonly generic: boolean;
  /** An alias, or a variable or constant with values. */
  readonly assigns: boolean;
  /** Its place in its group. */
  readonly iota: number;
  /** Where a function's `{` is. */
  readonly bodyStart: number | undefined;
  /** Its brackets do not pair up, so its end is a guess. */
  readonly unbalanced: boolean;
}

export interface Receiver {
  /** Absent when the receiver's type is not a plain name of this package. */
  readonly typeName: string | undefined;
  readonly pointer: boolean;
}

export interface Skim {
  readonly outlines: readonly Outline[];
  /** Some text belongs to no declaration, or a declaration is unbalanced. */
  readonly damaged: boolean;
  /** Where the first such text is. */
  readonly strayAt: number | undefined;
}

export function skim(text: string, start: number): Skim {
  const scanner = new Scanner(text, start);
  const outlines: Outline[] = [];
  let strayAt: number | undefined;
  while (scanner.peek() !== '') {
    if (scanner.accept(';')) continue;
    const from = scanner.offset;
    const keyword = scanner.word()?.text;
    if (keyword === 'func') outlines.push(readFunction(scanner, from));
    else if (keyword === 'type' || keyword === 'var' || keyword === 'const') {
      if (!scanner.accept('(')) outlines.push(readSpec(scanner, keyword, 0));
      else if (!readGroup(scanner, keyword, outlines)) strayAt ??= from;
    } else {
      strayAt ??= from;
      scanner.offset = nextDeclaration(text, from);
    }
  }
  return {
    outlines,
    damaged: strayAt !== undefined || outlines.some(outline => outline.unbalanced),
    strayAt,
  };
}

function readFunction(scanner: Scanner, start: number): Outline {
  const afterKeyword = scanner.offset;
  const receiver = scanner.accept('(') ? readReceiver(scanner) : undefined;
  const name = startsDeclaration(scanner) ? undefined : scanner.word();
  const generic = scanner.peek() === '[';
  scanner.offset = afterKeyword;
  const { end, bodyStart, unbalanced } = readToEnd(scanner, start);
  const names = name && name.end <= end ? [name] : [];
  return {
    kind: 'func',
    start,
    end,
    names,
    receiver,
    generic,
    assigns: false,
    iota: 0,
    bodyStart,
    unbalanced,
  };
}

/** Reads `r *T[K, V])`. The type is the last name outside square brackets. */
function readReceiver(scanner: Scanner): Receiver {
  let typeName: string | undefined;
  let stars = 0;
  let plain = true;
  let squares = 0;
  for (let depth = 1; depth > 0 && !startsDeclaration(scanner);) {
    const word = scanner.word();
    if (word) {
      if (squares === 0) typeName = word.text;
      continue;
    }
    const character = scanner.peek();
    if (character === '' || character === '{') break;
    scanner.offset++;
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === '*') stars++;
    else if (character === '[') squares++;
    else if (character === ']') {
      squares--;
      plain &&= /[),]/.test(scanner.peek());
    } else if (character !== ',') plain = false;
  }
  return { typeName: plain && stars <= 1 ? typeName : undefined, pointer: stars > 0 };
}

/** Whether the group was closed. */
function readGroup(scanner: Scanner, kind: DeclarationKind, outlines: Outline[]): boolean {
  for (let iota = 0; !scanner.accept(')'); iota++) {
    if (scanner.peek() === '' || startsDeclaration(scanner)) return false;
    const spec = readSpec(scanner, kind, iota);
    outlines.push(spec);
    if (spec.unbalanced) return false;
    scanner.accept(';');
  }
  return true;
}

function readSpec(scanner: Scanner, kind: DeclarationKind, iota: number): Outline {
  const afterKeyword = scanner.offset;
  // A keyword typed alone must not swallow the declaration below it.
  const alone = startsDeclaration(scanner);
  const start = alone ? afterKeyword : scanner.offset;
  const names: Word[] = [];
  for (
    let name = alone ? undefined : scanner.word();
    name;
    name = scanner.accept(',') ? scanner.word() : undefined
  ) {
    names.push(name);
  }
  scanner.offset = start;
  const { end, assigns, unbalanced } = alone
    ? { end: start, assigns: false, unbalanced: true }
    : readToEnd(scanner, start);
  return {
    kind,
    start,
    end,
    // An array that was pushed to has room for sixteen more.
    names: names.slice(),
    receiver: undefined,
    generic: false,
    assigns,
    iota,
    bodyStart: undefined,
    unbalanced,
  };
}

function readToEnd(
  scanner: Scanner,
  start: number,
): Pick<Outline, 'end' | 'bodyStart' | 'assigns' | 'unbalanced'> {
  const { end, bodyStart, assigns, balanced } = scanner.run();
  if (balanced && end > start) return { end, bodyStart, assigns, unbalanced: false };
  const cut = nextDeclaration(scanner.text, start);
  scanner.offset = cut;
  return {
    end: cut,
    bodyStart: bodyStart !== undefined && bodyStart < cut ? bodyStart : undefined,
    assigns,
    unbalanced: true,
  };
}

const declarationLine = /(?<=\n)(?:func|type|var|const)[ \t(]/g;
const declarationHere = new RegExp(declarationLine, 'y');

/** In broken code, the next keyword in column one is the best guess at where good code resumes. */
function nextDeclaration(text: string, after: number): number {
  declarationLine.lastIndex = after + 1;
  return declarationLine.exec(text)?.index ?? text.length;
}

function startsDeclaration(scanner: Scanner): boolean {
  scanner.peek();
  declarationHere.lastIndex = scanner.offset;
  return declarationHere.test(scanner.text);
}
