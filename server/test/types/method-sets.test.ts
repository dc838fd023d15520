// The conformance suite checks which methods are in a set. These check the evidence that go/types does not keep.
import assert from 'node:assert/strict';
import type { Member } from '../../src/types/embedding';
import { lookup } from '../../src/types/lookup';
import { methodSetsOf } from '../../src/types/method-set';
import { openFixture } from '../support/fixture';

const archive = `
  import "example.com/absent"
  type A struct{}
  type B struct{}
  func (A) Shared() {}
  func (B) Shared() {}
  func (*A) Grow() {}
  type Collides struct{ A; B }
  type Hides struct{ A; Grow int }
  type Open struct{ A; absent.Thing }
  func (Open) Own() {}`;

describe('method sets', () => {
  const { type, scope } = openFixture(archive);
  const setsOf = (name: string) => methodSetsOf(type(name), scope().viewpoint);
  const select = (typeName: string, name: string, addressable = true) =>
    lookup(type(typeName), { name, package: scope().package.source }, scope().viewpoint, addressable).kind;

  it('name the rivals of an ambiguous name', () => {
    const { ambiguous, methods } = setsOf('Collides');
    assert.deepEqual(
      ambiguous.map(({ rivals }) => rivals.map(route)),
      [['A.Shared', 'B.Shared']],
    );
    assert.deepEqual(
      methods.map(({ member }) => route(member)),
      ['A.Grow'],
    );
  });

  it('name what hides a method', () => {
    const { hidden } = setsOf('Hides');
    assert.deepEqual(
      hidden.map(({ member, by }) => [member, ...by].map(route)),
      [['A.Grow', 'Grow']],
    );
  });

  it('hold a pointer method only for what has an address', () => {
    assert.deepEqual(
      [select('Collides', 'Grow'), select('Collides', 'Grow', false)],
      ['found', 'needsPointer'],
    );
  });

  it('are incomplete from the depth of an embedded type that is not known', () => {
    const { methods, unknown } = setsOf('Open');
    assert.deepEqual(
      methods.map(({ member }) => route(member)),
      ['Own'],
    );
    assert.match(unknown.join(), /example\.com\/absent/);
    assert.deepEqual(
      ['Own', 'Shared', 'Other'].map(name => select('Open', name)),
      ['found', 'unknown', 'unknown'],
    );
  });
});

function route({ path, declared }: Member): string {
  return [...path.map(step => step.field.name), declared.name].join('.');
}
