import assert from 'node:assert/strict';
import { copyWritesOf } from '../../src/flow/intent/copy-writes';
import { checkerOf } from '../checker/probes';
import { openFixture } from '../support/fixture';

const declarations = `package main
import "fmt"
type T struct{ n, m int; name string }
type Set struct{ seen map[int]bool }
func use(...any)
`;
const writersOfN = 'func (t *T) a() { t.n = 1 }\nfunc (t *T) b() { t.n = 2 }\nfunc (t *T) c() { t.n = 3 }';

/** The purposes of the writes of the first method in `source`. */
function purposes(source: string): string {
  const checker = checkerOf(openFixture(declarations + source).scope(), /\) (\w+)/.exec(source)[1]);
  return copyWritesOf(checker)
    .map(({ purpose }) => purpose)
    .join();
}

describe('the purpose of a write to a value receiver', () => {
  const cases: Record<string, string> = {
    'func (t T) grow() { t.n++ }': 'dead',
    'func (t T) grow() int { t.n++; return t.n }': 'lasting',
    'func (t T) peek() int { t.n++; return t.n }': 'scratch',
    'func (t Set) see(n int) { if t.seen == nil { t.seen = map[int]bool{} }; t.seen[n] = true }': 'lasting',
    'func (t T) with(n int) T { t.n = n; return t }': 'scratch',
    'func (t T) call(name string) { t.name = name; fmt.Println(t) }': 'lasting',
    'func (t T) show() { t.name = "hidden"; fmt.Println(t) }': 'scratch',
    'func (t T) setName(name string) { t.name = name; use(len(t.name)) }': 'lasting',
    'func (t T) setName() { t.name = "a"; use(len(t.name)) }': 'scratch',
  };
  for (const [source, expected] of Object.entries(cases))
    it(source, () => assert.equal(purposes(source), expected));

  it('is lasting for a field that the pointer methods write, and for no other', () => {
    const withWriters = (field: string) =>
      purposes(`func (t T) run() { t.${field} = 5; use(t.${field} + 1) }\n${writersOfN}`);
    assert.deepEqual([withWriters('n'), withWriters('m')], ['lasting', 'scratch']);
  });
});
