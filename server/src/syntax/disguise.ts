import type { Span } from './positions';
import { parseRaw, type RawNode, type RawTree } from './tree-sitter';

/** How to parse a span on its own: the text to put around it, and the node types or fields that lead to it. */
export interface Frame {
  readonly prefix: string;
  readonly suffix: string;
  readonly route: readonly string[];
}

/**
 * Text that is altered until the grammar accepts it. Its tree has the offsets of the original, and the
 * real nodes in place of the names that stood in for them.
 */
export class Disguise {
  private readonly units: string[];
  private semicolons: number[] = [];
  /** Spans that were parsed apart and are now covered by a name, by where that name starts. */
  private readonly pieces = new Map<number, { readonly end: number; readonly node: RawNode }>();
  changed = false;

  constructor(original: string) {
    this.units = original.split('');
  }

  /** The replacement is as long as the span. */
  replace(span: Span, replacement: string): void {
    for (let at = span.start; at < span.end; at++) this.units[at] = replacement.charAt(at - span.start);
    this.changed = true;
  }

  coverWithName(span: Span): void {
    this.replace(span, '_'.repeat(span.end - span.start));
  }

  insertSemicolon(before: number): void {
    this.semicolons.push(before);
    this.changed = true;
  }

  /** Whether the grammar accepts the span, as it is disguised so far, between `prefix` and `suffix`. */
  accepts(span: Span, prefix: string, suffix: string): boolean {
    return !parseRaw(prefix + this.textOf(span) + suffix).fault;
  }

  /** Covers the span with a name, if it parses in the frame. Pieces inside it become part of this one. */
  parseApart(span: Span, { prefix, suffix, route }: Frame): void {
    const { tree, grafted } = this.parseSpan(span, prefix, suffix);
    const node = route.reduce(
      (parent, step) => parent?.children.find(child => child.type === step || child.field === step),
      tree.root.children[0],
    );
    if (tree.fault || !node) return;
    for (const start of grafted) this.pieces.delete(start);
    this.standIn(span, node);
  }

  /** Makes the span one error node, so that it cannot draw the code around it into its error. */
  giveUpOn(span: Span): void {
    this.standIn(span, { type: 'ERROR', field: undefined, start: span.start, end: span.end, children: [] });
  }

  parse(ending: string): RawTree {
    const { tree, grafted } = this.parseSpan({ start: 0, end: this.units.length }, '', ending);
    // A name that stands where its piece could not, as in `x.struct{}.M`, must not hide that error.
    const misplaced = [...this.pieces.keys()].find(start => !grafted.has(start));
    return tree.fault || misplaced === undefined ? tree : { ...tree, fault: 'syntax', faultAt: misplaced };
  }

  private standIn(span: Span, node: RawNode): void {
    this.pieces.set(span.start, { end: span.end, node });
    this.semicolons = this.semicolons.filter(at => at <= span.start || at >= span.end);
    this.coverWithName(span);
  }

  private parseSpan(span: Span, prefix: string, suffix: string): { tree: RawTree; grafted: Set<number> } {
    const inserted = this.semicolonsIn(span);
    const original = (offset: number): number => {
      const shifted = offset - prefix.length + span.start;
      const before = inserted.filter((at, index) => at + index < shifted).length;
      return Math.min(shifted - before, this.units.length);
    };
    const { root, fault, faultAt } = parseRaw(prefix + this.textOf(span) + suffix);
    eachNode(root, node => {
      node.start = original(node.start);
      node.end = original(node.end);
    });
    const tree = { root, fault, faultAt: faultAt === undefined ? undefined : original(faultAt) };
    return { tree, grafted: this.graft(root) };
  }

  /** Puts each piece where its name is. A piece is finished, so the walk does not go into it. */
  private graft(root: RawNode): Set<number> {
    const grafted = new Set<number>();
    const pending = this.pieces.size > 0 ? [root] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const [index, child] of node.children.entries()) {
        const found = this.pieceFor(child);
        if (found) {
          node.children[index] = { ...found.node, field: child.field };
          grafted.add(found.start);
        } else {
          pending.push(child);
        }
      }
    }
    return grafted;
  }

  /** In `pkg.T[name]` as a type, the grammar has made a list around the name, and a list replaces that. */
  private pieceFor(node: RawNode): { readonly start: number; readonly node: RawNode } | undefined {
    const isList = node.type === 'type_arguments';
    const name = isList ? node.children[0]?.children[0] : node;
    const piece = name && /^(?:type_|package_)?identifier$/.test(name.type) && this.pieces.get(name.start);
    if (!piece || piece.end !== name.end || (isList && piece.node.type !== node.type)) return undefined;
    return { start: name.start, node: piece.node };
  }

  private textOf(span: Span): string {
    const cuts = [span.start, ...this.semicolonsIn(span)];
    return cuts
      .map((start, index) => this.units.slice(start, cuts[index + 1] ?? span.end).join(''))
      .join(';');
  }

  private semicolonsIn({ start, end }: Span): number[] {
    return this.semicolons.filter(at => start < at && at < end).sort((a, b) => a - b);
  }
}

function eachNode(root: RawNode, visit: (node: RawNode) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    for (const child of node.children) pending.push(child);
  }
}
