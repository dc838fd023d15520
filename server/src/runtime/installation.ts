// What ships beside the bundle. The server and the command line both start from here.
import { join } from 'node:path';
import { loadParser } from '../syntax/tree-sitter';
import { nodeHost } from '../workspace/node-host';

export const host = nodeHost(__dirname);

export const workerPath = join(__dirname, 'worker.js');

export function loadShippedParser(): Promise<void> {
  const read = (name: string): Uint8Array => host.readFile(join(__dirname, name));
  return loadParser(read('web-tree-sitter.wasm'), read('tree-sitter-go.wasm'));
}

export function rulePagePath(rule: string): string {
  return join(__dirname, '..', 'docs', 'rules', `${rule}.md`);
}
