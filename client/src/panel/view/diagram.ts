// The embedding tree: left to right where that fits, and indented where it does not.
import { stratify, tree, type HierarchyNode } from 'd3-hierarchy';
import type { DiagramNode, MethodRow, TypeView } from '../../../../server/src/lsp/protocol';
import { element, fill, inline, shape, spoken, type Targets } from './dom';

const rowHeight = 30;
const boxHeight = 22;
const columnGap = 48;
const indent = 34;

const edgeNames: Record<DiagramNode['via'], string> = {
  value: 'by value',
  pointer: 'by pointer',
  interface: 'as an interface',
};

interface Box {
  readonly element: HTMLElement;
  edge?: SVGElement;
  left: number;
  top: number;
  width: number;
}

type Branch = HierarchyNode<DiagramNode>;

export class Diagram {
  readonly element: HTMLElement;
  private readonly legend = element('span', { class: 'legend', 'aria-hidden': true });
  private readonly edges = shape('svg', { 'aria-hidden': true });
  private readonly list = element('div', { class: 'boxes', role: 'list' });
  private readonly viewport = element(
    'div',
    { class: 'viewport' },
    element('div', {}, this.edges, this.list),
  );
  private boxes = new Map<Branch, Box>();
  private root: Branch | undefined;
  private chosen: Lighting | undefined;

  constructor(private readonly targets: Targets) {
    const summary = element('summary', {}, element('h2', {}, 'Embedding'), this.legend);
    this.element = element(
      'details',
      { class: 'diagram', open: '', 'data-key': 'diagram' },
      summary,
      this.viewport,
    );
    // Arranging changes the viewport's height, so only the summary's width can be watched without a loop.
    new ResizeObserver(() => requestAnimationFrame(() => this.arrange())).observe(summary);
    this.element.addEventListener('toggle', () => this.arrange());
  }

  /** `counts` are the methods that each node adds to the sets. */
  show({ nodes }: TypeView, counts: ReadonlyMap<string, number>): void {
    this.element.hidden = nodes.length < 2;
    this.root = stratify<DiagramNode>()
      .id(node => node.key)
      .parentId(node => node.parent)([...nodes]);
    this.boxes = new Map();
    this.root.eachBefore(branch => {
      this.boxes.set(branch, {
        element: this.box(branch, counts.get(branch.data.key)),
        left: 0,
        top: 0,
        width: 0,
      });
    });
    fill(this.list, ...[...this.boxes.values()].map(box => box.element));
    const used = new Set(nodes.slice(1).map(node => node.via));
    fill(this.legend, ...[...used].map(legendEntry));
    this.arrange();
  }

  /** Lights the path to a method, and in another colour those to its rivals. */
  light(chosen: Lighting | undefined): void {
    this.chosen = chosen;
    const pathsTo = (keys: readonly string[]): Set<Branch> =>
      new Set(
        [...this.boxes.keys()].filter(({ data }) => keys.includes(data.key)).flatMap(end => end.ancestors()),
      );
    const [lit, rivals] = [pathsTo(chosen ? [chosen.node] : []), pathsTo(chosen?.rivals ?? [])];
    for (const [branch, box] of this.boxes) {
      const isRival = chosen?.rivals.includes(branch.data.key) === true;
      for (const part of [box.element, box.edge]) {
        part?.classList.toggle('lit', lit.has(branch));
        part?.classList.toggle('rival', rivals.has(branch) && !lit.has(branch));
      }
      box.element.classList.toggle('end', branch.data.key === chosen?.node);
      box.element.classList.toggle('rival-end', isRival);
      // Edges overlap where they leave a box, and the last one drawn is on top.
      if (box.edge && (lit.has(branch) || rivals.has(branch))) this.edges.append(box.edge);
      if (branch.data.key === chosen?.node) this.reveal(box);
    }
  }

  private box({ data, parent }: Branch, count: number | undefined): HTMLElement {
    return element(
      'div',
      { class: `box ${data.isUnknown ? 'unknown' : ''}`, role: 'listitem', 'data-key': data.key },
      inline(data.name, this.targets),
      parent ? spoken(`, embedded ${edgeNames[data.via]} in ${parent.data.name.text}`) : undefined,
      data.isUnknown && element('span', { class: 'count' }, 'not found'),
      !!count &&
        element('span', { class: 'count', title: 'Methods that it adds' }, spoken(', methods: '), `${count}`),
    );
  }

