import { readFileSync } from 'node:fs';
import { loadParser } from '../server/src/syntax/tree-sitter';

/** For scripts and tests that run the source, where no `.wasm` lies beside a bundle. */
export function loadInstalledParser(): Promise<void> {
  return loadParser(
    readFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm')),
    readFileSync(require.resolve('tree-sitter-go/tree-sitter-go.wasm')),
  );
}
