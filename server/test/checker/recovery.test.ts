import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { mergeSettings } from '../../src/features/config/configuration';
import { diagnose } from '../../src/features/diagnostics';
import { openFixture } from '../support/fixture';
import { languageFixtures } from './language-fixtures';
import { answersIn, methodSelectors } from './selectors';

const around = (broken: string): string => `package main

type Inner struct{}

func before(o Outer) { o.Early() }

func (*Inner) Early() {}

${broken}

type Outer struct{ Inner }

func (*Inner) Late() {}

func after(o Outer) { o.Late() }

var _ interface{ Late() } = &Outer{}
`;

describe('code being typed', () => {
  const breakages = {
    'an unclosed brace': 'func f() {\n\tif true {\n}',
    'a brace too many': 'func f() {\n\t}\n}',
    'an unclosed parenthesis': 'func f() {\n\tg(1,\n}',
    'an unclosed parameter list': 'func f(a int',
    'an unclosed receiver': 'func (o *Outer',
    'an unclosed struct': 'type S struct {\n\ta int',
    'an unclosed group': 'var (\n\ta = 1',
    'an unclosed string': 'func f() {\n\tg("a)\n}',
    'an unclosed rune': "func f() {\n\tg('a)\n}",
    'an unclosed raw string': 'func f() {\n\tg(`a)\n}',
    'an unclosed comment': 'func f() {\n\t/* a\n}',
    'an unclosed comment between declarations': '/* a',
    'a dangling dot': 'func f(o Outer) {\n\to.\n}',
    'a dangling dot at the top level': 'var v = Outer{}.',
    'a dangling operator': 'const c = 1 +',
    'a lone func': 'func',
    'a lone type': 'type',
    'a statement outside a function': 'x := 1',
    'merge markers around functions': '<<<<<<< HEAD\nfunc f() {}\n=======\nfunc f(int) {}\n>>>>>>> other',
    'merge markers around a header': '<<<<<<< HEAD\nfunc f() {\n=======\nfunc f(int) {\n>>>>>>> other\n}',
    'merge markers in a body': 'func f() {\n<<<<<<< HEAD\n\tif a {\n=======\n\tif b {\n>>>>>>> other\n\t}\n}',
  };
  for (const [name, broken] of Object.entries(breakages)) {
    it(`after ${name}, the other declarations resolve and nothing is reported`, () => {
      const scope = openFixture(around(broken)).scope();
      assert.deepEqual(answersIn(scope), [
        '(*Inner).Early via Inner, address',
        '(*Inner).Late via Inner, address',
      ]);
      assert.ok(scope.file.damaged || scope.file.declarations.some(each => each.damaged));
      assert.deepEqual(finish(diagnose(scope, mergeSettings())), []);
    });
  }

  it('a function resolves up to the place where it is being typed', () => {
    for (const rest of ['o.\n}', 'if true {\n}', 'g(\n}', '']) {
      const scope = openFixture(around(`func f(o *Outer) {\n\to.Early()\n\t${rest}`)).scope();
      assert.equal(answersIn(scope)[1], '(*Inner).Early via Inner, address', rest);
    }
  });

  it('a broken declaration of a name does not let an outer one show through', () => {
    const scope = openFixture(around('var o Outer\n\nfunc f() {\n\to := ]\n\to.Early()\n}')).scope();
    const declarations = scope.file.declarations.filter(({ names }) => names[0].text === 'f');
    assert.deepEqual(methodSelectors(scope, declarations), []);
  });
});

describe('files as people save them', () => {
  const variants: Record<string, (text: string) => string> = {
    'a byte order mark': text => text.replace(/^package /gm, '\uFEFFpackage '),
    CRLF: text => text.replaceAll('\n', '\r\n'),
    'emoji before the code': text => text.replace(/^(\t|func )/gm, '/* 😀é世 */ $1'),
    'no indentation and no final newline': text => text.replace(/^\t+/gm, '').trimEnd(),
  };
  for (const [name, save] of Object.entries(variants)) {
    it(`${name} changes no answer`, () => {
      for (const { archive } of languageFixtures) {
        assert.deepEqual(
          answersIn(openFixture(save(archive)).scope()),
          answersIn(openFixture(archive).scope()),
        );
      }
    });
  }
});
