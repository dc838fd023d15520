import assert from 'node:assert/strict';
import { terminalOptionsFor } from '../../src/cli/output';
import { Folder } from '../support/processes';
import { promoted } from '../support/samples';

describe('colour', () => {
  it('is for a terminal, unless the user or the terminal declines it', () => {
    const colourWith = env => terminalOptionsFor({ isTTY: true }, env).colour;
    const environments = [{}, { NO_COLOR: '' }, { NO_COLOR: '1' }, { TERM: 'dumb' }];
    assert.deepEqual(environments.map(colourWith), [true, true, false, false]);
  });

  it('is false, and not left open, for a stream that has no isTTY', () => {
    assert.deepEqual(terminalOptionsFor({}, {}), { colour: false });
  });

  it('stays out of a pipe in CI', () => {
    const folder = new Folder(promoted);
    folder.env.CI = 'true';
    assert.match(folder.run('explain', 'main.go:11:4').stdout, /^Pointer receiver · /);
  });
});