  private arrange(): void {
    const { root, boxes } = this;
    if (!root) return;
    for (const box of boxes.values()) box.width = box.element.offsetWidth;
    const isTidy = this.placeInColumns(root) <= this.viewport.clientWidth;
    if (!isTidy) this.placeIndented();

    const all = [...boxes.values()];
    const width = Math.max(...all.map(box => box.left + box.width));
    const height = Math.max(...all.map(box => box.top + boxHeight));
    Object.assign(this.list.style, { width: `${width}px`, height: `${height}px` });
    this.edges.replaceChildren();
    for (const [{ parent, data }, box] of boxes) {
      Object.assign(box.element.style, { left: `${box.left}px`, top: `${box.top}px` });
      const from = parent && boxes.get(parent);
      if (!from) continue;
      box.edge = edge(data.via, (isTidy ? curve : elbow)(from, box), box.left, box.top + boxHeight / 2);
      this.edges.append(box.edge);
    }
    this.light(this.chosen);
  }

  /** Returns the width that it takes. */
  private placeInColumns(root: Branch): number {
    const placed = tree<DiagramNode>()
      .nodeSize([rowHeight, 1])
      .separation(() => 1)(root)
      .descendants();
    const highest = Math.min(...placed.map(({ x }) => x));
    const lefts = [0];
    for (const branch of placed) {
      const box = this.boxes.get(branch);
      if (!box) continue;
      box.left = lefts[branch.depth] ?? 0;
      box.top = branch.x - highest;
      lefts[branch.depth + 1] = Math.max(lefts[branch.depth + 1] ?? 0, box.left + box.width + columnGap);
    }
    return (lefts.at(-1) ?? 0) - columnGap;
  }

  private placeIndented(): void {
    [...this.boxes].forEach(([{ depth }, box], index) => {
      box.left = depth * indent;
      box.top = index * (boxHeight + 4);
    });
  }

  /** `scrollIntoView` would move the page too. */
  private reveal({ top }: Box): void {
    const { scrollTop, clientHeight } = this.viewport;
    if (top < scrollTop || top + rowHeight > scrollTop + clientHeight)
      this.viewport.scrollTop = top - clientHeight / 2 + rowHeight / 2;
  }
}

export interface Lighting extends Pick<MethodRow, 'rivals'> {
  readonly node: string;
}

function curve(from: Box, to: Box): string {
  const [startX, startY] = [from.left + from.width, from.top + boxHeight / 2];
  const [bend, endX, endY] = [to.left - columnGap, to.left - tipLength, to.top + boxHeight / 2];
  const middle = (bend + endX) / 2;
  return `M${startX} ${startY}H${bend}C${middle} ${startY} ${middle} ${endY} ${endX} ${endY}`;
}

function elbow(from: Box, to: Box): string {
  return `M${from.left + 10} ${from.top + boxHeight}V${to.top + boxHeight / 2 - 6}q0 6 6 6H${to.left - tipLength}`;
}

const tipLength = 8;

/** Line and tip both differ, so that the kinds are told apart without colour. Each is drawn from its point. */
const tips: Record<DiagramNode['via'], string> = {
  value: 'l-4 -3l-4 3l4 3z',
  pointer: 'l-8 -3.5v7z',
  interface: 'a4 4 0 1 0 -8 0a4 4 0 1 0 8 0',
};

function edge(via: DiagramNode['via'], line: string, tipX: number, tipY: number): SVGElement {
  return shape(
    'g',
    { class: `edge ${via}` },
    shape('path', { class: 'line', d: line }),
    shape('path', { class: 'tip', d: `M${tipX - 0.5} ${tipY}${tips[via]}` }),
  );
}

function legendEntry(via: DiagramNode['via']): HTMLElement {
  return element('span', {}, shape('svg', { width: 26, height: 10 }, edge(via, 'M0 5H17', 25, 5)), via);
}
