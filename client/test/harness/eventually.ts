import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `attempt` until it stops throwing. When time runs out, its last error is the failure. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>, milliseconds = 30_000): Promise<T> {
  const deadline = Date.now() + milliseconds;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
