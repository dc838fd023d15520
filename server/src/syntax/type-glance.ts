// What a type declaration gives away without being parsed: enough to rule most types out of a search.
import type { Declaration } from './declaration';
import { Scanner } from './scanner';

export type TypeGlance =
  /** No interface, and it embeds nothing: its methods are those declared on it. */
  | { readonly kind: 'plain' }
  /** A struct that may have embedded fields. */
  | { readonly kind: 'embedding' }
  | InterfaceGlance
  /** `type A B`, where `B` has no package before it. */
  | { readonly kind: 'renaming'; readonly name: string }
  /** Only parsing will tell. */
  | { readonly kind: 'open' };

export interface InterfaceGlance {
  readonly kind: 'interface';
  /** Those that it lists itself. With `embeds`, there may be more. */
  readonly methods: readonly string[];
  readonly embeds: boolean;
}

const plain: TypeGlance = { kind: 'plain' };
const open: TypeGlance = { kind: 'open' };

/** The name, if the declaration is that of a defined type. */
export function definedName({ kind, assigns, names: [name] }: Declaration): string | undefined {
  return kind === 'type' && !assigns && name?.text !== '_' ? name?.text : undefined;
}

/** `declaration` declares a defined type. */
export function glanceAtType(declaration: Declaration): TypeGlance {
  if (declaration.unbalanced) return open;
  const scanner = new Scanner(declaration.file.textOf(declaration));
  scanner.word();
  if (scanner.accept('[')) {
    if (scanner.accept(']')) return plain;
    if (!skipTypeParameters(scanner)) return open;
  }
  const word = scanner.word()?.text;
  switch (word) {
    case undefined:
      return open;
    case 'func':
    case 'map':
    case 'chan':
      return plain;
    case 'struct':
      return elementsIn(scanner).every(isNamedField) ? plain : { kind: 'embedding' };
    case 'interface': {
      const names = elementsIn(scanner).map(methodName);
      return {
        kind: 'interface',
        methods: names.flatMap(name => name ?? []),
        embeds: names.includes(undefined),
      };
    }
    default:
      return scanner.peek() === '' ? { kind: 'renaming', name: word } : open;
  }
}

/** False if the brackets may hold an array's length, as those of `type A[P *T]` may. */
function skipTypeParameters(scanner: Scanner): boolean {
  if (!scanner.word() || !/[\p{L}_,~[]/u.test(scanner.peek())) return false;
  for (let depth = 1; depth > 0; scanner.offset++) {
    const character = scanner.peek();
    if (['', '"', '`', "'"].includes(character)) return false;
    if (character === '[') depth++;
    if (character === ']') depth--;
  }
  return true;
}

/** A scanner for each field or interface element between the braces. */
function elementsIn(scanner: Scanner): Scanner[] {
  const elements: Scanner[] = [];
  scanner.accept('{');
  while (!['}', ''].includes(scanner.peek())) {
    const start = scanner.offset;
    const { end } = scanner.run();
    if (end > start) elements.push(new Scanner(scanner.text.slice(start, end)));
    else scanner.offset = start + 1;
  }
  return elements;
}

/** `a [N]int` is not told from `G[int]`, and so counts as embedded. */
function isNamedField(element: Scanner): boolean {
  if (!element.word()) return false;
  return element.accept('[') ? element.accept(']') : !['', '.', '"', '`'].includes(element.peek());
}

function methodName(element: Scanner): string | undefined {
  const name = element.word();
  return element.peek() === '(' ? name?.text : undefined;
}
