import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { discardEdits, hoverText, open } from '../harness/documents';
import { eventually } from '../harness/eventually';

/** The tests run in the extension's own process, so the server is their child. */
function serverProcessId(): number {
  const found = execFileSync('pgrep', ['-P', String(process.pid), '-f', 'dist/server\\.js'], {
    encoding: 'utf8',
  });
  assert.match(found, /^\d+\n$/);
  return Number(found);
}

describe('a server that is killed', () => {
  afterEach(discardEdits);

  it('comes back', async function () {
    if (process.platform === 'win32') this.skip();
    const editor = await open('embedding.go', 't.‸grow()');
    await eventually(async () => assert.match(await hoverText(editor), /Pointer receiver/));
    const first = serverProcessId();
    process.kill(first, 'SIGKILL');
    await eventually(() => assert.notEqual(serverProcessId(), first));
    await eventually(async () => assert.match(await hoverText(editor), /Pointer receiver/));
  });
});
