import assert from 'node:assert/strict';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { Folder } from '../support/processes';
import { lostWrite, promoted } from '../support/samples';

describe('check', () => {
  const named = promoted.replace('(s *shape) grow() { s.', '(self *shape) grow() { self.');

  it('reports as text and JSON, with status 1', () => {
    const folder = new Folder(lostWrite);
    const { status, stdout } = folder.run('check');
    assert.equal(status, 1);
    assert.match(stdout, /^main\.go:5:28: warning: .*`l\.lit`.* \(lost-write\)\n$/);
    const [{ file, line, column, endLine, rule, severity }] = folder.json('check');
    assert.deepEqual(
      [file, line, column, endLine, rule, severity],
      ['main.go', 5, 28, 5, 'lost-write', 'warning'],
    );
  });

  it('keeps the order of files when several threads share them', () => {
    const names = Array.from({ length: 250 }, (_, index) => `p${1000 + index}/lamp.go`);
    const [lamp] = lostWrite.split('-- ');
    const folder = new Folder(names.map(name => `-- ${name} --\n${lamp}`).join(''));
    assert.deepEqual(
      folder.json('check').map(({ file }) => file.replace('\\', '/')),
      names,
    );
  });

  it('leaves out hints unless asked', () => {
    const folder = new Folder(named);
    assert.deepEqual(folder.run('check'), { status: 0, stdout: '', stderr: '' });
    assert.equal(folder.json('check', '--severity', 'hint')[0].rule, 'receiver-name');
  });

  it('reports the hints of a rule that is named, unless a severity is given too', () => {
    const folder = new Folder(named);
    assert.match(folder.run('check', '--rule', 'receiver-name').stdout, /hint: .*\(receiver-name\)\n$/);
    assert.equal(folder.run('check', '--rule', 'receiver-name', '--severity', 'info').stdout, '');
  });

  it('leaves out a mere suspicion unless hints are wanted', () => {
    const folder = new Folder(
      'package main\n\ntype final struct{ error }\n\nfunc giveUp(err error) error { return final{err} }\n',
    );
    const { status, stdout } = folder.run('check');
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(folder.run('check', '--severity', 'hint').stdout, /hint: .*\(hidden-interface\)/);
  });

  it('counts the missing imports that it does not list', () => {
    const noticesWith = (count: number) => {
      const names = Array.from({ length: count }, (_, index) => `p${index}`);
      const imports = names.map(name => `import ${name} "example.com/${name}"\n`).join('');
      const calls = names.map(name => `${name}.V.M()\n`).join('');
      return new Folder(`package main\n${imports}func main() {\n${calls}}\n`).run('calls').stderr;
    };
    assert.match(noticesWith(6), /1 more import is missing/);
    assert.match(noticesWith(7), /2 more imports are missing/);
  });

  it('runs the named rules, even those that the project turns off, but not on excluded files', () => {
    const folder = new Folder(`${lostWrite}-- .methodlens.json --\n{"rules": {"lost-write": "off"}}`);
    assert.equal(folder.run('check').status, 0);
    assert.equal(folder.run('check', '--rule', 'copied-lock').status, 0);
    assert.equal(folder.run('check', '--rule', 'lost-write', '--rule', 'copied-lock', '.').status, 1);
    folder.write('.methodlens.json', '{"exclude": ["main.go"], "colour": 1}');
    const { status, stderr } = folder.run('check', '--rule', 'lost-write');
    assert.equal(status, 0);
    assert.match(stderr, /`colour` is not a setting/);
  });

  it('writes SARIF that its schema accepts', () => {
    const folder = new Folder('');
    folder.write('a b#.go', lostWrite.split('-- ')[0] + 'func (l *lamp) off() { l.lit = false }\n');
    const log = JSON.parse(folder.run('check', '--format', 'sarif').stdout);
    // The schema's patterns are not valid in JavaScript's Unicode mode.
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(sarifSchema);
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    assert.equal(validate({ ...log, version: '3' }), false);

    const [{ results, tool }] = log.runs;
    assert.match(log.$schema, /^https:.*sarif-schema-2\.1\.0\.json$/);
    for (const { fullDescription } of tool.driver.rules) assert.match(fullDescription.text, /^.{200,1024}$/s);
    const { ruleIndex, locations } = results.find(({ ruleId }) => ruleId === 'lost-write');
    assert.equal(tool.driver.rules[ruleIndex].id, 'lost-write');
    assert.equal(locations[0].physicalLocation.artifactLocation.uri, 'a%20b%23.go');
  });

  it('applies safe fixes one after another, and checks again', () => {
    const folder = new Folder(
      `${lostWrite}\ntype fan struct{ on bool }\n\nfunc (f fan) start() { f.on = true }\n`,
    );
    const { status, stdout, stderr } = folder.run('check', '--fix');
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /Fixed 2 reports in 2 files/);
    assert.match(folder.read('main.go'), /func \(l \*lamp\) switchOn/);
    assert.match(folder.read('use.go'), /\(&lamp\{\}\)\.switchOn.*func \(f \*fan\) start/s);
  });

  it('leaves a fix that is not safe', () => {
    const source = 'package lamp\n\ntype Lamp struct{ lit bool }\n\nfunc (l Lamp) On() { l.lit = true }\n';
    const folder = new Folder(source);
    assert.equal(folder.run('check', '--fix').status, 1);
    assert.equal(folder.read('main.go'), source);
  });
});
