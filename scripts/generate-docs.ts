// Writes all that is derived from the rules. With --no-manifest, it leaves package.json alone.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from './project';
import { generatedFiles, manifestPath, rulePagesFolder } from './reference/outputs';
import { runScript } from './script';

runScript(async () => {
  const { values } = parseArgs({ options: { 'no-manifest': { type: 'boolean' } } });
  const files = await generatedFiles();
  if (values['no-manifest']) files.delete(manifestPath);
  rmSync(join(root, rulePagesFolder), { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
});
