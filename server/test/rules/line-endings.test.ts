// The fixtures have LF in every clone, so these tests make their CRLF twins.
import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { applyEdits } from '../../src/refactorings/plan';
import { cases, findingsIn } from './cases';

describe('rules on files with CRLF', () => {
  const withCrlf = (text: string) => text.replaceAll('\n', '\r\n');

  function outcomesOf(archive: string, ids: readonly string[], convert = (text: string) => text) {
    return findingsIn(archive, ids).findings.map(({ file, diagnostic }) => ({
      place: [file.path, file.lines.positionAt(diagnostic.span.start)],
      message: diagnostic.message,
      fixes: diagnostic.fixes().map(action => {
        const { verdict, edits } = finish(action.plan());
        return { title: action.title, verdict, texts: [...applyEdits(edits).values()].map(convert) };
      }),
    }));
  }

  for (const { name, ids, archive } of cases) {
    it(`report and fix ${name} as with LF`, () => {
      assert.deepEqual(outcomesOf(withCrlf(archive), ids), outcomesOf(archive, ids, withCrlf));
    });
  }
});
