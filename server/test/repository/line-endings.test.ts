import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../scripts/project';

describe('line endings', () => {
  const git = (...parameters: string[]) => execFileSync('git', parameters, { cwd: root, encoding: 'utf8' });
  const listFiles = (...options: string[]) =>
    git('ls-files', '-z', ...options)
      .split('\0')
      .filter(Boolean);
  let scratch: string | undefined;

  before(function () {
    // A source archive has no Git data.
    if (!existsSync(join(root, '.git'))) this.skip();
    scratch = mkdtempSync(join(tmpdir(), 'lens-checkout-'));
  });
  after(() => scratch && rmSync(scratch, { recursive: true }));

  /** Checks every file out under these settings, and returns the folder. */
  function checkOut(autocrlf: string, eol: string): string {
    const folder = join(scratch, eol);
    const settings = ['-c', `core.autocrlf=${autocrlf}`, '-c', `core.eol=${eol}`];
    git(...settings, 'checkout-index', '--all', `--prefix=${folder}/`);
    return folder;
  }

  it('are the same under the settings of Git for Windows, as is every other byte', () => {
    const [windows, linux] = [checkOut('true', 'crlf'), checkOut('false', 'lf')];
    const files = listFiles();
    assert.ok(files.includes('.ci/run'));
    const differs = name => !readFileSync(join(windows, name)).equals(readFileSync(join(linux, name)));
    assert.deepEqual(files.filter(differs), []);
  });

  it('are LF in this clone', () => {
    assert.deepEqual(
      listFiles('--eol').filter(line => /^\S+\s+w\/(crlf|mixed)\s/.test(line)),
      [],
      'Some files have CRLF, so other tests will fail too. Save them with LF, or clone again.',
    );
  });
});
