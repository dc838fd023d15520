// Random modules whose types embed each other in every way that Go allows. Few names are shared among
// many types, so that they hide and collide.
import fc from 'fast-check';

const names = ['M', 'N', 'O', 'm', 'n'] as const;
const typeCount = 10;
/** The first types are in package `low`, and the rest in `high`, which imports it. */
const lowCount = 4;

const shape = fc.record({
  kind: fc.constantFrom(
    'struct',
    'struct',
    'struct',
    'struct',
    'generic',
    'interface',
    'defined',
    'alias',
    'basic',
  ),
  members: fc.uniqueArray(
    fc.record({
      name: fc.constantFrom(...names),
      as: fc.constantFrom('value', 'pointer', 'pointer', 'field'),
    }),
    { selector: member => member.name, maxLength: 3 },
  ),
  embeds: fc.uniqueArray(
    fc.record({
      target: fc.nat(typeCount - 1),
      pointer: fc.boolean(),
      argument: fc.constantFrom('int', 'string', 'P'),
    }),
    { selector: embed => embed.target, minLength: 1, maxLength: 4 },
  ),
  fieldType: fc.constantFrom('byte', 'int16', 'int64', 'string', 'struct{}', '[3]int32', 'complex64'),
});

type Shape = typeof shape extends fc.Arbitrary<infer Value> ? Value : never;
type Embed = Shape['embeds'][number];

/** The files of one module, with two packages for each graph. */
export function embeddingGraphs(count: number, seed: number): Record<string, string> {
  const graphs = fc.sample(fc.array(shape, { minLength: typeCount, maxLength: typeCount }), {
    seed,
    numRuns: count,
  });
  const files: Record<string, string> = { 'go.mod': 'module example.com/m\n\ngo 1.27\n' };
  graphs.forEach((shapes, number) => {
    const graph = new Graph(shapes);
    const declarations = shapes.map((_, index) => graph.declare(index));
    const imports = `import "example.com/m/g${number}/low"\n\nvar _ low.Anchor`;
    files[`g${number}/low/low.go`] = source('low', ['type Anchor int', ...declarations.slice(0, lowCount)]);
    files[`g${number}/high/high.go`] = source('high', [imports, ...declarations.slice(lowCount)]);
  });
  return files;
}

function source(packageName: string, parts: readonly string[]): string {
  return `${[`package ${packageName}`, ...parts].join('\n\n')}\n`;
}

class Graph {
  constructor(private readonly shapes: readonly Shape[]) {}

  declare(index: number): string {
    const { kind, members, embeds, fieldType } = this.shapes[index];
    const name = `T${index}`;
    const methods = members.filter(member => member.as !== 'field');
    if (kind === 'interface') {
      const embedded = embeds.filter(({ target }) => target < index && this.isInterface(target));
      const elements = [
        ...embedded.map(embed => this.refer(index, embed)),
        ...methods.map(each => `${each.name}()`),
      ];
      return `type ${name} interface{ ${elements.join('; ')} }`;
    }

    const origin = this.originOf(index);
    if (kind === 'alias') return `type ${name} = ${origin ? this.refer(index, origin) : 'int'}`;
    const fields = [
      ...embeds.flatMap(embed => this.embed(index, embed)),
      ...members.filter(member => member.as === 'field').map(member => `${member.name} ${fieldType}`),
    ];
    const struct = `struct{ ${fields.join('; ')} }`;
    // A defined type would take its source's fields, and a method may not share a name with one.
    if (kind === 'defined') return `type ${name} ${origin ? this.refer(index, origin) : struct}`;
    const receiver = kind === 'generic' ? `${name}[P]` : name;
    return [
      `type ${kind === 'generic' ? `${name}[P any]` : name} ${kind === 'basic' ? 'int' : struct}`,
      ...methods.map(each => `func (${each.as === 'pointer' ? '*' : ''}${receiver}) ${each.name}() {}`),
    ].join('\n');
  }

  /** Only a pointer may lead to a later type, or back to this one: so cycles are valid. */
  private embed(from: number, embed: Embed): string[] {
    const { target, pointer } = embed;
    if (from < lowCount && target >= lowCount) return [];
    if (this.isInterface(target)) return [this.refer(from, embed)];
    return [`${pointer || target >= from ? '*' : ''}${this.refer(from, embed)}`];
  }

  private refer(from: number, { target, argument }: Embed): string {
    const name = `${from >= lowCount && target < lowCount ? 'low.' : ''}T${target}`;
    if (this.shapes[target].kind !== 'generic') return name;
    return `${name}[${argument === 'P' && this.shapes[from].kind !== 'generic' ? 'bool' : argument}]`;
  }

  /** The earlier type that an alias or a defined type is made from. */
  private originOf(index: number): Embed | undefined {
    return this.shapes[index].embeds.find(({ target }) => target < index);
  }

  private isInterface(index: number): boolean {
    const { kind } = this.shapes[index];
    const origin = kind === 'alias' || kind === 'defined' ? this.originOf(index) : undefined;
    return origin ? this.isInterface(origin.target) : kind === 'interface';
  }
}
