import assert from 'node:assert/strict';
import { probesOf } from '../../../scripts/fuzz/changes';
import { leewayOf } from '../../../scripts/fuzz/fairness';
import { Random } from '../../../scripts/fuzz/random';
import { Source, spliced } from '../../../scripts/fuzz/source';

describe('where the fuzzer allows a new error', () => {
  const call = 'use(outer.Inner, "a")';
  const field = 'mu sync.Mutex';
  const source = new Source(`package m\n\ntype T struct {\n\t${field}\n}\n\nfunc f() {\n\t${call}\n}\n`);

  for (const [line, text, closers, wanted] of [
    [call, 'use(outer', '', 'nowhere'],
    [call, 'use(outer.', ')', 'nowhere'],
    [call, 'use(outer.Inner, "', ')', 'nowhere'],
    [call, '/*', '', 'nowhere'],
    [call, '}', '', 'nowhere'],
    [call, 'use(outer', ')', '\n\tuse(outer)\n'],
    [call, 'use(outer.In', ')', '\n\tuse(outer.In)\n'],
    [call, '', '', '\n\t\n'],
    [call, '}\nfunc (T) mu() {', '', 'anywhere'],
    [field, 'mu sync.', '', 'nowhere'],
    [field, 'mu', '', 'anywhere'],
  ]) {
    it(`${JSON.stringify(text + closers)} in place of ${line}`, () => {
      const start = source.text.indexOf(line);
      const span = { start, end: start + line.length };
      const leeway = leewayOf(source, span, { text, closers });
      const edited = spliced(source.text, { ...span, text: text + closers });
      assert.equal(typeof leeway === 'string' ? leeway : edited.slice(leeway.start, leeway.end), wanted);
    });
  }
});

describe("the fuzzer's probes", () => {
  it('keep out of a function where `new` is a variable', () => {
    const source = new Source('package m\nfunc f(old, new int) {}\nfunc g() { _ = new(int) }\n');
    assert.equal(
      probesOf(source, new Random('1'), 8).reduce(spliced, source.text),
      'package m\nfunc f(old, new int) {}\nfunc g() {\n\t_ = new(1); _ = new(int) }\n',
    );
  });
});
