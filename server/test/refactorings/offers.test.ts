import assert from 'node:assert/strict';
import { receiverActions, recommendedUnifications } from '../../src/refactorings/receivers/actions';
import { conventionalDirections, mayTakeValue } from '../../src/refactorings/receivers/directions';
import { selfInstance } from '../../src/types/substitution';
import { openFixture } from '../support/fixture';

const toPointers = 'Change all receivers of T to pointers';
const toValues = 'Change all receivers of T to values';

const struct = 'type T struct{ n int }';
const locked = 'import "sync"; type T struct{ mu sync.Mutex; n int }';
const reader = 'func (t T) get() int { return t.n }';
const pointerReader = 'func (t *T) peek() int { return t.n }';
const writer = 'func (t *T) set() { t.n = 1 }';
const lostWriter = 'func (t T) add() { t.n++ }';
const builder = 'func (t T) with(n int) T { t.n = n; return t }';

/** A `!` marks the preferred action. */
const titleOf = ({ title, preferred }) => (preferred ? `${title}!` : title);

function open(lines: string[], file = 'main.go') {
  const fixture = openFixture(`-- ${file} --\n${lines.join('\n')}`);
  const type = selfInstance(fixture.type('T', file));
  const methods = [...type.definition.methods(fixture.scope(file).viewpoint).values()];
  return { program: fixture.program, type, methods };
}

describe('the conventional receivers', () => {
  const cases: [string, string[], string[]][] = [
    ['a struct with a lock', [locked, reader], ['pointer']],
    ['a struct that a method changes', [struct, reader, writer], ['pointer']],
    ['a struct with a lost write', [struct, lostWriter], ['pointer']],
    ['a small struct with value methods', [struct, reader], ['value', 'pointer']],
    ['a small struct with as many of each', [struct, reader, pointerReader], ['pointer', 'value']],
    ['an array of 79 bytes', ['type T [79]byte', 'func (T) m() {}'], ['value', 'pointer']],
    ['an array of 80 bytes', ['type T [80]byte', 'func (T) m() {}'], ['pointer']],
    ['a slice', ['type T []int', 'func (t *T) size() int { return len(*t) }'], ['value']],
    ['a slice that a method replaces', ['type T []int', 'func (t *T) cut() { *t = nil }'], ['pointer']],
  ];
  for (const [name, lines, expected] of cases) {
    it(`of ${name}`, () => {
      const { program, type, methods } = open(lines);
      assert.deepEqual(conventionalDirections(program, type, methods), expected);
    });
  }

  it('let a method take a value only if no method needs the pointer', () => {
    const answers = [[], [writer]].map(others => {
      const { program, type, methods } = open([struct, pointerReader, ...others]);
      return mayTakeValue(program, type, methods[0]);
    });
    assert.deepEqual(answers, [true, false]);
  });
});

describe('the recommended change of receivers', () => {
  const recommended = (lines: string[], file?: string) => {
    const { program, type } = open(lines, file);
    return recommendedUnifications(program, type).map(titleOf);
  };
  const cases: [string, string[], string[]][] = [
    ['values alone', [struct, reader], []],
    ['pointers alone', [locked, writer, pointerReader], []],
    ['a builder beside a writer', [struct, builder, writer], []],
    ['a lost write', [struct, lostWriter], [toPointers]],
    ['a copied lock', [locked, reader], [toPointers]],
    ['a mix with a writer', [struct, reader, writer], [`${toPointers}!`]],
    ['a mix of readers', [struct, reader, pointerReader], [`${toPointers}!`, toValues]],
    ['a mix on a scalar', ['type T int', 'func (T) a() {}', 'func (*T) b() {}'], [`${toValues}!`]],
  ];
  for (const [name, lines, expected] of cases)
    it(`for ${name}`, () => assert.deepEqual(recommended(lines), expected));

  it('is not preferred where importers could break', () => {
    const exported = ['package p', struct, writer, 'func (t T) Get() int { return t.n }'];
    assert.deepEqual(recommended(exported, 'p/p.go'), [toPointers]);
    assert.deepEqual(recommended(exported, 'internal/p/p.go'), [`${toPointers}!`]);
    assert.deepEqual(recommended(['package p', struct, writer, reader], 'p/p.go'), [`${toPointers}!`]);
  });
});

describe('the offered changes of receivers', () => {
  const onName = (method: string) => method.replace(') ', ') ‸');
  const cases: [string, string[], string[]][] = [
    ['the only method', [struct, onName(reader)], [toPointers]],
    [
      'a reader beside a builder, where unifying would make a mix',
      [struct, onName(reader), builder],
      ['Give get a pointer receiver'],
    ],
    [
      'a lost write beside a builder',
      [struct, onName(lostWriter), builder],
      [toPointers, 'Give add a pointer receiver'],
    ],
    [
      'a builder',
      [struct, onName(builder)],
      ['Give with a pointer receiver', 'Give with a pointer receiver, and keep working on a copy'],
    ],
    [
      'a writer',
      [struct, onName(writer), pointerReader],
      [`${toValues}, which loses changes`, 'Give set a value receiver, which loses changes'],
    ],
    [
      'a reader beside a writer',
      [struct, writer, onName(pointerReader)],
      [`${toValues}, which loses changes`, 'Give peek a value receiver'],
    ],
    ['a slice type with value methods', ['type ‸T []int', 'func (t T) size() int { return len(t) }'], []],
    [
      'a slice type with a lost write',
      ['type ‸T []int', 'func (t T) add() { t = append(t, 1) }'],
      [toPointers],
    ],
    ['a local type', [struct, reader, 'func f() { type T struct{}; var _ ‸T }'], []],
    [
      'a type of another package',
      ['import "example.com/m/p"; var _ p.‸T', '-- p/p.go --', 'package p', struct, reader],
      [toPointers],
    ],
  ];
  for (const [name, lines, expected] of cases) {
    it(`on ${name}`, () => {
      const [{ scope, offset }] = openFixture(lines.join('\n')).cursors;
      assert.deepEqual(receiverActions(scope, offset).map(titleOf), expected);
    });
  }
});
