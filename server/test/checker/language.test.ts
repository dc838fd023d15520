// Each line with method selectors ends in `// => ANSWER; ANSWER`, and no other line does.
// With UPDATE=1 the markers are rewritten; `npm run test:conformance` then says whether Go agrees.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import type { FileScope } from '../../src/checker/file-scope';
import { openFixture } from '../support/fixture';
import { languageFixtures } from './language-fixtures';
import { methodSelectors } from './selectors';

describe('the language', () => {
  for (const { name, path, archive } of languageFixtures) {
    it(name, () => {
      const { files, scope } = openFixture(archive);
      const scopes = Object.keys(files).flatMap(file => (file.endsWith('.go') ? scope(file) : []));
      const marked = scopes.reduce((text, each) => text.replace(each.file.text, () => mark(each)), archive);
      if (process.env.UPDATE) writeFileSync(path, marked);
      else assert.equal(marked, archive);

      assert.match(marked, / \/\/ => /);
      const damaged = scopes.flatMap(({ file }) => file.declarations.filter(each => each.damaged));
      assert.deepEqual(
        damaged.map(each => each.file.textOf(each)),
        [],
      );
    });
  }
});

function mark(scope: FileScope): string {
  const { text, lines } = scope.file;
  const selectors = methodSelectors(scope);
  return text
    .split('\n')
    .map((line, number) => {
      const answers = selectors.filter(({ offset }) => lines.lineAt(offset) === number);
      const code = line.replace(/ \/\/ => .*/, '');
      return answers.length > 0 ? `${code} // => ${answers.map(({ answer }) => answer).join('; ')}` : code;
    })
    .join('\n');
}
