// Usage: npm run build -- [FOLDER] [--only BUNDLE]...
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './bundle';
import { dist } from './project';
import { runScript } from './script';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string', multiple: true } },
  });
  if (positionals.length > 1) throw new Error('Name one output folder, and bundles with --only.');
  await bundle(resolve(positionals[0] ?? dist), values.only);
});
