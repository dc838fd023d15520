// Sizes and alignment as the gc compiler lays values out.
import { underlying } from './substitution';
import type { Basic, Struct, Type } from './type';

export interface MemoryLayout {
  readonly size: number;
  readonly alignment: number;
}

const narrowArchitectures = new Set(['386', 'arm', 'mips', 'mipsle']);

/** Only an invalid type contains itself, and generic ones can do so without ever repeating. */
const maximumNesting = 200;

/** `undefined` where it depends on a type parameter or on something unknown. */
export function layoutOf(type: Type, goarch: string): MemoryLayout | undefined {
  return new Layouts(goarch).of(type, 0);
}

export function fieldOffsets(struct: Struct, goarch: string): readonly number[] | undefined {
  return new Layouts(goarch).ofStruct(struct, 0)?.offsets;
}

class Layouts {
  private readonly word: number;
  /** Without it, a type with two fields of a type with two fields, and so on, takes exponential time. */
  private readonly known = new Map<Type, MemoryLayout | undefined>();

  constructor(goarch: string) {
    this.word = narrowArchitectures.has(goarch) ? 4 : 8;
  }

  of(type: Type, depth: number): MemoryLayout | undefined {
    if (!this.known.has(type) && depth < maximumNesting) {
      this.known.set(type, undefined);
      this.known.set(type, this.compute(type, depth + 1));
    }
    return this.known.get(type);
  }

  ofStruct({ fields }: Struct, depth: number): (MemoryLayout & { offsets: number[] }) | undefined {
    const offsets: number[] = [];
    let end = 0;
    let alignment = 1;
    for (const field of fields) {
      const layout = this.of(field.type, depth);
      if (!layout) return undefined;
      const offset = roundUp(end, layout.alignment);
      offsets.push(offset);
      end = offset + layout.size;
      alignment = Math.max(alignment, layout.alignment);
    }
    // A last field of size zero is padded, so that its address does not point past the struct.
    if (end > 0 && offsets.at(-1) === end) end++;
    return { size: roundUp(end, alignment), alignment, offsets };
  }

  private compute(type: Type, depth: number): MemoryLayout | undefined {
    if (forcesAlignment(type)) return { size: 0, alignment: 8 };
    const under = underlying(type);
    switch (under.kind) {
      case 'basic':
        return this.ofBasic(under);
      case 'pointer':
      case 'map':
      case 'channel':
      case 'signature':
        return this.words(1);
      case 'interface':
        return this.words(2);
      case 'slice':
        return this.words(3);
      case 'array': {
        const [element, length] = [this.of(under.element, depth), under.length.value];
        return element && length !== undefined ? { ...element, size: element.size * length } : undefined;
      }
      case 'struct':
        return this.ofStruct(under, depth);
      default:
        return undefined;
    }
  }

  private ofBasic({ identity, category }: Basic): MemoryLayout {
    if (category === 'string') return this.words(2);
    const bits = category === 'boolean' ? 8 : Number(/\d+$/.exec(identity)?.[0] ?? this.word * 8);
    const size = bits / 8;
    return { size, alignment: Math.min(category === 'complex' ? size / 2 : size, this.word) };
  }

  private words(count: number): MemoryLayout {
    return { size: count * this.word, alignment: this.word };
  }
}

/** The compiler knows this empty struct by name: it keeps `atomic.Int64` aligned on 32-bit machines. */
function forcesAlignment(type: Type): boolean {
  if (type.kind !== 'named' || type.definition.name !== 'align64') return false;
  return /^(?:sync|(?:internal\/runtime|runtime\/internal))\/atomic$/.test(
    type.definition.package?.importPath ?? '',
  );
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}
