import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../../src/base/task';
import { findImplementers, findInterfaces, type Thoroughness } from '../../src/search/implementations';
import { parseCounts } from '../../src/syntax/declaration';
import { formatType } from '../../src/types/format';
import { isInterface } from '../../src/types/type-set';
import { compareSearches } from '../support/exhaustive-search';
import { openFixture, root } from '../support/fixture';

describe('the searches for implementers and interfaces', () => {
  function search(
    fixture: ReturnType<typeof openFixture>,
    name: string,
    thoroughness: Thoroughness = 'full',
  ) {
    const [scope, subject] = [fixture.scope(), fixture.type(name)];
    const find = isInterface(subject) ? findImplementers : findInterfaces;
    return finish(find(scope, subject, thoroughness)).map(
      ({ type, wanted, fit }) =>
        `${formatType(type, scope.qualifier)} ${formatType(wanted, scope.qualifier)} ${fit.kind}`,
    );
  }

  it('find just what trying every pair finds', () => {
    const archive = readFileSync(
      join(__dirname, '../../../test-fixtures/interfaces/satisfaction.txtar'),
      'utf8',
    );
    const { scope } = openFixture(archive);
    const subjects = [scope(), scope('sealed/sealed.go')].flatMap(each => [
      ...each.package.definedTypes(each.viewpoint),
    ]);
    const { pairs, faults } = compareSearches(scope(), subjects);
    assert.deepEqual(faults, []);
    assert.ok(pairs > 100);
  });

  it('parse no header of a type that lacks the names, and no body at all', () => {
    const others = Array.from(
      { length: 50 },
      (_, n) => `type T${n} struct{ a []int }\nfunc (T${n}) Other() {}\ntype I${n} interface{ M${n}() }`,
    );
    const fixture = openFixture(
      `type I interface{ Run() }\ntype job struct{}\nfunc (job) Run() {}\n-- other/other.go --\npackage other\n${others.join('\n')}`,
    );
    const before = { ...parseCounts };
    assert.deepEqual(search(fixture, 'I'), ['job I value']);
    assert.deepEqual(parseCounts, { headers: before.headers + 3, bodies: before.bodies });
  });

  it('instantiate a generic interface or type to fit, within its constraints', () => {
    const fixture = openFixture(`
      type Getter[T comparable] interface{ Get() T }
      type IntGetter interface{ Get() int }
      type counter struct{}
      func (counter) Get() int
      type list struct{}
      func (list) Get() []int
      type Box[T any] struct{}
      func (*Box[E]) Get() E`);
    assert.deepEqual(search(fixture, 'counter'), ['counter Getter[int] value', 'counter IntGetter value']);
    assert.deepEqual(search(fixture, 'list', 'brief'), []);
    assert.ok(search(fixture, 'IntGetter').includes('Box[int] IntGetter pointer'));
  });

  it('know the well-known interfaces, and the imports of other packages only when thorough', () => {
    const fixture = openFixture(`
      type sink struct{}
      func (sink) Error() string
      func (*sink) MarshalText() ([]byte, error)
      func (sink) RuntimeError()
      -- other/other.go --
      package other
      import _ "runtime"`);
    const brief = ['sink error value', 'sink encoding.TextMarshaler pointer'];
    assert.deepEqual(search(fixture, 'sink', 'brief'), brief);
    assert.ok(search(fixture, 'sink').includes('sink runtime.Error value'));
  });

  it('read the tests of other packages only when thorough', () => {
    const declare = (name: string) => `type ${name} int; func (${name}) M() {}`;
    const fixture = openFixture(`
      type I interface{ M() }
      -- main_test.go --
      ${declare('own')}
      -- external_test.go --
      package main_test; ${declare('external')}
      -- other/other_test.go --
      package other; ${declare('foreign')}`);
    const brief = ['own I value', 'main_test.external I value'];
    assert.deepEqual(search(fixture, 'I', 'brief'), brief);
    assert.deepEqual(search(fixture, 'I'), [...brief, 'other.foreign I value']);
  });

  it('cannot judge a type that embeds what is missing', () => {
    const fixture = openFixture(
      'package main\nimport "example.com/gone"\ntype I interface{ M() }\ntype T struct{ gone.Base }',
    );
    assert.deepEqual(search(fixture, 'I'), ['T I unknown']);
  });

  it('reach another module of the workspace that imports the interface', () => {
    const fixture = openFixture(`
      package m
      type Event struct{}
      type Sink interface{ Take(Event) }
      -- tools/go.mod --
      module example.com/tools
      go 1.27
      require example.com/m v0.0.0
      replace example.com/m => ../
      -- tools/tools.go --
      package tools
      import "example.com/m"
      type printer struct{}
      func (printer) Take(m.Event) {}`);
    assert.deepEqual(search(fixture, 'Sink'), ['tools.printer m.Sink value']);
  });

  it('follow edits', () => {
    const fixture = openFixture('type I interface{ M() }\n-- b.go --\ntype T struct{}\nfunc (T) M() {}');
    assert.deepEqual(search(fixture, 'I'), ['T I value']);
    fixture.workspace.setOverlay(
      `${root}/b.go`,
      'package main\ntype T struct{}\nfunc (*T) M() {}\ntype U struct{ *T }',
    );
    assert.deepEqual(search(fixture, 'I'), ['T I pointer', 'U I value']);
  });
});
