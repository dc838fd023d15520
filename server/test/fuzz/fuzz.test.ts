import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeFinding, type Finding } from '../../../scripts/fuzz/findings';
import { fuzz, type Extent } from '../../../scripts/fuzz/fuzz';
import type { Setup } from '../../../scripts/fuzz/setup';
import { root, tour } from '../../../scripts/project';
import { unpack } from '../support/fixture';
import { cliPath, Folder } from '../support/processes';

async function findingsOf(setup: Setup, extent: Extent): Promise<Finding[]> {
  const findings: Finding[] = [];
  for await (const outcome of fuzz(setup, extent)) findings.push(...outcome.findings);
  return findings;
}

describe('typing through the fixtures', function () {
  this.timeout(300_000);

  async function assertNoFindings({ root: folder, env }: Folder, edits: number): Promise<void> {
    const setup = { folder, build: dirname(cliPath), env, seed: 1, patienceSeconds: 30 };
    const findings = await findingsOf(setup, { edits });
    assert.equal(findings.map(each => describeFinding(each, folder, setup.seed)).join('\n\n'), '');
  }

  it('finds no fault in the tour', async () => {
    const folder = new Folder('');
    cpSync(tour, folder.root, { recursive: true });
    await assertNoFindings(folder, 1);
  });

  it('finds no fault in generic code', async () => {
    const folder = new Folder('');
    for (const name of ['generic-types', 'generic-methods', 'inference', 'grammar-gaps']) {
      const archive = readFileSync(join(root, 'test-fixtures', 'language', `${name}.txtar`), 'utf8');
      for (const [file, text] of Object.entries(unpack(archive))) folder.write(join(name, file), text);
    }
    await assertNoFindings(folder, 250);
  });
});

describe('the fuzzer, against a faulty server', () => {
  const text = `package main

type counter struct{ total int }

func (c *counter) add(amount int) int {
	c.total = max(c.total, min(amount, 10))
	return max(c.total, 0)
}
`;
  const folder = new Folder(`${text}-- other.go --\nvar shared counter\n`);
  const standIn = JSON.stringify(pathToFileURL(join(__dirname, 'stand-in.mjs')).href);
  const build = new Folder(`
-- server.js --
import(${standIn}).then(({ serve }) => serve());
-- cli.js --
import(${standIn}).then(({ check }) => check());
`).root;
  const setupWith = (fault: string, patienceSeconds = 15): Setup => ({
    folder: folder.root,
    build,
    env: { FAULT: fault },
    seed: 1,
    patienceSeconds,
  });

  for (const [fault, kind, detail] of [
    ['exit', 'crash', /status 3\nOut of memory/],
    ['log', 'internal error', /^Logged/],
    ['throw', 'internal error', /Thrown.*\nin reply to textDocument\/hover/],
    ['stale', 'stale answer', /the hover at main.go.*\nAfter the edits: .*Wrong.*\nA fresh server: .*Right/],
    ['error', 'error on incomplete code', /^rule: Wrong/],
    ['fix', 'error on incomplete code', /^rule: Wrong/],
    ['fix next door', 'error on incomplete code', /^rule: Wrong.\nAt other.go:1/],
    ['probe', 'answer changed by a probe', /Without probes: .*Right.*\nWith probes: .*Wrong/],
    ['notice', 'syntax notice on a probe', /This has a syntax error/],
  ] as const) {
    it(`reports "${kind}" for the fault "${fault}", and nothing else`, async () => {
      const findings = await findingsOf(setupWith(fault), { round: 1 });
      assert.deepEqual(
        findings.map(each => each.kind),
        [kind],
      );
      assert.match(findings[0].detail, detail);
    });
  }

  for (const [fault, awaited] of [
    ['spin', /textDocument\//],
    ['silence', /the diagnostics of/],
  ] as const) {
    it(`reports a hang for the fault "${fault}"`, async () => {
      const [{ kind, detail }] = await findingsOf(setupWith(fault, 3), { round: 1 });
      assert.equal(kind, 'hang');
      assert.match(detail, awaited);
    });
  }

  for (const fault of ['none', 'always an error', 'always a notice']) {
    it(`reports nothing for "${fault}"`, async () => {
      assert.deepEqual(await findingsOf(setupWith(fault), { round: 1 }), []);
    });
  }

  it('goes on with a new server after a breakdown, and replays a round alone', async () => {
    const [first, second] = await findingsOf(setupWith('exit'), { edits: 150 });
    assert.deepEqual([first.round, second.round], [1, 2]);
    assert.notEqual(first.text, second.text);
    const [replayed] = await findingsOf(setupWith('exit'), { round: 2 });
    assert.equal(replayed.text, second.text);
  });

  it('prints the edit and how to replay it, exits 1, and leaves the folder as it was', () => {
    const parameters = ['--import', 'tsx', 'scripts/fuzz/main.ts', folder.root, '--build', build];
    const { status, stdout } = spawnSync(process.execPath, [...parameters, '--edits', '1', '--seed', '7'], {
      cwd: root,
      env: { ...process.env, FAULT: 'log' },
      encoding: 'utf8',
    });
    assert.match(
      stdout,
      /^internal error in main.go\n {2}Logged.\n {2}@@ [^]*\n {2}[-+][^]*--seed 7 --round 1\n/,
    );
    assert.match(stdout, /in 1 round, \d+ s, 1 finding\.\n$/);
    assert.equal(status, 1);
    assert.equal(folder.read('main.go'), text);
  });
});
