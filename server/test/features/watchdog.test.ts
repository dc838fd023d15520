import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { Lens } from '../../src/features/lens';
import { rules } from '../../src/rules';
import { runWithin } from '../../src/workspace/time-limit';
import { start } from '../lsp/client';
import { openFixture, root } from '../support/fixture';
import { Folder } from '../support/processes';

const source = `package main

type T struct{ n int }

func (t T) Stuck() { t.n = 1; _ = "spin here" }

func (t T) Other() { t.n = 2 }

func main() { T{}.Other() }
`;

function spin(): never {
  for (;;);
}

describe('the watchdog', function () {
  this.timeout(60_000);
  const path = `${root}/main.go`;

  /** Its clock runs five times as fast. */
  function openLens() {
    const failures: string[] = [];
    const limits: number[] = [];
    const { host } = openFixture(source);
    host.runWithin = (milliseconds, work) => {
      const outcome = runWithin(milliseconds / 5, work);
      if (outcome.kind === 'stopped') limits.push(milliseconds);
      return outcome;
    };
    const lens = new Lens(host, (doing, error) => failures.push(`${doing}: ${error}`));
    const reportedLines = () =>
      finish(lens.diagnostics(path)).map(
        ({ span }) => lens.workspace.file(path).lines.lineAt(span.start) + 1,
      );
    return { lens, failures, limits, reportedLines };
  }

  it('sets aside the declaration on which a rule loops, until it is edited', () => {
    const { lens, failures, limits, reportedLines } = openLens();
    const rule = rules.find(({ id }) => id === 'copied-lock');
    const { check } = rule;
    rule.check = checker => (checker.textOf(checker.declaration).includes('spin here') ? spin() : []);
    try {
      assert.deepEqual(reportedLines(), [7]);
      assert.deepEqual(reportedLines(), [7]);
      assert.equal(failures.length, 1);
      assert.match(failures[0], /`Stuck` at \/m\/main\.go:5 was stopped after 5 s/);

      lens.workspace.setOverlay(path, source.replace('spin here', 'spin here still'));
      assert.deepEqual(reportedLines(), [7]);
      assert.deepEqual(limits.slice(0, 2), [5000, 500]);

      lens.workspace.setOverlay(path, source.replace('spin here', 'mended'));
      assert.deepEqual(reportedLines(), [5, 7]);
    } finally {
      rule.check = check;
    }
  });

  it('gives up a question that loops outside any declaration, and answers the next', () => {
    const { lens, failures, reportedLines } = openLens();
    assert.equal(lens.ask('guessing', path, spin), undefined);
    assert.deepEqual(failures, [`guessing in ${path}: the work was stopped after 5 s.`]);
    assert.deepEqual(reportedLines(), [5, 7]);
  });

  it('gives more time to work that only waits, and reports nothing', () => {
    const { lens, failures, limits } = openLens();
    const wait = () =>
      limits.length > 0 ? 'answered' : Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    assert.equal(lens.ask('reading', path, wait), 'answered');
    assert.deepEqual(failures, []);
  });

  /** Its processes loop in the middle of parsing one body, with the parser's own code on the stack. */
  function faultyFolder() {
    const folder = new Folder(source);
    folder.write(
      'fault.cjs',
      `const { slice } = String.prototype;
      String.prototype.slice = function (...given) {
        while (this.startsWith('func _(){') && this.includes('spin here'));
        return slice.apply(this, given);
      };`,
    );
    folder.env.NODE_OPTIONS = `--require ${JSON.stringify(folder.path('fault.cjs'))}`;
    return folder;
  }

  it('has the command line skip the declaration, say so and exit 2', () => {
    const { status, stdout, stderr } = faultyFolder().run('check');
    assert.match(stdout, /^main\.go:7:\d+: warning: .*\(lost-write\)\n$/);
    assert.match(stderr, /`Stuck` at .*main\.go:5 was stopped after 5 s\. That declaration is skipped/);
    assert.equal(status, 2);
  });

  it('keeps the server answering, and names the declaration in its log', async () => {
    const client = await start(faultyFolder());
    try {
      await client.open('main.go');
      const diagnostics = await client.diagnostics('main.go');
      assert.deepEqual(
        diagnostics.map(({ range }) => range.start.line + 1),
        [7],
      );
      assert.match((await client.next('window/logMessage')).message, /`Stuck` at .*main\.go:5/);
      assert.match(await client.hover('main.go', 'Other'), /Value receiver/);
    } finally {
      client.stop();
    }
  });
});
