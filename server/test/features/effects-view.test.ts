import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { effectsView } from '../../src/features/effects-view';
import { typeView } from '../../src/features/type-view';
import { openFixture } from '../support/fixture';

const source = `package main

import (
	"io"
	"sync"
	"testing"

	"example.com/m/lib"
)

type animal struct{ age, legs int }

func (a *animal) grow()    { a.age++ }
func (a animal) pretend()  { a.age = 1 }
func (a animal) count() int { return a.legs }

type collar struct{ size int }

func (c *collar) loosen() { c.size++ }

type dog struct {
	animal
	*collar
	io.Closer
	mu     sync.Mutex
	tricks map[string]int
	_      int
}

func (d *dog) birthday()             { d.grow() }
func (d *dog) learn()                { d.mu.Lock(); d.tricks["sit"] = 1; d.mu.Unlock() }
func (d *dog) tighten()              { d.size = 0 }
func (d *dog) later()                { go d.grow() }
func (d *dog) visit(walk func(*dog)) { walk(d) }
func (d *dog) known() int            { return len(d.tricks) }

type wrapped struct {
	lib.Box
	*testing.T
}
-- lib/lib.go --
package lib

type secret struct{ Shown, hidden int }

func (s *secret) Bump() { s.hidden++; s.Shown++ }

type Box struct {
	secret
	private int
}

func (b *Box) Clear() { b.private = 0 }
`;

function open(name: string) {
  const { scope, type } = openFixture(source);
  const { view, sites } = finish(effectsView(scope(), type(name)));
  const table = typeView(scope(), type(name)).view.groups.flatMap(group => group.rows);
  const rows = table.map(row => ({
    name: row.name.text,
    ...(view.rows.find(({ key }) => key === row.key) ?? assert.fail(`${row.key} has no effects`)),
  }));
  return {
    view,
    rows,
    lineAt(link: number | undefined) {
      const { file, span } = sites[link ?? -1];
      return file.textOf(file.lines.spanOf(file.lines.lineAt(span.start)));
    },
    users: (field: string) =>
      rows.flatMap(({ name, uses }) => {
        const kinds = uses.filter(use => view.fields[use.field].name === field).map(use => use.kind);
        return kinds.length > 0 ? `${name}: ${kinds.join(', ')}` : [];
      }),
  };
}

describe('the view of what methods do', () => {
  it('says it for each row of the table, and whether the caller sees a change', () => {
    assert.deepEqual(
      open('dog').rows.map(
        ({ name, change, text }) => `${name} ${change} ${text.map(run => run.text).join('')}`,
      ),
      [
        'birthday yes It changes d.animal.age.',
        'known no It only reads d.',
        'later maybe It does not change d itself. It starts a goroutine, and d.animal.age can change later.',
        'learn yes It changes the entries of d.tricks, holding d.mu.',
        'tighten yes It changes what d.collar points to.',
        'visit maybe It can change d: it passes d to walk, a function value.',
        'count no It only reads d.animal.',
        'grow yes It changes d.animal.age.',
        'pretend no It changes d.animal.age in the copy, which the caller does not see.',
        'loosen yes It changes d.collar.size.',
        'Close no ',
      ],
    );
  });

  it('links a field to the write, through a helper too', () => {
    const { rows, lineAt } = open('dog');
    const [{ text, uses }] = rows;
    assert.match(lineAt(text.find(run => run.text === 'd.animal.age')?.link), /a\.age\+\+/);
    assert.match(lineAt(uses[0].link), /a\.age\+\+/);
  });

  it('offers the type’s own fields, then the promoted ones', () => {
    assert.deepEqual(
      open('dog').view.fields.map(({ name }) => name),
      ['animal', 'collar', 'Closer', 'mu', 'tricks', 'animal.age', 'animal.legs', 'collar.size'],
    );
  });

  it('finds who uses a promoted field, among own and promoted methods', () => {
    const { users } = open('dog');
    assert.deepEqual(users('animal.age'), [
      'birthday: writes, reads',
      'later: writes, reads',
      'visit: may write, may read',
      'grow: writes, reads',
      'pretend: writes its copy of',
    ]);
    assert.deepEqual(users('animal.legs'), ['visit: may write, may read', 'count: reads']);
  });

  it('tells an embedded pointer from what it points to', () => {
    const { users } = open('dog');
    assert.deepEqual(users('collar'), [
      'tighten: writes through, reads',
      'visit: may write, may read',
      'loosen: writes through, reads',
    ]);
    assert.deepEqual(users('collar.size'), [
      'tighten: writes, may read',
      'visit: may write, may read',
      'loosen: writes, reads',
    ]);
  });

  it('counts an embedded interface’s method as a call of that field', () => {
    assert.deepEqual(open('dog').users('Closer'), ['visit: may write, may read', 'Close: calls']);
  });

  it('names no private field of another package', () => {
    const { view, rows, users } = open('wrapped');
    assert.deepEqual(
      view.fields.map(({ name }) => name),
      ['Box', 'T', 'Box.Shown'],
    );
    assert.deepEqual(users('Box.Shown'), ['Bump: writes, reads']);
    const names = rows.flatMap(({ text }) => text.filter(run => run.kind === 'code').map(run => run.text));
    assert.deepEqual(
      names.filter(name => /^\w\.(.*\.)?[a-z]/.test(name)),
      [],
    );
  });

  it('pauses for each method', () => {
    const { scope, type } = openFixture(source);
    let pauses = 0;
    const { view } = finish(effectsView(scope(), type('dog')), () => pauses++);
    assert.ok(pauses >= view.rows.length);
  });
});
