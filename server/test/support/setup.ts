import { readFileSync } from 'node:fs';
import { loadParser } from '../../src/syntax/tree-sitter';

export const mochaHooks = {
  beforeAll: () =>
    loadParser(
      readFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm')),
      readFileSync(require.resolve('tree-sitter-go/tree-sitter-go.wasm')),
    ),
};
