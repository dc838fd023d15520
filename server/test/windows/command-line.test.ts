import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, openSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { cliPath, type Folder } from '../support/processes';
import { promoted } from '../support/samples';
import { download, lampFile, otherCase, twoPackages, usesDependency, windowsFolder } from './samples';

describe('the command line on Windows', () => {
  const toPointer = (pattern: string) => ['receivers', 'pointer', pattern, '--type', 'Lamp'];
  const placesIn = (output: string) => output.match(/^.+?:\d+:\d+(?=: )/gm);
  const namesIn = (folder: Folder) => readdirSync(folder.root, { recursive: true }).sort();
  const lamps = (count: number) =>
    Array.from({ length: count }, (_, index) => `p${1000 + index}\\lamp.go`).map(name => ({
      name,
      entry: `-- ${name} --\npackage p\ntype lamp struct{ lit bool }\nfunc (l lamp) on() { l.lit = true }\n`,
    }));

  /** Nothing but the receiver and its call may change: no line ending, and no file's name. */
  function assertFixes(folder: Folder, ...parameters: string[]): void {
    const [names, main, lamp] = [namesIn(folder), folder.read('main.go'), folder.read(lampFile)];
    const { status, stderr } = folder.run(...parameters);
    assert.equal(status, 0, stderr);
    assert.equal(folder.read('main.go'), main.replace('store.Lamp{}', '(&store.Lamp{})'));
    assert.equal(folder.read(lampFile), lamp.replace('l Lamp', 'l *Lamp'));
    assert.deepEqual(namesIn(folder), names);
  }

  it('runs on a disk that has drives and ignores case', () => {
    const folder = windowsFolder(promoted);
    assert.equal(process.platform, 'win32');
    assert.match(folder.root, /^[A-Z]:\\.* /);
    assert.match(folder.read('MAIN.GO'), /^package main\r\n/);
  });

  it('writes no colour to a file or a pipe', () => {
    const folder = windowsFolder(promoted);
    const command = ['explain', 'main.go:11:4'];
    const file = openSync(folder.path('out.txt'), 'w');
    const options = { cwd: folder.root, env: folder.env };
    spawnSync(process.execPath, [cliPath, ...command], { ...options, stdio: ['ignore', file, file] });
    closeSync(file);
    assert.match(folder.read('out.txt'), /^Pointer receiver · /);
    assert.ok(!folder.read('out.txt').includes('\x1b'));
    assert.equal(folder.run(...command).stdout, folder.read('out.txt'));
  });

  it('takes either slash, and a drive in either case', () => {
    const folder = windowsFolder(twoPackages);
    const lowerDrive = folder.root.replace(/^./, drive => drive.toLowerCase());
    for (const pattern of ['.\\...', 'internal/Store\\', `${lowerDrive}\\internal\\...`]) {
      const { status, stdout } = folder.run('check', pattern);
      assert.deepEqual([status, placesIn(stdout)], [1, [`${lampFile}:5:28`]], pattern);
    }
    assert.match(folder.run('explain', `${lowerDrive}\\main.go:6:15`).stdout, /^Value receiver/);
  });

  // In Wine, the product is installed on another drive than the folder.
  it('gives whole paths outside the working folder', () => {
    const folder = windowsFolder(twoPackages);
    const { stdout } = folder.runIn(dirname(cliPath), 'check', folder.path('...'));
    assert.deepEqual(placesIn(stdout), [`${folder.path(lampFile)}:5:28`]);
  });

  it('names files and packages as the disk does, in whatever case they were typed', () => {
    const folder = windowsFolder(twoPackages);
    for (const pattern of ['.\\INTERNAL\\store', '.\\Internal\\...', 'internal\\store\\LAMP.go']) {
      assert.deepEqual(placesIn(folder.run('check', pattern).stdout), [`${lampFile}:5:28`], pattern);
    }
    assert.equal(folder.json('explain', 'MAIN.GO:6:15')[0].file, 'main.go');
    assert.deepEqual(
      folder.json('methodset', '.\\INTERNAL\\store'),
      folder.json('methodset', '.\\internal\\Store'),
    );
  });

  it('plans alike from a working folder that was typed in another case', () => {
    const folder = windowsFolder(twoPackages);
    const planIn = (cwd: string) => folder.runIn(cwd, ...toPointer('.'));
    const store = folder.path('internal\\Store');
    const plan = planIn(store);
    assert.match(plan.stdout, /\(&store\.Lamp\{\}\).*^risky: /ms);
    assert.deepEqual(planIn(store.slice(0, 2) + otherCase(store.slice(2))), plan);
  });

  it('knows a test file by its name on disk', () => {
    const folder = windowsFolder(
      `${promoted}-- a_test.go --\npackage main\nfunc f(h helper) { h.grow() }\n-- b_test.go --\npackage main\ntype helper struct{ badge }\n`,
    );
    assert.match(folder.run('explain', 'A_TEST.GO:2:22').stdout, /^Pointer receiver/);
  });

  it('builds for Windows', () => {
    const method = (receiver: string) => `package main\nfunc (f ${receiver}) close() {}\n`;
    const folder = windowsFolder(
      `package main\ntype file int\nfunc f(x file) { x.close() }\n` +
        `-- file_windows.go --\n${method('*file')}-- other.go --\n//go:build !windows\n\n${method('file')}`,
    );
    assert.match(folder.run('explain', 'main.go:3:20').stdout, /^Pointer receiver/);
  });

  it('prints a diff with forward slashes and the line endings of the files', () => {
    const [{ diff }] = windowsFolder(twoPackages).json(...toPointer('.\\internal\\store'));
    assert.deepEqual(diff.match(/^--- .*/gm), ['--- a/internal/Store/lamp.go', '--- a/main.go']);
    assert.ok(diff.includes('\n+\t(&store.Lamp{}).SwitchOn()\r\n'));
  });

  it('writes a plan', () => {
    const folder = windowsFolder(twoPackages.replace('l.lit = true', ''));
    assertFixes(folder, ...toPointer('.\\INTERNAL\\store'), '--write');
  });

  it('fixes a file, and keeps its name and its byte order mark', () => {
    const folder = windowsFolder(twoPackages);
    folder.write(lampFile, `\uFEFF${folder.read(lampFile)}`);
    assertFixes(folder, 'check', '--fix', 'internal\\store\\LAMP.go');
  });

  it('changes no file when one is read-only', () => {
    const folder = windowsFolder(twoPackages);
    const [names, lamp] = [namesIn(folder), folder.read(lampFile)];
    chmodSync(folder.path('main.go'), 0o444);
    const { status, stderr } = folder.run('check', '--fix');
    assert.match(stderr, /No file was changed, because main\.go cannot be written/);
    assert.deepEqual([status, folder.read(lampFile), namesIn(folder)], [2, lamp, names]);
  });

  it('reads and writes paths of more than 260 characters', () => {
    const name = `${'long-folder-name\\'.repeat(16)}lamp.go`;
    const folder = windowsFolder(lamps(1)[0].entry.replace(/ \S+ /, ` ${name} `));
    assert.equal(folder.run('check', '--fix').status, 0);
    assert.match(folder.read(name), /\(l \*lamp\)/);
  });

  it('reads a module cache with escaped capitals, and never writes there', () => {
    const folder = windowsFolder(usesDependency);
    const cog = download(folder);
    const before = folder.read(cog);
    assert.match(folder.run('explain', 'main.go:7:4').stdout, /^Pointer receiver.*`\*cog\.Cog`/);
    const { stdout } = folder.run('check', '--fix', otherCase(cog).replace(/GO$/, 'go'));
    assert.match(stdout, /cog\.go:7:24: warning: /i);
    assert.equal(folder.read(cog), before);
  });

  it('follows go.work and replace with backslashes, and go env under APPDATA', () => {
    const folder = windowsFolder(
      `-- go.work --\ngo 1.27\nuse .\\app\n-- app/go.mod --\nmodule app\nrequire lib v0.0.0\nreplace lib => ..\\Lib\n` +
        `-- app/a.go --\npackage app\nimport "lib"\nfunc f(t lib.T) { t.M() }\n-- lib/go.mod --\nmodule lib\n` +
        `-- lib/t.go --\n//go:build extra\n\npackage lib\ntype T int\nfunc (t *T) M() {}\n` +
        `-- Roaming/go/env --\nGOFLAGS=-tags=extra\n`,
    );
    Object.assign(folder.env, { GOENV: '', AppData: folder.path('Roaming') });
    assert.match(folder.run('explain', 'app\\a.go:3:21').stdout, /^Pointer receiver/);
  });

  it('finds the standard library under Program Files', () => {
    const folder = windowsFolder('package main\nimport "only"\nfunc f(t only.T) { t.M() }\n');
    const goroot = `${folder.env.ProgramFiles}\\Go`;
    folder.write(`${goroot}\\VERSION`, 'go1.27.0\r\n');
    folder.write(`${goroot}\\src\\only\\t.go`, 'package only\ntype T int\nfunc (t *T) M() {}\n');
    assert.match(folder.run('explain', 'main.go:3:22').stdout, /^Pointer receiver/);
  });

  it('obeys ignore comments before CRLF, and excludes in any case', () => {
    const [first, second, third] = lamps(3);
    const folder = windowsFolder(
      `${first.entry.replace(/\n$/, ' //methodlens:ignore lost-write\n')}${second.entry}${third.entry}` +
        `-- .methodlens.json --\n{\n"exclude": ["P1001"]\n}\n`,
    );
    assert.deepEqual(placesIn(folder.run('check').stdout), [`${third.name}:3:22`]);
  });

  it('gives SARIF addresses that lead to the file', () => {
    const folder = windowsFolder(twoPackages);
    const [{ results, originalUriBaseIds }] = JSON.parse(
      folder.run('check', '--format', 'sarif').stdout,
    ).runs;
    const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
    assert.equal(uri, 'internal/Store/lamp.go');
    assert.equal(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), folder.path(lampFile));
  });

  it('keeps the order of files when several threads share them', () => {
    const files = lamps(250);
    const found = windowsFolder(files.map(({ entry }) => entry).join('')).json('check');
    assert.deepEqual(
      found.map(({ file }) => file),
      files.map(({ name }) => name),
    );
  });

  it('stops quietly when its reader leaves', async () => {
    const folder = windowsFolder(twoPackages);
    const child = spawn(process.execPath, [cliPath, 'check'], { cwd: folder.root, env: folder.env });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [1, '']);
  });
});
