import assert from 'node:assert/strict';
import { layoutOf } from '../../src/types/sizes';
import { openFixture } from '../support/fixture';

describe('sizes', () => {
  /** Size and alignment on amd64, then on 386. */
  const cases: Record<string, string> = {
    bool: '1/1 1/1',
    int: '8/8 4/4',
    int64: '8/8 8/4',
    complex64: '8/4 8/4',
    string: '16/8 8/4',
    '[]byte': '24/8 12/4',
    error: '16/8 8/4',
    'map[int]missing.Type': '8/8 4/4',
    '[3]int16': '6/2 6/2',
    'struct{}': '0/1 0/1',
    'struct{ a byte; b int64; c byte }': '24/8 16/4',
    'struct{ a int32; last struct{} }': '8/4 8/4',
    'struct{ first [0]int64; a byte }': '8/8 4/4',
    'struct{ a byte; n atomic.Int64 }': '16/8 16/8',
    'Pair[byte]': '2/1 2/1',
    'struct{ a missing.Type }': 'unknown unknown',
    '[missing.Length]int': 'unknown unknown',
  };
  for (const [source, expected] of Object.entries(cases)) {
    it(source, () => {
      const { type } = openFixture(`import "sync/atomic"; type Pair[P any] [2]P; type T ${source}`);
      const layouts = ['amd64', '386'].map(goarch => layoutOf(type('T'), goarch));
      assert.equal(
        layouts.map(each => (each ? `${each.size}/${each.alignment}` : 'unknown')).join(' '),
        expected,
      );
    });
  }

  it('are unknown where they depend on a type parameter', () => {
    assert.equal(layoutOf(openFixture('type G[P any] struct{ p P }').type('G'), 'amd64'), undefined);
  });
});
