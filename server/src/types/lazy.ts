/**
 * A value computed at most once, when first asked for. Invalid programs such as `type A B; type B A`
 * ask for a value while it is being computed; they get `onCycle`.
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
    if (this.compute && !this.running) {
      this.running = true;
      try {
        this.result = this.compute();
        this.compute = undefined;
      } finally {
        this.running = false;
      }
    }
    return this.result;
  }
}

/** Looks `key` up, computing and storing its value the first time. */
export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  compute: (key: Key) => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = compute(key);
    cache.set(key, value);
  }
  return value;
}
