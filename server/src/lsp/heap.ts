import { setFlagsFromString } from 'node:v8';

/**
 * V8 lets a heap grow to four times what is alive before it collects. We run beside gopls, so we trade a little
 * time for that room. Call this once the modules are loaded: Node's own code cache holds only for its own flags.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
