import { createHash } from 'node:crypto';

/** A stream of choices that depends on nothing but its key. */
export class Random {
  private drawn = 0;

  constructor(private readonly key: string) {}

  /** Returns a whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    const bits = createHash('sha256').update(`${this.key}/${this.drawn++}`).digest().readUInt32BE();
    return least + (bits % (most - least + 1));
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items.length > 0 ? items[this.between(0, items.length - 1)] : undefined;
  }

  /** Returns `count` of the items, or all if there are fewer, in their order. */
  some<Item>(items: readonly Item[], count: number): Item[] {
    const chosen = new Set<number>();
    while (chosen.size < Math.min(count, items.length)) chosen.add(this.between(0, items.length - 1));
    return items.filter((_, index) => chosen.has(index));
  }
}
