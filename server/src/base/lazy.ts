/** How many values may wait for each other on the stack. */
const comfortableDepth = 64;
const stack: Lazy<unknown>[] = [];
let maximumDepth = comfortableDepth;

/**
 * A value computed at most once, when first asked for. Invalid programs such as `type A B; type B A`
 * ask for a value while it is being computed; they get `onCycle`.
 *
 * Generated code can chain thousands of declarations, each defined by the last. Rather than overflow
 * the stack, we unwind it and compute the values that were on it, deepest first. So `compute` must be safe
 * to abandon halfway.
 */
export class Lazy<Value> {
  private compute: (() => Value) | undefined;
  private running = false;
  private result: Value;

  constructor(compute: () => Value, onCycle: Value) {
    this.compute = compute;
    this.result = onCycle;
  }

  get value(): Value {
    if (!this.compute || this.running) return this.result;
    if (stack.length >= maximumDepth) throw new TooDeep([...stack]);
    if (stack.length === 0) Lazy.settle(this);
    else this.run();
    return this.result;
  }

  private static settle(first: Lazy<unknown>): void {
    const waiting = [{ lazy: first, attempt: 1 }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      // What each attempt creates anew is not helped by an earlier one, so later attempts may go deeper.
      maximumDepth = comfortableDepth * next.attempt;
      try {
        next.lazy.run();
      } catch (error) {
        if (!(error instanceof TooDeep)) {
          for (const { lazy } of waiting) lazy.running = false;
          throw error;
        }
        for (const lazy of error.unwound) {
          lazy.running = true;
          waiting.push({ lazy, attempt: lazy === next.lazy ? next.attempt + 1 : 1 });
        }
      }
    }
  }

  private run(): void {
    this.running = true;
    stack.push(this);
    try {
      if (this.compute) this.result = this.compute();
      this.compute = undefined;
    } finally {
      stack.pop();
      this.running = false;
    }
  }
}

/** Forgets the values that were being computed when work was cut off. Their owners must be dropped too. */
export function abandonLazyValues(): void {
  stack.length = 0;
}

class TooDeep extends Error {
  constructor(readonly unwound: readonly Lazy<unknown>[]) {
    super('a chain of declarations is being unwound');
  }
}
