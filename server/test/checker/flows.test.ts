import assert from 'node:assert/strict';
import { assignabilitySitesIn } from '../../src/queries/assignability-sites';
import { formatType } from '../../src/types/format';
import { openFixture } from '../support/fixture';
import { checkerOf } from './probes';

const declarations = `
  type T struct{}
  type I interface{ M() }
  type Holder struct{ t I }
  func pair() (T, bool)
  func take(I, ...any)`;

describe('flows', () => {
  const cases: Record<string, string[]> = {
    'i = t': ['assignment T → I'],
    'var x I = &t': ['assignment *T → I'],
    'x := t; _ = x; var y = t': [],
    'i, x := pair()': ['assignment T → I, partial'],
    'for _, i = range []T{} {}': ['assignment T → I, partial'],
    'return t': ['return T → I'],
    '_ = func() any { return t }': ['return T → any'],
    'take(t, i, t)': ['argument T → I', 'argument I → any', 'argument T → any'],
    'take(pair())': ['argument T → I, partial', 'argument bool → any, partial'],
    '_ = append([]I{}, t)': ['argument T → I'],
    '_, _ = I(t), T(t)': ['conversion T → I'],
    '_ = Holder{t: t}': ['element T → I'],
    '_ = map[any]I{i: t}': ['element I → any', 'element T → I'],
    'make(chan I) <- t': ['send T → I'],
    '_ = map[I]int{}[t]': ['mapKey T → I'],
    '_, _ = i == t, i == i': ['comparison T → I'],
    'switch i { case t: }': ['comparison T → I'],
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      const scope = openFixture(`${declarations}\nfunc f(t T, i I) I { ${body} }`).scope();
      const flows = assignabilitySitesIn(checkerOf(scope, 'f')).flatMap(flow => {
        const to = flow.to();
        if (!to) return [];
        const types = [flow.from(), to].map(type => formatType(type, scope.qualifier));
        return `${flow.context} ${types.join(' → ')}${flow.partial ? ', partial' : ''}`;
      });
      assert.deepEqual(flows, expected);
    });
  }
});
