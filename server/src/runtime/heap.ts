// We run beside gopls, so we trade a little time for room. Call these once the modules are loaded: Node's own
// code cache holds only for its own flags.
import { setFlagsFromString } from 'node:v8';

/** Makes V8 collect garbage sooner. By default it lets a heap grow to four times what is alive. */
export function keepHeapSmall(growthPercent = 30): void {
  setFlagsFromString(`--heap-growing-percent=${growthPercent}`);
}

/**
 * Keeps V8's young generation from growing by 30 MB, which speeds up only long work. The threads that do long
 * work start with a large one.
 */
export function keepYoungGenerationSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--min-semi-space-size=8');
}

/**
 * For work that keeps every core busy. V8 counts on idle cores for its optimiser and collector, and without
 * them these cost more than they gain.
 */
export function spareTheCores(): void {
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--no-parallel-scavenge');
}
