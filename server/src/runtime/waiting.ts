// Pauses that work in Node and in a browser.

export function delay(milliseconds: number): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, milliseconds));
}

const { setImmediate: soon = afterMessage } = globalThis as { setImmediate?: (resume: () => void) => void };

/** Waits for the next turn of the event loop. */
export function nextTurn(): Promise<void> {
  return new Promise(resolve => soon(resolve));
}

/** A browser makes every timer in a chain wait 4 ms, but not a message. */
function afterMessage(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(undefined);
}
