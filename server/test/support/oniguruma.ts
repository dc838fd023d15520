import { readFileSync } from 'node:fs';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';

/** The regular expression engine that VS Code tokenizes with. */
export async function onigLib() {
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  return { createOnigScanner, createOnigString };
}
