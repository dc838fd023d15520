import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Shares } from '../../src/runtime/threads/shares';

describe('sharing batches among threads', () => {
  it('keeps neighbours together, and splits the longest run for a thread that is done', () => {
    const shares = new Shares(8, 2);
    assert.deepEqual(
      [0, 1, 1, 1, 1, 1, 1].map(thread => shares.take(thread)),
      [0, 4, 5, 6, 7, 2, 3],
    );
  });

  it('gives out each batch once, whichever thread is quick', () => {
    const property = fc.property(
      fc.nat(40),
      fc.array(fc.nat(2), { minLength: 41, maxLength: 41 }),
      (batches, turns) => {
        const shares = new Shares(batches, 3);
        const taken = turns.flatMap(thread => shares.take(thread) ?? []);
        assert.deepEqual(
          taken.toSorted((a, b) => a - b),
          [...Array(batches).keys()],
        );
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
