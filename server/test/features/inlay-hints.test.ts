import assert from 'node:assert/strict';
import { readSettings } from '../../src/features/config/settings';
import { inlayHintsIn } from '../../src/features/inlay-hints';
import { openFixture } from '../support/fixture';

const source = `package main

import "testing"

type base struct{ n int }

func (b *base) grow() {}

type box struct{ base }

type suite struct{ *testing.T }

func first(a, b box, t *testing.T, s suite) {
	a.n++
	a.grow()
	b.grow()
	a.grow()
	t.Fatal()
	s.Fatal()
}

func second(a box) { a.grow() }
`;

function hints(written?: object, from = 0) {
  const scope = openFixture(source).scope();
  const found = inlayHintsIn(
    scope,
    { start: from, end: source.length },
    readSettings(written).settings.inlayHints,
  );
  const places = found.map(
    ({ offset, parts }) => `${scope.file.lines.lineAt(offset) + 1} ${parts.map(({ text }) => text).join('')}`,
  );
  return { found, places };
}

describe('inlay hints', () => {
  it('show a method’s path once in a function, and only the part that can be written', () => {
    assert.deepEqual(hints().places, ['15 .base', '16 .base', '19 .T', '22 .base']);
  });

  it('do not depend on where the view begins', () => {
    assert.deepEqual(hints(undefined, source.indexOf('b.grow')).places, ['16 .base', '19 .T', '22 .base']);
  });

  it('show fields on request', () => {
    assert.deepEqual(hints({ inlayHints: { fields: true, paths: false } }).places, ['14 .base']);
  });

  it('explain themselves, and lead to the embedded field', () => {
    const [{ tooltip, parts }] = hints().found;
    assert.equal(tooltip, 'grow comes from the embedded base.');
    assert.equal(parts[1].site.span.start, source.indexOf('base }'));
  });
});
