import assert from 'node:assert/strict';
import { toTerminal } from '../../src/explain/terminal';
import { hoverAt } from '../../src/features/hover';
import { parseCounts } from '../../src/syntax/declaration';
import { openFixture } from '../support/fixture';

const source = `
type shape struct{ width int }
func (s *shape) grow() { s.widen() }
func (s *shape) widen() { s.width++ }
type badge struct{ shape }
func use(t badge, p *shape) { t.‸grow(); p.‸grow() }
`;

describe('hoverAt', () => {
  const textsOf = (archive, detail) =>
    openFixture(archive).cursors.map(({ scope, offset }) => {
      const hover = hoverAt(scope, offset, { detail });
      return hover && toTerminal(hover.document);
    });

  it('spans the name', () => {
    const [{ scope, offset }] = openFixture(source).cursors;
    assert.deepEqual(hoverAt(scope, offset + 2, { detail: 'full' }).span, { start: offset, end: offset + 4 });
  });

  it('keeps only what happens when brief', () => {
    assert.deepEqual(textsOf(source, 'brief')[0].split('\n'), [
      'Pointer receiver · promoted from `shape`',
      '    (&t.shape).grow()',
      '`grow` changes `t.shape.width`. Go takes the address for you, because `t` is a variable.',
    ]);
  });

  it('can keep to where something is implicit, or be off', () => {
    assert.deepEqual(textsOf(source, 'implicit'), [textsOf(source, 'full')[0], undefined]);
    assert.deepEqual(textsOf(source, 'off'), [undefined, undefined]);
  });

  it('parses no body but the caller, the method and what gets its receiver', () => {
    const [{ scope, offset }] = openFixture(source).cursors;
    const before = parseCounts.bodies;
    hoverAt(scope, offset, { detail: 'full' });
    assert.equal(parseCounts.bodies - before, 3);
  });

  it('stays short for a diamond 30 deep', () => {
    const levels = Array.from(
      { length: 30 },
      (_, n) =>
        `type d${n} struct{ l${n}; r${n} }\ntype l${n} struct{ d${n + 1} }\ntype r${n} struct{ d${n + 1} }\n`,
    );
    const [text] = textsOf(
      `${levels.join('')}type d30 int\nfunc (d30) M() {}\nfunc f(d d0) { d.‸M() }`,
      'full',
    );
    assert.match(text, /by 1,073,741,824 paths of depth 60/);
    assert.equal(text.split('\n').length, 6);
  });

  it('answers or stays silent at every offset of code that is being typed', () => {
    const text = source.replaceAll('‸', '');
    let answers = 0;
    for (let cut = 1; cut < text.length; cut += 7) {
      const scope = openFixture(text.slice(0, cut) + text.slice(cut + 3)).scope();
      for (let offset = 0; offset <= scope.file.text.length; offset++)
        if (hoverAt(scope, offset, { detail: 'full' })) answers++;
    }
    assert.ok(answers > 0);
  });
});
