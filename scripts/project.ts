// Where things are, whatever folder a script is run from.
import { join } from 'node:path';

export const root = join(__dirname, '..');
export const dist = join(root, 'dist');
export const vsix = join(root, 'go-method-lens.vsix');
export const tour = join(root, 'test-fixtures', 'tour');
export const testOutput = join(root, '.vscode-test');
