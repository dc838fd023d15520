import assert from 'node:assert/strict';
import { typeAt, typeChoices, typeNamed } from '../../src/features/type-choice';
import { formatType } from '../../src/types/format';
import { openFixture } from '../support/fixture';

const archive = `package main
import buffers "bytes"
type ‸list[T any] struct{ ‸next *list[T]; ‸buffers.‸Buffer }
type reader interface{ ‸read() }
type alias = list[int]
func (‸l *list[T]) ‸size() int { return 0 }
func ‸use(p *‸list[int], all []‸alias) {
	‸p.‸size()
	_ = all[0].‸next
	_ = p.‸String
	_ = ‸undeclared
	‸return
}
-- other.go --
type other int
-- other_test.go --
type mock int
-- sub/sub.go --
package sub
type hidden int
`;

describe('choosing a type', () => {
  const nameOf = type =>
    type ? formatType(type, owner => (owner.name === 'main' ? undefined : owner.name)) : '-';

  it('takes the type at the cursor, without its star', () => {
    assert.deepEqual(
      openFixture(archive).cursors.map(({ scope, offset }) => nameOf(typeAt(scope, offset))),
      [
        ...['list[T]', 'list[T]', 'bytes.Buffer', 'bytes.Buffer', 'reader', 'list[T]', 'list[T]'],
        ...['-', 'list[int]', 'list[int]', 'list[int]', 'list[int]', 'list[int]', 'list[int]', '-', '-'],
      ],
    );
  });

  it("lists the package's types, the file's own first", () => {
    const { scope } = openFixture(archive);
    const names = file => typeChoices(scope(file)).map(choice => choice.name);
    assert.deepEqual(names('other.go'), ['other', 'list', 'reader']);
    assert.deepEqual(names('other_test.go'), ['mock', 'list', 'reader', 'other']);
    assert.equal(nameOf(typeNamed(scope(), typeChoices(scope())[0].qualifiedName)), 'list[T]');
  });

  for (const [written, expected] of Object.entries({
    other: 'other',
    '*main.other': 'other',
    error: 'error',
    'buffers.Buffer': 'bytes.Buffer',
    'io.Reader': 'io.Reader',
    'net/http.Handler': 'http.Handler',
    'example.com/m/sub.hidden': 'sub.hidden',
    use: '-',
    'nowhere.T': '-',
    '.T': '-',
    '': '-',
  })) {
    it(`finds "${written}" as ${expected}`, () => {
      const scope = openFixture(archive).scope();
      assert.equal(nameOf(typeNamed(scope, written)), expected);
      assert.equal(nameOf(typeNamed(scope.package, written)), expected);
    });
  }
});
