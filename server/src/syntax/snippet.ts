import type { Invalid, Name } from './nodes';
import { isIdentifier, tokenize } from './tokens';
import type { RawNode } from './tree-sitter';

/** A piece of a file dressed up to parse alone, and how its offsets map back to the file's. */
export class Snippet {
  constructor(
    private readonly text: string,
    private readonly shift: number,
    /** Where the piece ends in the file. What was added after it maps to there. */
    private readonly limit: number,
  ) {}

  start(node: RawNode): number {
    return Math.min(node.start + this.shift, this.limit);
  }

  end(node: RawNode): number {
    return Math.min(node.end + this.shift, this.limit);
  }

  textOf(node: RawNode): string {
    return this.text.slice(node.start, node.end);
  }

  name(node: RawNode): Name {
    return {
      kind: 'name',
      start: this.start(node),
      end: this.end(node),
      text: this.textOf(node),
      parent: undefined,
    };
  }

  invalid(node: RawNode): Invalid {
    const text = this.textOf(node);
    const declares = /:=|\b(?:var|const|type|func)\b/.test(text);
    const mayDeclare = declares ? tokenize(text).map(token => token.text) : [];
    return {
      kind: 'invalid',
      start: this.start(node),
      end: this.end(node),
      mayDeclare: mayDeclare.filter(isIdentifier),
    };
  }
}

export function field(node: RawNode, name: string): RawNode | undefined {
  for (const child of node.children) if (child.field === name) return child;
  return undefined;
}

export function fields(node: RawNode, name: string): RawNode[] {
  return node.children.filter(child => child.field === name);
}

export function hasChild(node: RawNode, type: string): boolean {
  for (const child of node.children) if (child.type === type) return true;
  return false;
}

/** For a part that the grammar requires but a syntax error took away. */
export function absent(parent: RawNode): RawNode {
  return { type: 'ERROR', field: undefined, start: parent.end, end: parent.end, children: [] };
}

export function required(node: RawNode, name: string): RawNode {
  return field(node, name) ?? absent(node);
}

export function lastChild(node: RawNode): RawNode {
  return node.children.at(-1) ?? absent(node);
}
