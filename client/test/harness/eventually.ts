/** Repeats `attempt` until it stops throwing. When time runs out, its last error is the failure. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>, milliseconds = 30_000): Promise<T> {
  const deadline = Date.now() + milliseconds;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise(resolve => setTimeout(resolve, 100));
    }
  }
}
