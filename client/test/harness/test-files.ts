import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export function testFilesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter(name => /\.test\.[jt]s$/.test(name))
    .sort()
    .map(name => join(folder, name));
}
