// The parser for a script that cannot read files: the bundler puts its wasm inside.
import grammar from 'tree-sitter-go/tree-sitter-go.wasm';
import runtime from 'web-tree-sitter/web-tree-sitter.wasm';
import { loadParser } from './tree-sitter';

export function loadBundledParser(): Promise<void> {
  return loadParser(runtime, grammar);
}
