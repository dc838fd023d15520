import assert from 'node:assert/strict';
import { constantValue } from '../../src/checker/constants';
import { probe } from './probes';

const declarations = `
  import "unsafe"
  const ( _ = 1 << (10 * iota); KB; MB )
  const ( a, b = iota, -iota; c, d )
  const typed int = 1e3
  const loop = loop + 1
  type Inner struct{ x byte; y int32 }
  var outer struct{ first int64; Inner }
  var variable = 1`;

describe('constant values', () => {
  const known: Record<string, string> = {
    '0x_ff + 0o17 + 017 + 0b11 + 1_000': '1288',
    "'a' + '\\n' + '\\x01' + '\\u00e9' + '😀'": '128853',
    '-7 / 2': '-3',
    '-7 % 2': '-1',
    'int(7 / 2.0 * 2)': '7',
    'typed / 300': '3',
    '1 << 100 >> 98': '4',
    '^uint8(1)': '254',
    '^1': '-2',
    '13 &^ 4 | 2 ^ 1': '10',
    MB: '1048576',
    'c - d': '2',
    'len("é\\xff" + `\\n`)': '5',
    'len([...]int{4: 0, 0})': '6',
    'max(1, KB, 3) - min(2, 1)': '1023',
    '"a" < "b" && !(1 == 2)': 'true',
    'string(rune(65)) + "b"': 'Ab',
    'unsafe.Sizeof(outer)': '16',
    'unsafe.Offsetof(outer.y)': '12',
  };
  for (const [source, expected] of Object.entries(known)) {
    it(source, () => assert.equal(String(valueOf(source)), expected));
  }

  for (const source of [
    'variable + 1',
    'missing',
    'loop',
    '1 / 0',
    '1 << 1e9',
    'len([]int{1})',
    'int(1.5)',
  ]) {
    it(`${source} has none`, () => assert.equal(valueOf(source), undefined));
  }

  it('a whole number that came through inexact arithmetic has none, rather than a wrong one', () => {
    assert.equal(valueOf('int64(100_000_000_001 * 365.25 * 86_400)'), undefined);
  });
});

function valueOf(source: string) {
  const { checker, expression } = probe(declarations, source);
  return constantValue(checker, expression);
}
