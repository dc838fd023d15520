// Owns the parser and every tree. A tree is copied to plain data and deleted at once: the wasm heap
// never shrinks, and each question put to a live node is a crossing into wasm.
import { Language, Parser, type Node as LiveNode } from 'web-tree-sitter';
import type { Span } from './positions';
import { cursorOf, type TreeCursor } from './tree-cursor';

/** A grammar node, without its comments, keywords and punctuation. Operators are kept. */
export interface RawNode extends Span {
  readonly type: string;
  readonly field: string | undefined;
  readonly children: RawNode[];
}

export interface RawTree {
  readonly root: RawNode;
  readonly fault: Fault | undefined;
  /** Where the first syntax error is. */
  readonly faultAt?: number | undefined;
}

/** There is a syntax error, or the code is past a limit, or the watchdog had to stop work on it. */
export type Fault = 'syntax' | 'nesting' | 'size' | 'time';

/** Every later pass recurses on the tree. A chain of binary operators counts as one level. */
export const maximumNesting = 1000;

/** The `type` of the node that stands for whatever is nested deeper than the limit. */
const tooDeep = 'TOO_DEEP';

interface Loaded {
  readonly parser: Parser;
  readonly cursor: TreeCursor;
  /** By type id; `undefined` for what is left out. */
  readonly kinds: readonly (Kind | undefined)[];
  readonly fields: readonly (string | null)[];
}

interface Kind {
  readonly type: string;
  /** Whatever is inside is of no interest. */
  readonly isLeaf: boolean;
}

let loaded: Loaded | undefined;

export async function loadParser(runtimeWasm: Uint8Array, grammarWasm: Uint8Array): Promise<void> {
  const runtime = { wasmBinary: runtimeWasm };
  await Parser.init(runtime);
  const language = await Language.load(grammarWasm);
  const kinds = language.types.map((type, id) =>
    (language.nodeTypeIsNamed(id) ? type !== 'comment' : isOperator(type))
      ? { type, isLeaf: leafTypes.test(type) }
      : undefined,
  );
  const parser = new Parser().setLanguage(language);
  loaded = { parser, cursor: cursorOf(runtime), kinds, fields: language.fields };
}

/** A parser that was cut off in the middle of a step cannot even be reset or deleted safely. */
export function replaceParser(): void {
  loaded &&= { ...loaded, parser: new Parser().setLanguage(loaded.parser.language) };
}

export function parseRaw(text: string): RawTree {
  if (!loaded) throw new Error('loadParser must finish before anything is parsed');
  // A parse that an error cut short would otherwise be resumed.
  loaded.parser.reset();
  // The library copies all that the callback returns, each time the lexer steps back.
  const tree = loaded.parser.parse(offset => text.slice(offset, offset + 1024));
  if (!tree) throw new Error('the parser gave no tree');
  const faultAt = firstError(tree.rootNode);
  const address = loaded.cursor.open(tree);
  try {
    const { root, cut } = copy(address, loaded);
    return { root, fault: cut ? 'nesting' : faultAt === undefined ? undefined : 'syntax', faultAt };
  } finally {
    loaded.cursor.delete(address);
    tree.delete();
  }
}

/** An error node also holds the sound statements that the parser gave up on, so those are passed over. */
function firstError(root: LiveNode): number | undefined {
  if (!root.hasError) return undefined;
  let node = root;
  for (let depth = 0; depth < maximumNesting; depth++) {
    const { children } = node;
    const inner = children.find(child => child.hasError);
    if (!inner) {
      const sound = children.findLastIndex(({ type }) =>
        /_(?:statement|declaration|case)$|^statement_list$/.test(type),
      );
      return (children[sound + 1] ?? node).startIndex;
    }
    node = inner;
  }
  return node.startIndex;
}

function isOperator(type: string): boolean {
  return /^(?:[-+*/%&|^<>=!~]+|:=)$/.test(type);
}

const errorTypeId = 0xffff;
const errorKind: Kind = { type: 'ERROR', isLeaf: false };
const leafTypes = /identifier$|^(?:interpreted_string|raw_string|int|float|rune)_literal$|^\W/;
const noChildren: RawNode[] = [];

/** A node whose children are still being copied. */
type Open = Omit<RawNode, 'children'> & { children: RawNode[] };

function copy(tree: number, { cursor, kinds, fields }: Loaded): { root: RawNode; cut: boolean } {
  const root: Open = {
    type: 'source_file',
    field: undefined,
    start: 0,
    end: cursor.end(tree),
    children: noChildren,
  };
  const ancestors: Open[] = [];
  // The children of all open nodes share one stack, since an array that is pushed to reserves room for 17.
  const copied: RawNode[] = [];
  const firstChildren = [0];
  let parent = root;
  let nesting = 0;
  let cut = false;
  if (!cursor.toFirstChild(tree)) return { root, cut };
  for (;;) {
    const id = cursor.typeId(tree);
    const kind = id === errorTypeId ? errorKind : kinds[id];
    if (kind) {
      const { type, isLeaf } = kind;
      const overflows = !isLeaf && nesting >= maximumNesting;
      const node: Open = {
        type: overflows ? tooDeep : type,
        field: fields[cursor.fieldId(tree)] ?? undefined,
        start: cursor.start(tree),
        end: cursor.end(tree),
        children: noChildren,
      };
      copied.push(node);
      cut ||= overflows;
      if (!isLeaf && !overflows && cursor.toFirstChild(tree)) {
        ancestors.push(parent);
        firstChildren.push(copied.length);
        parent = node;
        nesting += weight(node);
        continue;
      }
    }
    while (!cursor.toNextSibling(tree)) {
      parent.children = copied.splice(firstChildren.pop() ?? 0);
      const above = ancestors.pop();
      if (!above) return { root, cut };
      cursor.toParent(tree);
      nesting -= weight(parent);
      parent = above;
    }
  }
}

function weight(node: RawNode): number {
  return node.type === 'binary_expression' && node.field === 'left' ? 0 : 1;
}
