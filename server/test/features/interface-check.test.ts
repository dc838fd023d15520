import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { checkReport, checkView } from '../../src/features/interface-check';
import { interfaceChoices, interfaceNamed, interfacesCalled } from '../../src/features/interface-choice';
import { applyEdits } from '../../src/refactorings/plan';
import { pair } from '../../src/types/fit';
import { openFixture, root } from '../support/fixture';

describe('checking a type against an interface', () => {
  const report = (archive: string) => {
    const { scope, type } = openFixture(archive);
    return checkReport(scope(), pair(type('T'), type('I'), scope().viewpoint))
      .split('\n')
      .slice(0, -1);
  };

  it('gives each kind of verdict its reason', () => {
    const archive = `
      package main
      import "example.com/m/other"
      type I interface { A(); B(); C(int, string) error; D(); E(); F(); G(); other.Sealed }
      type left struct{}
      func (left) D()
      func (left) E()
      type right struct{}
      func (right) D()
      type T struct { left; right; E int }
      func (T) A()
      func (*T) B()
      func (T) C(int64, string) (int, error)
      func (T) F[P any]()
      func (T) g()
      func (T) seal()
      -- other/other.go --
      package other
      type Sealed interface{ seal() }`;
    assert.deepEqual(report(archive), [
      'Neither T nor *T implements I: C, D, E, F and 2 more are missing or wrong.',
      '  A     present',
      '  B     pointer receiver only. (*T).B needs a pointer, so pass a *T.',
      '  C     wrong signature. Change the signature of T.C.',
      '        want (int, string) error',
      '              ^^^',
      '        have (int64, string) (int, error)',
      '              ^^^^^           ^^^',
      '  D     ambiguous. left.D and right.D collide at depth 1. A method on T would fix this.',
      '  E     hidden by a field. The field T.E hides left.E. Rename the field.',
      '  F     generic. T.F has type parameters, so it satisfies no interface.',
      '  G     missing. There is g, which differs in case.',
      '  seal  unexported elsewhere. T.seal is not the method that the interface asks for. Only package other can declare this seal: embed a type from there that has it.',
    ]);
  });

  it('tells apart two packages of one name', () => {
    const lines = report(`
      package main
      import "example.com/m/a/v1"
      type I interface{ M(v1.Pod) }
      -- t.go --
      package main
      import "example.com/m/b/v1"
      type T struct{ Impl }
      type Impl struct{}
      func (Impl) M(v1.Pod)
      -- a/v1/v1.go --
      package v1
      type Pod struct{}
      -- b/v1/v1.go --
      package v1
      type Pod struct{}`);
    assert.match(
      lines.join('\n'),
      /want \("example.com\/m\/a\/v1".Pod\)[^]*have \("example.com\/m\/b\/v1".Pod\)/,
    );
  });

  it('blames the constraint where the methods are all there', () => {
    assert.match(
      report('type I interface{ ~int; M() }\ntype T string\nfunc (T) M()')[0],
      /does not allow this type/,
    );
  });

  for (const [title, archive, expected] of [
    [
      'Give M a value receiver',
      'type I interface{ M() }\ntype T struct{}\nfunc (t *T) M() {}\n',
      'func (t T) M() {}',
    ],
    [
      'Forward M to b.M',
      'type I interface{ M() }\ntype T struct{ a; b }\ntype a struct{}\ntype b struct{}\nfunc (a) M() {}\nfunc (b) M() {}\n',
      'func (t T) M() {\n\tt.b.M()\n}',
    ],
    [
      'Add M to T',
      'type T[E any] struct{}\n-- i.go --\npackage main\nimport "io"\ntype I interface{ M(t io.Reader) error }',
      'func (t2 *T[E]) M(t io.Reader) error {\n\tpanic("not implemented")\n}',
    ],
  ]) {
    it(`offers "${title}", after which the type fits`, () => {
      const { scope, type, workspace } = openFixture(`package main\n\n${archive}`);
      const check = () => checkView(scope(), type('T'), type('I'));
      const action = check().actions.find(each => each.title === title);
      assert.ok(action);
      const [text] = applyEdits(finish(action.plan()).edits).values();
      assert.ok(text.includes(expected), text);
      workspace.setOverlay(`${root}/main.go`, text);
      assert.equal(check().view.fit, expected.includes('*T') ? 'pointer' : 'value');
    });
  }

  it('offers no method that the package cannot declare', () => {
    const { scope, type } = openFixture(
      'package main\nimport "testing"\ntype I = testing.TB\ntype T struct{}',
    );
    const { rows } = checkView(scope(), type('T'), type('I')).view;
    assert.deepEqual(
      rows.filter(({ offers }) => offers.length === 0).map(({ name }) => name.text),
      ['private'],
    );
  });
});

describe('choosing an interface', () => {
  const archive = `
    type T struct{}
    type Own interface{ M() }
    -- a/a.go --
    package a
    import _ "go/ast"
    type Own interface{ M() }
    -- a/a_test.go --
    package a_test
    type helper interface{ M() }`;

  it('lists those nearby, each under a name that finds it again', () => {
    const { scope, type } = openFixture(archive);
    const choices = finish(interfaceChoices(scope(), type('T')));
    const names = choices.map(({ name }) => name);
    assert.equal(names[0], 'Own');
    for (const name of ['a.Own', 'a_test.helper', 'ast.Node', 'json.Marshaler', 'error'])
      assert.ok(names.includes(name), name);
    for (const { qualifiedName } of choices)
      assert.ok(finish(interfaceNamed(scope(), qualifiedName)), qualifiedName);
    assert.equal(finish(interfaceNamed(scope(), 'T')), undefined);
  });

  it('lists first those that the type implements, or nearly does', () => {
    const { scope, type } = openFixture(`
      type Far interface{ A(); B() }
      type Near interface{ Ring(times int) }
      type T struct{}
      func (T) Ring() {}
      func (*T) Error() string { return "" }`);
    const choices = finish(interfaceChoices(scope(), type('T'))).map(({ name, fit }) => `${name} ${fit}`);
    assert.deepEqual(choices.slice(0, 2), ['Near nearly', 'error pointer']);
    assert.equal(
      choices.find(choice => choice.endsWith('undefined')),
      'Far undefined',
    );
    assert.equal(choices.filter(choice => choice.startsWith('Near')).length, 1);
  });

  it('completes a short name without a file', () => {
    const { program, workspace } = openFixture(archive);
    const sources = workspace.match([], root).map(({ source }) => source);
    const called = (name: string) => interfacesCalled(program, sources, name);
    assert.deepEqual(called('Own'), ['example.com/m.Own', 'example.com/m/a.Own']);
    assert.deepEqual(
      ['ast.Node', 'json.Marshaler', 'net/rpc.ClientCodec', 'error', 'T', 'x.Y'].flatMap(called),
      ['go/ast.Node', 'encoding/json.Marshaler', 'net/rpc.ClientCodec', 'error'],
    );
    assert.deepEqual(workspace.missingImports, []);
  });
});
