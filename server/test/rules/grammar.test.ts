import assert from 'node:assert/strict';
import { INITIAL, Registry } from 'vscode-textmate';
import injection from '../../../syntaxes/ignore-comment.tmLanguage.json';
import { onigLib } from '../support/oniguruma';

/** As much of a Go grammar as the injection meets. */
const host = {
  scopeName: 'source.go',
  patterns: [
    { name: 'comment.line.double-slash.go', begin: '//', end: '$' },
    { name: 'string.quoted.double.go', begin: '"', end: '"' },
  ],
};

describe('the ignore-comment grammar', () => {
  let coloured;
  before(async () => {
    const registry = new Registry({
      onigLib: onigLib(),
      loadGrammar: scope => Promise.resolve([host, injection].find(({ scopeName }) => scopeName === scope)),
      getInjections: () => [injection.scopeName],
    });
    const grammar = await registry.loadGrammar(host.scopeName);
    coloured = line =>
      grammar
        .tokenizeLine(line, INITIAL)
        .tokens.filter(({ scopes }) => scopes.at(-1).endsWith('.go-method-lens'))
        .map(
          ({ startIndex, endIndex, scopes }) =>
            `${line.slice(startIndex, endIndex)} ${scopes.at(-1).split('.')[0]}`,
        );
  });

  it('colours the directive and its rules, and leaves the reason a comment', () => {
    assert.deepEqual(coloured('f() //methodlens:ignore lost-write,nil-receiver on purpose'), [
      'methodlens:ignore keyword',
      'lost-write entity',
      ', punctuation',
      'nil-receiver entity',
    ]);
  });

  it('colours nothing that is no directive', () => {
    const lines = ['"//methodlens:ignore a"', '// See methodlens:ignore a', '//methodlens:ignored a'];
    assert.deepEqual(lines.flatMap(coloured), []);
  });
});
