// Seeded methods that take a part of their receiver by a winding way, and change it at the end.
import fc from 'fast-check';
import { carriers, containers, uses } from './effect-steps';

export interface GeneratedMethod {
  readonly name: string;
  /** The method and the declarations that only it uses. */
  readonly source: string;
  /** The statement of `main` that runs it. */
  readonly watch: string;
}

interface Value {
  readonly name: string;
  readonly type: string;
  /** What it holds, innermost last. */
  readonly contents: readonly { readonly type: string; readonly unwraps: readonly string[] }[];
  /** Whether the code at hand can name the receiver, and that is a `T`. */
  readonly seesReceiver: boolean;
}

const receivers = [
  ...Array(8).fill({ declared: '*T', type: '*T', make: 'newT(1)' }),
  ...Array(2).fill({ declared: 'T', type: 'T', make: 'newT(1)' }),
  { declared: 'Nodes', type: 'Nodes', make: 'newNodes()' },
  { declared: '*Nodes', type: '*Nodes', make: 'newNodes()' },
  { declared: '*Generic[E]', type: '*Generic[*Node]', make: 'newGeneric()' },
];

const packages =
  'bufio container/heap container/list context encoding/json errors fmt io iter maps reflect slices sort sync sync/atomic unsafe';

export function randomMethods(seed: number, count: number): GeneratedMethod[] {
  const generator = new Generator(seed);
  return Array.from({ length: count }, (_, index) => generator.method(`M${index}`));
}

/** The file that makes a program of `effects-referee`. */
export function programOf(methods: readonly GeneratedMethod[]): string {
  const code = methods.map(({ source }) => source).join('\n\n');
  const imports = packages
    .split(' ')
    .filter(path => new RegExp(`[^.\\w]${path.split('/').at(-1)}\\.[A-Z]`).test(code))
    .map(path => `import "${path}"`);
  const main = ['func main() {', ...methods.map(({ watch }) => watch), '}'];
  return ['package main', ...imports, code, ...main, ''].join('\n');
}

class Generator {
  private readonly numbers: Iterator<number, number>;
  private declarations: string[] = [];
  private names = 0;

  constructor(seed: number) {
    [this.numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  }

  method(name: string): GeneratedMethod {
    const { declared, type, make } = this.pick(receivers);
    const isGeneric = declared !== type;
    const start = { name: isGeneric ? 'g' : 't', type, contents: [], seesReceiver: /^\*?T$/.test(type) };
    this.declarations = [];
    const chains = Array.from({ length: this.pick([1, 1, 1, 2]) }, () =>
      this.chain(start, this.pick([0, 1, 1, 2, 2, 3, 4, 6])),
    );
    const body = [...(isGeneric ? [`g := any(t).(${type})`] : []), ...chains.map(chain => `{\n${chain}\n}`)];
    return {
      name,
      source: [`func (t ${declared}) ${name}() {`, ...body, '}', ...this.declarations].join('\n'),
      watch: `watch("${name}", ${make}, (*${type.replace(/^\*/, '')}).${name})`,
    };
  }

  /** Takes about `detours` steps that lead no nearer to a change, and then makes one. */
  private chain(value: Value, detours: number): string {
    if (detours > 0 && this.below(3) > 0)
      return this.detour(value, false, next => this.chain(next, detours - 1));
    if (value.contents.length > 0) return this.unwrap(value, false, next => this.chain(next, detours));
    const all = uses.get(value.type) ?? [];
    const parts = all.filter(use => /^\S+: /.test(use));
    const use = this.pick(detours > 0 && parts.length > 0 ? parts : all);
    const [, type, piece] = /^(\S+): (.*)$/.exec(use) ?? [];
    if (!type) return this.fill(use, value, value, () => '');
    return this.fill(piece, value, { ...value, type }, next => this.chain(next, detours));
  }

  /** Takes a value to another of the same type, by statements that follow each other in one block. */
  private roundTrip(value: Value, detours: number, then: (end: Value) => string): string {
    if (detours > 0) return this.detour(value, true, next => this.roundTrip(next, detours - 1, then));
    return value.contents.length > 0
      ? this.unwrap(value, true, next => this.roundTrip(next, 0, then))
      : then(value);
  }

  private detour(value: Value, isFlat: boolean, then: (next: Value) => string): string {
    if (this.below(3) > 0) return this.fill(this.pickPiece(carriers, value, isFlat), value, value, then);
    const { type, wraps, unwraps } = this.pick(containers);
    const contents = [...value.contents, { type: value.type, unwraps }];
    const wrapped = { ...value, type: type.replace('$X', () => value.type), contents };
    return this.fill(this.pick(wraps), value, wrapped, then);
  }

  private unwrap(value: Value, isFlat: boolean, then: (next: Value) => string): string {
    const [{ type, unwraps }] = value.contents.slice(-1);
    const inner = { ...value, type, contents: value.contents.slice(0, -1) };
    return this.fill(this.pickPiece(unwraps, value, isFlat), { ...value, type }, inner, then);
  }

  private pickPiece(pieces: readonly string[], { seesReceiver }: Value, isFlat: boolean): string {
    return this.pick(
      pieces.filter(piece => (seesReceiver || !piece.includes('$t')) && !(isFlat && piece.includes('$K'))),
    );
  }

  private fill(piece: string, from: Value, to: Value, then: (next: Value) => string): string {
    const id = this.names++;
    const [code, declaration] = piece.split(' @@ ');
    const expand = (text: string, seesReceiver: boolean): string =>
      text.replaceAll('#', String(id)).replace(/\$(\w)/g, (_, letter: string) => {
        if (letter === 'K') return `\n${then({ ...to, name: `y${id}`, seesReceiver })}\n_ = 0`;
        if (letter !== 'R')
          return (
            { x: from.name, X: from.type, t: 't' }[letter] ?? `${letter}${letter === 'y' ? '' : '_'}${id}`
          );
        const start = { name: `a_${id}`, type: from.type, contents: [], seesReceiver };
        return `\n${this.roundTrip(start, this.below(3), end => `b_${id} := ${end.name}`)}`;
      });
    if (declaration) this.declarations.push(expand(declaration, false));
    const statements = expand(code, from.seesReceiver);
    return piece.includes('$K') ? statements : `${statements}\n${then({ ...to, name: `y${id}` })}`.trimEnd();
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  private below(limit: number): number {
    return this.numbers.next().value % limit;
  }
}
