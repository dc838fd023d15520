import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/project';

const declaration =
  /^export (?:abstract |async )?(?:function\*?|class|interface|type|const|let|enum) (\w+)/gm;

describe('the names that the server exports', () => {
  it('are each declared in one file, so that a name has one meaning', () => {
    const folder = join(root, 'server', 'src');
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(name =>
      name.endsWith('.ts'),
    );
    const homes = new Map<string, Set<string>>();
    for (const file of files) {
      for (const [, name] of readFileSync(join(folder, file), 'utf8').matchAll(declaration))
        homes.set(name, (homes.get(name) ?? new Set<string>()).add(file));
    }
    assert.ok(homes.has('Lens'));
    const repeated = [...homes].filter(([, each]) => each.size > 1);
    assert.deepEqual(
      repeated.map(([name, each]) => `${name}: ${[...each].join(', ')}`),
      [],
    );
  });
});
