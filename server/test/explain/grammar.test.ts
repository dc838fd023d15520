import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import { methodSetReport } from '../../src/features/method-set-report';
import { openFixture } from '../support/fixture';

const grammarPath = join(__dirname, '../../../syntaxes/method-set.tmLanguage.json');

const source = `
type base struct{}
func (*base) größe(m map[int]int) {}
func (base) name() {}
func (base) Close() {}
type shape struct{ base }
type file struct{ base2 }
type base2 struct{}
func (base2) Close() {}
type badge struct{ shape; file }
func (badge) name[T any]() {}
`;

describe('the method-set grammar', () => {
  let grammar;
  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const registry = new Registry({
      onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
      loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(grammarPath, 'utf8'), grammarPath)),
    });
    grammar = await registry.loadGrammar('source.go-method-set');
  });

  it('colours each part of a real report', () => {
    const fixture = openFixture(source);
    const lines = methodSetReport(fixture.scope(), fixture.type('badge')).split('\n').filter(Boolean);
    const scoped = line =>
      grammar
        .tokenizeLine(line, INITIAL)
        .tokens.filter(({ scopes }) => scopes.length > 1)
        .map(({ startIndex, endIndex, scopes }) => {
          const text = line.slice(startIndex, endIndex).trim().replace(/ +/g, ' ');
          return `${text} ⟨${scopes.at(-1).replace('.go-method-set', '')}⟩`;
        })
        .join(' ');
    assert.deepEqual(lines.map(scoped), [
      'Method sets of ⟨markup.heading⟩ badge ⟨entity.name.type⟩',
      'T ⟨variable.parameter⟩ badge ⟨entity.name.type⟩ 1 ⟨constant.numeric⟩',
      '*T ⟨variable.parameter⟩ *badge ⟨entity.name.type⟩ 2 ⟨constant.numeric⟩',
      'Methods ⟨markup.heading⟩',
      'T *T Name Receiver Declared on Path Signature ⟨comment.line.columns⟩',
      '- ⟨comment.absent⟩ ✓ ⟨markup.inserted⟩ größe ⟨entity.name.function⟩ pointer ⟨storage.modifier⟩ ' +
        'base ⟨entity.name.type⟩ shape → base ⟨variable.other.property⟩ func ⟨keyword.other⟩ map ⟨keyword.other⟩',
      '✓ ⟨markup.inserted⟩ ✓ ⟨markup.inserted⟩ name ⟨entity.name.function⟩ value ⟨storage.modifier⟩ ' +
        'badge ⟨entity.name.type⟩ - ⟨comment.absent⟩ func ⟨keyword.other⟩ ' +
        '// generic: satisfies no interface ⟨comment.line.double-slash⟩',
      'Hidden ⟨markup.heading⟩',
      'shape.base.name ⟨markup.deleted⟩ `badge.name` ⟨markup.inline.raw⟩',
      'Ambiguous ⟨markup.heading⟩',
      'Close ⟨markup.deleted⟩ `shape.base.Close` ⟨markup.inline.raw⟩ `file.base2.Close` ⟨markup.inline.raw⟩',
    ]);
  });
});
