import assert from 'node:assert/strict';
import { Workspace } from '../../src/workspace/workspace';
import { memoryHost } from '../support/memory-host';

describe('letter case on Windows', () => {
  function open() {
    const files = { 'C:\\m\\go.mod': 'module m\n', 'C:\\m\\internal\\Store\\a_test.go': 'package store\n' };
    const host = memoryHost(files, { platform: 'win32' });
    const workspace = new Workspace(host);
    workspace.setFolders(['C:\\M']);
    return { host, workspace };
  }

  it('is that of the disk, for a file and for an import path', () => {
    assert.equal(open().workspace.file('C:\\M\\INTERNAL\\store\\A_TEST.GO')?.isTest, true);
    const [{ source }] = open().workspace.match(['.\\INTERNAL\\store'], 'C:\\M');
    assert.equal(source.importPath, 'm/internal/Store');
  });

  it('is that of the editor, for a name that is not saved yet', () => {
    const { workspace } = open();
    workspace.setOverlay('C:\\M\\New\\Draft.go', 'package draft\n');
    assert.equal(workspace.file('C:\\M\\New\\Draft.go')?.path, 'C:\\m\\New\\Draft.go');
  });

  it('follows a rename that changes nothing else', () => {
    const { host, workspace } = open();
    const [from, to] = ['a_test.go', 'a_Test.go'].map(name => `C:\\m\\internal\\Store\\${name}`);
    assert.equal(workspace.file(from)?.isTest, true);
    host.rename(from, to);
    workspace.filesChanged([from, to]);
    assert.equal(workspace.file(to)?.isTest, false);
  });
});
