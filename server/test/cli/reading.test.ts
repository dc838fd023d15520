import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cliPath, Folder } from '../support/processes';
import { promoted } from '../support/samples';

describe('the command line', () => {
  const folder = new Folder(promoted);

  it('lists calls', () => {
    assert.deepEqual(folder.json('calls'), [
      {
        file: 'main.go',
        line: 11,
        column: 4,
        name: 'grow',
        form: 'value',
        receiver: 'pointer',
        path: ['shape'],
        adjustment: 'address',
        declaration: { file: 'main.go', line: 5 },
      },
    ]);
    assert.equal(
      folder.run('calls', '.').stdout,
      'main.go:11:4: grow: pointer receiver, through shape, implicit &\n',
    );
  });

  it('lists method sets', () => {
    const grow = {
      name: 'grow',
      receiver: 'pointer',
      path: ['shape'],
      inValueSet: false,
      inPointerSet: true,
    };
    assert.deepEqual(folder.json('methodset', '--type', 'badge'), [
      { package: 'example.com/m', type: 'badge', complete: true, methods: [grow] },
    ]);
    assert.match(
      folder.run('methodset').stdout,
      /^Method sets of main\.shape$.*^Method sets of main\.badge$/ms,
    );
  });

  it('explains one place or several', () => {
    assert.match(folder.run('explain', 'main.go:11:4').stdout, /Go calls it as `\(&t\.shape\)\.grow\(\)`/);
    assert.match(
      folder.run('explain', 'main.go:11:4', '--detail', 'full').stdout,
      /^Pointer receiver.*\n +\(&t\.shape\)\.grow\(\)/,
    );
    assert.deepEqual(
      folder.json('explain', 'main.go:11:5', 'main.go:7:6').map(({ name, column }) => [name, column]),
      [
        ['grow', 4],
        ['badge', 6],
      ],
    );
  });

  it('says so where there is nothing to explain', () => {
    const { status, stdout, stderr } = folder.run('explain', 'main.go:1:1');
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /main\.go:1:1: there is no method/);
  });

  it('counts columns in bytes', () => {
    const wide = new Folder(promoted.replace('\tt.grow()', '\t/* 🙂 */ t.grow()'));
    assert.equal(wide.json('calls')[0].column, 15);
    assert.equal(wide.json('explain', 'main.go:11:15')[0].name, 'grow');
  });

  it('follows --tags', () => {
    const tagged = new Folder(
      `${promoted}-- extra.go --\n//go:build extra\n\npackage main\n\ntype extra int\n`,
    );
    const names = (...flags: string[]) => tagged.json('methodset', ...flags).map(({ type }) => type);
    assert.deepEqual(names(), ['shape', 'badge']);
    assert.deepEqual(names('--tags', 'other,extra'), ['extra', 'shape', 'badge']);
  });

  it('falls back to the shipped library with a notice', () => {
    const lost = new Folder('import "strings"\nfunc f(b *strings.Builder) { b.Reset() }');
    lost.env.GOROOT = lost.root;
    const { status, stdout, stderr } = lost.run('calls', '--format', 'json');
    assert.equal(status, 0);
    assert.equal(JSON.parse(stdout).declaration, null);
    assert.match(stderr, /holds no Go/);
  });

  for (const [parameters, message] of [
    ['frobnicate', /unknown command/],
    ['calls --format sarif', /Allowed choices/],
    ['check --rule nothing', /lost-write/],
    ['check --severity loud', /Allowed choices/],
    ['calls ./absent', /absent/],
    ['explain main.go', /not FILE:LINE:COL/],
    ['explain main.go:99:1', /no line 99/],
    ['explain main.go:1:99', /only 12 bytes/],
    ['explain absent.go:1:1', /does not exist/],
    ['methodset --type absent', /No defined type is named absent/],
    ['receivers pointer .', /--type/],
  ] as const) {
    it(`rejects \`${parameters}\``, () => {
      const { status, stdout, stderr } = folder.run(...parameters.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('names the encoding of a file that Go cannot read', () => {
    const wide = new Folder(promoted);
    wide.write('wide.go', Buffer.from('\uFEFFpackage main\n', 'utf16le'));
    const { status, stderr } = wide.run('check');
    assert.equal(status, 2);
    assert.match(stderr, /wide\.go.*UTF-16/);
  });

  it('says which code it had to pass over', () => {
    const deep = `var x = ${'('.repeat(2000)}1${')'.repeat(2000)}`;
    const long = `var y = []int{${'1,'.repeat(2_000_000)}}`;
    const broken = new Folder(
      `${promoted}-- a.go --\n\nfunc f() { if }\n-- b.go --\n\n\n${deep}\n-- c.go --\n\n${long}\n`,
    );
    for (const command of ['check', 'calls']) {
      const notices = broken.run(command).stderr.trim().split('\n');
      assert.equal(notices.length, 3);
      assert.match(notices[0], /a\.go:2:12: This has a syntax error/);
      assert.match(notices[1], /b\.go:3:1006: This nests deeper than the limit of 1000 levels/);
      assert.match(notices[2], /c\.go:2:5: This is longer than the limit of 4,000,000 characters/);
    }
  });

  it('spells out terminal escapes in file names', function () {
    if (process.platform === 'win32') this.skip();
    const odd = new Folder('');
    odd.write('a\u001b[2J\u009b.go', promoted);
    assert.match(odd.run('calls').stdout, /^a\\u001b\[2J\\u009b\.go:11:4/);
    assert.match(odd.run('calls', '--format', 'json').stdout, /^[ -~]+\n$/);
  });

  it('ends quietly when its reader leaves', async () => {
    const long = new Folder(promoted.replace('\tt.grow()\n', '\tt.grow()\n'.repeat(5000)));
    const child = spawn(process.execPath, [cliPath, 'calls', '--format', 'json'], {
      cwd: long.root,
      env: long.env,
    });
    let errors = '';
    child.stderr.on('data', chunk => (errors += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual([(await once(child, 'close'))[0], errors], [0, '']);
  });
});
