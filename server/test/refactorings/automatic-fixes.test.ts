import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { mergeSettings, withOnlyRules } from '../../src/features/config/configuration';
import { automaticFix, diagnose } from '../../src/features/diagnostics';
import { applyEdits } from '../../src/refactorings/plan';
import { openFixture } from '../support/fixture';

const declarations = `package main
import "sync"
type T struct{ n, spare int }
type Locked struct{ mu sync.RWMutex; cursor T }
func (t *T) next() int { t.n++; return t.n }
`;

/** The program after the automatic fix of the rule's first report, if that has one. */
function fixed(rule: string, source: string): string | undefined {
  const scope = openFixture(declarations + source).scope();
  const [diagnostic] = finish(diagnose(scope, withOnlyRules(mergeSettings(), [rule])));
  assert.ok(diagnostic, `${rule} reports nothing`);
  const plan = finish(automaticFix(diagnostic));
  return plan && applyEdits(plan.edits).get(scope.file).slice(declarations.length);
}

describe('an automatic fix', () => {
  it('stars a method whose write nothing reads', () => {
    assert.equal(fixed('lost-write', 'func (t T) add() { t.n++ }'), 'func (t *T) add() { t.n++ }');
  });

  it('stars the methods that pass their receiver to it', () => {
    assert.equal(
      fixed('lost-write', 'func (t T) add() { t.n++ }\nfunc (t T) step() { t.add() }'),
      'func (t *T) add() { t.n++ }\nfunc (t *T) step() { t.add() }',
    );
  });

  it('stars a method that locks a copy', () => {
    const body = 'get() int { l.mu.RLock(); defer l.mu.RUnlock(); return l.cursor.n }';
    assert.equal(fixed('copied-lock', `func (l Locked) ${body}`), `func (l *Locked) ${body}`);
  });

  const withheld = [
    ['the method reads another write', 'lost-write', 'func (t T) m() { t.n *= 2; println(t.n); t.spare++ }'],
    ['a caller has only a copy', 'lost-write', 'func (t T) add() { t.n++ }\nfunc f(t T) { t.add() }'],
    [
      'a callback’s write would be seen',
      'lost-write',
      `func (t T) around(f func()) int { f(); n := t.n; t.spare = 1; return n }
       func f() { var t T; t.around(func() { t.n = 9 }) }`,
    ],
    [
      'a deferred call would read a later value',
      'lost-write',
      `func (t T) show() { t.spare = 0; println(t.n) }
       func f(all []T) { var t T; for _, t = range all { defer t.show() } }`,
    ],
    [
      'separate copies could become one',
      'lost-write',
      `func (t T) add() { t.n++ }
       func f(t T) (all []interface{ add() }) { for range 3 { all = append(all, t) }; return }`,
    ],
    [
      'a write under the lock would leak',
      'copied-lock',
      'func (l Locked) peek() int { l.mu.RLock(); defer l.mu.RUnlock(); return l.cursor.next() }',
    ],
    [
      'an index could leave a slice that shrinks',
      'mutated-copy',
      `func (t *T) add() { t.n++ }
       type queue struct{ all []T }
       func (q *queue) drop() { q.all = q.all[1:] }
       func (q *queue) drain() { for _, t := range q.all { q.drop(); t.add() } }`,
    ],
  ];
  for (const [reason, rule, source] of withheld)
    it(`is withheld where ${reason}`, () => assert.equal(fixed(rule, source), undefined));
});
