import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  code,
  counted,
  fromMessage,
  goBlock,
  listed,
  paragraph,
  say,
  toMessage,
} from '../../src/explain/document';
import { toMarkdown } from '../../src/explain/markdown';
import { messageToTerminal, toTerminal } from '../../src/explain/terminal';
import { hoverAt } from '../../src/features/hover';
import { methodSetReport } from '../../src/features/method-set-report';
import { typeAt } from '../../src/features/type-choice';
import { openFixture } from '../support/fixture';

const seeded = { seed: 1, numRuns: 300 };
const markup = [...'`*_[]()<>&\\!#-+|~ \n\r\x1b\x9b\u202ea1.', '```', '    ', 'www.', 'https://', 'command:'];
const hostileText = fc.array(fc.constantFrom(...markup), { maxLength: 20 }).map(parts => parts.join(''));

describe('phrases', () => {
  it('lists with a limit', () => {
    const list = letters =>
      toMessage(
        listed(
          [...letters].map(letter => say`${letter}`),
          3,
        ),
      );
    assert.deepEqual(['a', 'ab', 'abc', 'abcde'].map(list), [
      'a',
      'a and b',
      'a, b and c',
      'a, b and 3 more',
    ]);
  });

  it('counts', () => {
    assert.deepEqual(
      [1, 16, 1048576].map(n => counted(n, 'byte')),
      ['1 byte', '16 bytes', '1,048,576 bytes'],
    );
  });

  it('reads a message back as it was written', () => {
    fc.assert(
      fc.property(hostileText, message => toMessage(fromMessage(message)) === message),
      seeded,
    );
  });
});

describe('Markdown', () => {
  const urlOf = ({ kind, site }) => `${kind}:${site.file.path}#${site.span.start}`;
  const markdownAt = (archive, resolver?) => {
    const [{ scope, offset }] = openFixture(archive).cursors;
    return toMarkdown(hoverAt(scope, offset, { detail: 'full' }).document, resolver);
  };
  const plainCall = 'package main\ntype T int\nfunc (T) M() {}\nfunc f(t T) { t.‸M() }';

  it('links names to their declarations', () => {
    assert.deepEqual(markdownAt(plainCall, urlOf).split('\n\n'), [
      '**Value receiver** · in the method sets of [`T`](site:/m/main.go#18) and [`*T`](site:/m/main.go#18)',
      '[`M`](site:/m/main.go#33) works on a copy of `t` (8 bytes), and does not look at it.',
      '[Show method set](methodSet:/m/main.go#56) · [Go to declaration](site:/m/main.go#33)',
    ]);
  });

  it('leaves out links that the client cannot follow', () => {
    assert.equal(
      markdownAt(plainCall),
      '**Value receiver** · in the method sets of `T` and `*T`\n\n`M` works on a copy of `t` (8 bytes), and does not look at it.',
    );
  });

  it('has no links into the shipped library', () => {
    const markdown = markdownAt('import "sync"\nfunc f(m *sync.Mutex) { m.‸Lock() }', urlOf);
    assert.deepEqual(markdown.match(/\]\(\w+/g), ['](methodSet']);
  });

  it('keeps a file name inside its URL', () => {
    const markdown = markdownAt(`-- a) [b](command:c.go --\n${plainCall}`, urlOf);
    assert.ok(markdown.includes('(site:/m/a%29%20%5Bb%5D%28command:c.go#18)'), markdown);
  });

  it('keeps a struct tag inside its code span', () => {
    const markdown = markdownAt(
      'type T int\nfunc (T) M() {}\nfunc f(v struct{ T `[a](command:b)` }) { v.‸M() }',
    );
    assert.ok(markdown.includes('`` struct{ T `[a](command:b)` } ``'), markdown);
  });

  it('escapes all markup in text', () => {
    assert.equal(
      toMarkdown(paragraph(fromMessage('- `a[0]` <b>*c*</b> https://d'))),
      '\\- `a[0]` \\<b\\>\\*c\\*\\</b\\> https\\://d',
    );
    const leavesNoMarkup = (first, second) =>
      !/[`*_[\]<>&!#|~\p{Cc}]|^[-+ ]|^\d+[.)]|:\/\/|www\./u.test(
        toMarkdown(paragraph(say`${first}${second}`)).replace(/\\./g, 'x'),
      );
    fc.assert(fc.property(hostileText, hostileText, leavesNoMarkup), seeded);
  });

  it('fences code with more backticks than it holds', () => {
    const isFenced = markdown => {
      const [opening, ...inner] = markdown.match(/`+/g);
      return inner.pop() === opening && inner.every(run => run.length < opening.length);
    };
    fc.assert(
      fc.property(hostileText.filter(Boolean), text =>
        [paragraph(code(text)), goBlock(text)].every(document => isFenced(toMarkdown(document))),
      ),
      seeded,
    );
  });
});

describe('terminal text', () => {
  const controls = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

  it('colours code, or else marks it', () => {
    assert.equal(messageToTerminal('use `x`'), 'use `x`');
    assert.equal(messageToTerminal('use `x`', { colour: true }), 'use \x1b[36mx\x1b[39m');
  });

  it('spells out control characters', () => {
    assert.equal(messageToTerminal('a\x1b[2Jb\nc'), 'a\\u001b[2Jb\\u000ac');
    const render = text => toTerminal([...paragraph(say`${text}${code(text)}`), ...goBlock(text)]);
    fc.assert(
      fc.property(hostileText, text => !controls.test(render(text))),
      seeded,
    );
  });

  it('spells them out in a report too', () => {
    const [{ scope, offset }] = openFixture('var ‸v struct{ error "\\x1b[2J" }').cursors;
    const report = methodSetReport(scope, typeAt(scope, offset));
    assert.ok(report.includes('\\u001b[2J'), report);
    assert.doesNotMatch(report, controls);
  });
});
