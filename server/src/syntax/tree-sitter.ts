// Owns the parser and every tree. A tree is copied to plain data and deleted at once: the wasm heap
// never shrinks, and each question put to a live node is a crossing into wasm.
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';
import type { Span } from './positions';

/** A grammar node, without its comments, keywords and punctuation. Operators are kept. */
export interface RawNode extends Span {
  readonly type: string;
  readonly field: string | undefined;
  readonly children: RawNode[];
}

export interface RawTree {
  readonly root: RawNode;
  readonly damaged: boolean;
}

/** Every later pass recurses on the tree. A chain of binary operators counts as one level. */
export const maximumNesting = 1000;

/** The `type` of the node that stands for whatever is nested deeper than the limit. */
export const tooDeep = 'TOO_DEEP';

interface Loaded {
  readonly parser: Parser;
  /** By type id; `undefined` for what is left out. */
  readonly types: readonly (string | undefined)[];
  readonly fields: readonly (string | null)[];
}

let loaded: Loaded | undefined;

export async function loadParser(runtimeWasm: Uint8Array, grammarWasm: Uint8Array): Promise<void> {
  await Parser.init({ wasmBinary: runtimeWasm });
  const language = await Language.load(grammarWasm);
  const types = language.types.map((type, id) =>
    (language.nodeTypeIsNamed(id) ? type !== 'comment' : isOperator(type)) ? type : undefined,
  );
  loaded = { parser: new Parser().setLanguage(language), types, fields: language.fields };
}

export function parseRaw(text: string): RawTree {
  if (!loaded) throw new Error('loadParser must finish before anything is parsed');
  // A parse that an error cut short would otherwise be resumed.
  loaded.parser.reset();
  // The library copies all that the callback returns, each time the lexer steps back.
  const tree = loaded.parser.parse(offset => text.slice(offset, offset + 1024));
  if (!tree) throw new Error('the parser gave no tree');
  const cursor = tree.walk();
  try {
    const { root, cut } = copy(cursor, loaded);
    return { root, damaged: cut || tree.rootNode.hasError };
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function isOperator(type: string): boolean {
  return /^(?:[-+*/%&|^<>=!~]+|:=)$/.test(type);
}

const errorTypeId = 0xffff;
const leafTypes = /identifier$|^(?:interpreted_string|raw_string|int|float|rune)_literal$|^\W/;
const noChildren: RawNode[] = [];

function copy(cursor: TreeCursor, { types, fields }: Loaded): { root: RawNode; cut: boolean } {
  const root: RawNode = {
    type: 'source_file',
    field: undefined,
    start: 0,
    end: cursor.endIndex,
    children: [],
  };
  const ancestors: RawNode[] = [];
  let parent = root;
  let nesting = 0;
  let cut = false;
  if (!cursor.gotoFirstChild()) return { root, cut };
  for (;;) {
    const id = cursor.nodeTypeId;
    const type = id === errorTypeId ? 'ERROR' : types[id];
    if (type !== undefined) {
      const leaf = isLeaf(type);
      const overflows = !leaf && nesting >= maximumNesting;
      const node: RawNode = {
        type: overflows ? tooDeep : type,
        field: fields[cursor.currentFieldId] ?? undefined,
        start: cursor.startIndex,
        end: cursor.endIndex,
        children: leaf ? noChildren : [],
      };
      parent.children.push(node);
      cut ||= overflows;
      if (!leaf && !overflows && cursor.gotoFirstChild()) {
        ancestors.push(parent);
        parent = node;
        nesting += weight(node);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const above = ancestors.pop();
      if (!above) return { root, cut };
      cursor.gotoParent();
      nesting -= weight(parent);
      parent = above;
    }
  }
}

function weight(node: RawNode): number {
  return node.type === 'binary_expression' && node.field === 'left' ? 0 : 1;
}

const leaves = new Map<string, boolean>();

function isLeaf(type: string): boolean {
  let leaf = leaves.get(type);
  if (leaf === undefined) leaves.set(type, (leaf = leafTypes.test(type)));
  return leaf;
}
