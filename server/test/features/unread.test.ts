import assert from 'node:assert/strict';
import { firstUnreadIn } from '../../src/features/unread';
import { SourceFile } from '../../src/syntax/source-file';

describe('a syntax notice', () => {
  const cases = {
    'a stray token': 'func f() {\n\tg()\n\tx := 1 2 // here\n\th()\n}',
    'an error below a bridged gap': 'func f() {\n\t_ = new(1)\n\tvar (a = 1)\n\tx := * / 2 // here\n}',
    'an open parenthesis': 'func f() {\n\tg()\n\th(1, // here\n\tk()\n}',
    'an open string': 'func f() {\n\tg()\n\th("a) // here\n}',
    'a forgotten brace': 'func f() {\n\tg()\n\tif ok { // here\n\t\tfor {\n\t\t}\n}',
    'a field': 'type T struct {\n\ta int\n\tb int int // here\n}',
    'text between declarations': 'func f() {}\n\nx := 1 // here',
  };
  for (const [name, code] of Object.entries(cases)) {
    it(`points at ${name}`, () => {
      const file = new SourceFile('a.go', `package p\n\n${code}\n`);
      const { site } = firstUnreadIn(file);
      assert.match(file.textOf(file.lines.spanOf(file.lines.lineAt(site.span.start))), /\/\/ here$/);
    });
  }
});
