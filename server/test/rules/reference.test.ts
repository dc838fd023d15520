import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/project';
import { generatedFiles, rulePagesFolder } from '../../../scripts/reference/outputs';
import { rules } from '../../src/rules';

describe('what is generated from the rules', () => {
  it('is up to date', async () => {
    const stale = [...(await generatedFiles())].filter(
      ([path, text]) => readFileSync(join(root, path), 'utf8') !== text,
    );
    assert.deepEqual(
      stale.map(([path]) => path),
      [],
      'run: npx tsx scripts/generate-docs.ts',
    );
  });

  it('has one page for each rule, and no other', () => {
    assert.deepEqual(
      readdirSync(join(root, rulePagesFolder)).sort(),
      rules.map(({ id }) => `${id}.md`).sort(),
    );
  });
});
