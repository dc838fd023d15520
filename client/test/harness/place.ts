export interface Place {
  /** From 0, as is `character`. */
  readonly line: number;
  readonly character: number;
}

/** Finds the one place in `text` that reads like `marked`, where `‸` stands for the cursor: `t.‸grow()`. */
export function placeIn(text: string, marked: string): Place {
  const snippet = marked.replace('‸', '');
  const start = text.indexOf(snippet);
  if (start < 0) throw new Error(`"${snippet}" is not in the file.`);
  if (start !== text.lastIndexOf(snippet)) throw new Error(`"${snippet}" is in the file more than once.`);
  const before = text.slice(0, start + Math.max(0, marked.indexOf('‸')));
  return { line: before.split('\n').length - 1, character: before.length - before.lastIndexOf('\n') - 1 };
}
