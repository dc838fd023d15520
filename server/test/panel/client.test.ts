// The parts of the panel that need neither an editor nor a browser.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { positionAfter } from '../../../client/src/panel/anchor';
import { readPageMessage } from '../../../client/src/panel/messages';
import { passesEffectFilter } from '../../../client/src/panel/view/narrowing';
import { Lines } from '../../src/syntax/positions';

describe('a message from the panel’s page', () => {
  it('keeps only the fields of its kind', () => {
    const open = { kind: 'open', part: 'type', edition: 1, index: 0 };
    assert.deepEqual(readPageMessage({ ...open, uri: 'file:///elsewhere' }), open);
  });

  it('is dropped when malformed', () => {
    const run = { kind: 'run', part: 'check', edition: 1, index: 0 };
    const malformed = [
      null,
      'ready',
      { kind: 'eval' },
      { kind: 'check' },
      { ...run, index: -1 },
      { ...run, index: 'length' },
      { ...run, part: '__proto__' },
    ];
    for (const message of malformed) assert.equal(readPageMessage(message), undefined);
  });
});

describe('the filter on what methods do', () => {
  const use = (field: number, changes: boolean) => ({ field, changes, kind: '', link: undefined });
  const row = (change: 'yes' | 'maybe' | 'no', ...uses: ReturnType<typeof use>[]) => ({
    key: '',
    text: [],
    change,
    uses,
  });
  const rows = [
    row('yes', use(0, true), use(1, false)),
    row('maybe', use(1, true)),
    row('no', use(0, false)),
    undefined,
  ];
  const passing = (onlyChanging: boolean, field?: number) =>
    rows.flatMap((each, index) => (passesEffectFilter(each, { onlyChanging, field }) ? index : []));

  it('keeps what changes or may change the receiver', () => {
    assert.deepEqual(
      [passing(false), passing(true)],
      [
        [0, 1, 2, 3],
        [0, 1],
      ],
    );
  });

  it('keeps what uses a field, or with the switch what changes that field', () => {
    assert.deepEqual([passing(false, 0), passing(true, 0), passing(true, 1)], [[0, 2], [0], [1]]);
  });
});

describe('the place of a type that has no name', () => {
  it('stays on its character through an edit before or after it', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\n'), maxLength: 6 });
    fc.assert(
      fc.property(text, text, text, text, fc.boolean(), (head, old, inserted, gap, markFirst) => {
        const around = (middle: string) =>
          markFirst ? `${head}X${middle}${gap}` : `${head}${middle}${gap}X`;
        const [before, after] = [around(old), around(inserted)];
        const [lines, start] = [new Lines(before), head.length + Number(markFirst)];
        const range = { start: lines.positionAt(start), end: lines.positionAt(start + old.length) };
        assert.deepEqual(
          positionAfter(lines.positionAt(before.indexOf('X')), range, inserted),
          new Lines(after).positionAt(after.indexOf('X')),
        );
      }),
      { seed: 1 },
    );
  });
});
