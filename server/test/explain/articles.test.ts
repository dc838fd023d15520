import assert from 'node:assert/strict';
import { articleFor, indefinite } from '../../src/explain/articles';

describe('the article before a name', () => {
  it('goes by the sound', () => {
    for (const name of ['Item', 'errorWriter', 'Updater', 'HTTPError', 'X'])
      assert.equal(articleFor(name), 'an', name);
    for (const name of ['Cart', 'User', 'URL', 'Unit', 'Handler', 'TCPConn', '*Item'])
      assert.equal(articleFor(name), 'a', name);
  });

  it('comes with the name as code', () => {
    assert.equal(indefinite('Item'), 'an `Item`');
  });
});
