// A type's embedded fields and interfaces as a tree. A type that is reached by two paths appears twice.
import { typeText } from '../explain/phrases';
import { stepsFrom, type Member, type Step } from '../types/embedding';
import { isSameDefinition } from '../types/fit';
import { underlying } from '../types/substitution';
import { isInterface } from '../types/type-set';
import { withoutPointer, type Type } from '../types/type';
import type { DiagramNode } from './view-model';
import type { ViewWriter } from './view-writer';

/** Diamonds double the tree at each depth. Past this size, only paths that lead to a listed method are added. */
const mostBranchesExplored = 60;

interface Branch {
  readonly node: DiagramNode;
  readonly type: Type;
  readonly parent: Branch | undefined;
  readonly children: Map<string, Branch>;
}

export class EmbeddingDiagram {
  /** Some embedded types may be left out. */
  readonly isPruned: boolean;
  private readonly root: Branch;

  constructor(
    type: Type,
    private readonly writer: ViewWriter,
  ) {
    this.root = this.branch(undefined, 'root', type, 'value');
    const queue = [this.root];
    for (const branch of queue) {
      if (queue.length > mostBranchesExplored) break;
      if (!repeatsAncestor(branch)) queue.push(...this.expand(branch));
    }
    this.isPruned = queue.length > mostBranchesExplored;
  }

  /** Each before its children, in the order of the source. */
  get nodes(): DiagramNode[] {
    const below = ({ node, children }: Branch): DiagramNode[] => [
      node,
      ...[...children.values()].flatMap(below),
    ];
    return below(this.root);
  }

  /** The key of the node that declares the member. */
  nodeOf({ path, through }: Member): string {
    const holder = path.reduce((branch, step) => this.field(branch, step), this.root);
    return through.reduce((branch, type) => this.embeddedInterface(branch, type), holder).node.key;
  }

  private expand(branch: Branch): Branch[] {
    const under = underlying(branch.type);
    if (under.kind !== 'interface') return stepsFrom(branch.type).map(step => this.field(branch, step));
    return under.embedded.value
      .filter(type => type.kind === 'unknown' || (type.kind === 'named' && isInterface(type)))
      .map(type => this.embeddedInterface(branch, type));
  }

  private field(parent: Branch, { field, via }: Step): Branch {
    return this.branch(parent, field.name, field.type, via);
  }

  private embeddedInterface(parent: Branch, type: Type): Branch {
    return this.branch(parent, typeText(type, this.writer.reader), type, 'interface');
  }

  private branch(parent: Branch | undefined, label: string, written: Type, via: Step['via']): Branch {
    const known = parent?.children.get(label);
    if (known) return known;
    const type = withoutPointer(written);
    const node = {
      key: parent ? `${parent.node.key}/${label}` : label,
      parent: parent?.node.key,
      name: this.writer.typeName(written),
      via,
      isUnknown: underlying(type).kind === 'unknown',
    };
    const branch = { node, type, parent, children: new Map<string, Branch>() };
    parent?.children.set(label, branch);
    return branch;
  }
}

function repeatsAncestor({ type, parent }: Branch): boolean {
  for (let above = parent; above; above = above.parent) {
    if (isSameDefinition(above.type, type)) return true;
  }
  return false;
}
