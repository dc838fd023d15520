// We run beside gopls, so we trade a little time for room. Call these once the modules are loaded: Node's own
// code cache holds only for its own flags.
import { setFlagsFromString } from 'node:v8';

/** V8 lets a heap grow to four times what is alive before it collects. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
}

/** It would grow by 30 MB, which speeds up only long work. The threads that do that start with a large one. */
export function keepYoungGenerationSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--min-semi-space-size=8');
}
