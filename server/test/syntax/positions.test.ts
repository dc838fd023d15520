import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Lines } from '../../src/syntax/positions';

describe('positions', () => {
  it('count UTF-16 units for editors, and bytes for Go', () => {
    const text = 'a\r\né😀x';
    const lines = new Lines(text);
    assert.deepEqual(lines.positionAt(text.indexOf('x')), { line: 1, character: 3 });
    assert.deepEqual(lines.goPositionAt(text.indexOf('x')), { line: 2, column: 7 });
  });

  it('are clamped to the line, without its ending, and to the text', () => {
    const lines = new Lines('ab\r\ncd');
    assert.equal(lines.offsetAt({ line: 0, character: 99 }), 2);
    assert.equal(lines.offsetAt({ line: 99, character: 0 }), 6);
    assert.equal(lines.offsetAtGoPosition({ line: 1, column: 99 }), 2);
  });

  it('lead back to their offset', () => {
    const pieces = fc.array(fc.constantFrom('a', '\t', 'é', '世', '😀', '\uFEFF', '\n', '\r\n'));
    const leadsBack = fc.property(pieces, pieces, (before, after) => {
      const offset = before.join('').length;
      const lines = new Lines([...before, ...after].join(''));
      assert.equal(lines.offsetAt(lines.positionAt(offset)), offset);
      assert.equal(lines.offsetAtGoPosition(lines.goPositionAt(offset)), offset);
    });
    fc.assert(leadsBack, { seed: 1 });
  });
});
