import type { SourceFile } from '../syntax/source-file';

/** Whether the file holds a program's `func main`. The cheap tests come first, to spare the skim. */
export function declaresMain(file: SourceFile): boolean {
  return (
    file.preamble.packageName === 'main' &&
    /\bfunc\s+main\b/.test(file.text) &&
    file.declarations.some(
      ({ kind, receiver, names }) => kind === 'func' && !receiver && names[0]?.text === 'main',
    )
  );
}
