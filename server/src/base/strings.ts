/** V8 copies a slice that is shorter than this. A longer one only points into the text that it came from. */
const shortestSharedSlice = 13;

/** Returns an equal string that does not keep a longer one alive. */
export function detached(slice: string): string {
  return slice.length < shortestSharedSlice ? slice : [slice[0], slice.slice(1)].join('');
}
