import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nodeHost } from '../../src/workspace/node-host';
import { Workspace } from '../../src/workspace/workspace';
import { namesOf } from './machine';

describe('the real disk', () => {
  let root: string;
  before(() => (root = mkdtempSync(join(tmpdir(), 'workspace-'))));
  after(() => rmSync(root, { recursive: true }));

  it('follows links to files, and neither links to folders nor loops', function () {
    if (process.platform === 'win32') this.skip(); // Making links needs a privilege there.
    writeFileSync(join(root, 'go.mod'), 'module m\n');
    writeFileSync(join(root, 'a.go'), 'package m\n');
    writeFileSync(join(root, 'shared.txt'), 'package m\n');
    mkdirSync(join(root, 'folder.go'));
    symlinkSync('shared.txt', join(root, 'linked.go'));
    symlinkSync('loop.go', join(root, 'loop.go'));
    symlinkSync('.', join(root, 'again'));

    const workspace = new Workspace(nodeHost(join(__dirname, '../../stdlib')), { goroot: root });
    assert.deepEqual(
      workspace.match([], root).map(({ files }) => namesOf(files)),
      [['a.go', 'linked.go']],
    );
    assert.equal(workspace.whyUnreadable(join(root, 'loop.go')), 'it does not exist');
    assert.equal(workspace.standardLibrary.kind, 'shipped');
  });
});
