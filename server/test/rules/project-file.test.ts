import assert from 'node:assert/strict';
import Ajv from 'ajv';
import fc from 'fast-check';
import schema from '../../../docs/methodlens.schema.json';
import { checkRuleSettings, mergeSettings, withOnlyRules } from '../../src/features/config/configuration';
import { ProjectFiles } from '../../src/features/config/project-file';
import { memoryHost } from '../support/memory-host';

function open(content, path = '/m/.methodlens.json', options = {}) {
  const host = memoryHost({ [path]: content }, options);
  const projects = new ProjectFiles(host);
  const level = (file = '/m/a.go', overrides = {}) =>
    projects.configurationFor(file, overrides).levels.get('mixed-receivers');
  return { host, projects, level };
}

function problemsOf(content) {
  const { projects, level } = open(content);
  level();
  return projects.problems.map(problem => problem.replace('/m/.methodlens.json: ', ''));
}

const loud = '{ "rules": { "mixed-receivers": "error" } }';

const ajv = new Ajv({ keywords: ['allowTrailingCommas'] });

describe('the project file', () => {
  it('is the nearest one at or above the package', () => {
    const { host, level } = open(loud);
    host.write('/m/inner/.methodlens.json', '{}');
    assert.deepEqual(
      ['/m/x/y/a.go', '/m/inner/x/a.go', '/n/a.go', 'Untitled-1'].map(file => level(file)),
      ['error', 'info', 'info', 'info'],
    );
  });

  it('gives way to settings that the user chose, and only to those', () => {
    const { level } = open(loud);
    const chosen = value =>
      checkRuleSettings({ rules: { 'mixed-receivers': value }, largeReceiverBytes: null });
    assert.equal(level('/m/a.go', chosen('hint').settings), 'hint');
    assert.equal(level('/m/a.go', chosen('default').settings), 'error');
    assert.deepEqual(chosen('default').problems, []);
  });

  it('follows changes on disk', () => {
    const { host, projects, level } = open('{}');
    assert.equal(level('/m/x/a.go'), 'info');
    host.write('/m/x/.methodlens.json', loud);
    assert.equal(projects.filesChanged(['/m/x/a.go']), false);
    assert.equal(projects.filesChanged(['/m/x/.methodlens.json']), true);
    assert.equal(level('/m/x/a.go'), 'error');
  });

  it('excludes files and whole folders', () => {
    const { level } = open('{ "exclude": ["./third_party/", "**/*_mock.go", "top*.go", "/", "!kept"] }');
    const excluded = ['third_party/x/a.go', 'a_mock.go', '.hidden/x/a_mock.go', 'top1.go'];
    const kept = ['x/third_party/a.go', 'third_party_not/a.go', 'x/top1.go', 'a.go'];
    assert.deepEqual(
      [...excluded, ...kept].filter(name => level(`/m/${name}`) === 'off'),
      excluded,
    );
  });

  it('matches an accent however it is spelled', () => {
    const { level } = open(JSON.stringify({ exclude: ['caf\u00e9', 'the\u0301'] }));
    assert.deepEqual([level('/m/cafe\u0301/a.go'), level('/m/th\u00e9/a.go')], ['off', 'off']);
  });

  it('follows Windows paths in any case', () => {
    const { level } = open('{ "exclude": ["Gen/*.go"] }', 'C:\\m\\.methodlens.json', { platform: 'win32' });
    assert.deepEqual([level('c:\\M\\gen\\a.go'), level('C:\\m\\a.go')], ['off', 'info']);
  });

  it('may have a byte order mark and CRLF, or be empty', () => {
    assert.equal(open(`\uFEFF${loud}\r\n`).level(), 'error');
    assert.deepEqual([...problemsOf(''), ...problemsOf('\uFEFF\r\n')], []);
  });

  it('may have comments and trailing commas, in UTF-8 or UTF-16', () => {
    const text =
      '// Ours.\r\n{ "rules": { "mixed-receivers": "error", /* why */ }, "exclude": ["café/**/*.go",], }\r\n';
    const encodings = [text, `\uFEFF${text}`].flatMap(each => [
      Buffer.from(each),
      Buffer.from(each, 'utf16le'),
      Buffer.from(each, 'utf16le').swap16(),
    ]);
    for (const bytes of encodings) {
      const { level } = open(bytes);
      assert.deepEqual([level(), level('/m/café/x/a.go'), problemsOf(bytes)], ['error', 'off', []]);
    }
    assert.deepEqual(problemsOf('// Nothing yet.\n'), []);
  });

  it('may be in a legacy encoding, which is named where it matters', () => {
    const commented = Buffer.from(`// Ren\xe9\n${loud}`, 'latin1');
    assert.deepEqual([open(commented).level(), problemsOf(commented)], ['error', []]);
    assert.match(problemsOf(Buffer.from('{ "exclude": ["café"] }', 'latin1'))[0], /legacy encoding/);
    assert.match(problemsOf(Buffer.from('fffe00007b0000007d000000', 'hex'))[0], /UTF-32 LE/);
  });

  it('says when it is no JSON object, and then applies nothing', () => {
    const broken = '{ "rules": { "mixed-receivers": "error" }\n  "exclude": [] }';
    assert.deepEqual(problemsOf(broken), ['It is not valid JSON: comma expected at line 2, column 3.']);
    assert.equal(open(broken).level(), 'info');
    assert.deepEqual(problemsOf('[]'), ['It must hold a JSON object.']);
    assert.deepEqual(problemsOf('['.repeat(100_000)), ['Its brackets nest too deeply.']);
  });

  it('names each bad key and value, as the schema does, and applies the rest', () => {
    const bad = [
      [{ rule: {} }, '`rule` is not a setting; the keys are $schema, rules, largeReceiverBytes, exclude.'],
      [{ exclude: 'gen' }, '`exclude` must be a list of glob patterns, not "gen".'],
      [{ largeReceiverBytes: '80' }, '`largeReceiverBytes` must be a whole number above 0, not "80".'],
      [{ rules: ['a'] }, '`rules` must be an object of rule ids and levels, not ["a"].'],
      [{ rules: { lostwrite: 'off' } }, '`rules.lostwrite` names no rule.'],
      [
        { rules: { 'lost-write': 'warn' } },
        '`rules.lost-write` must be one of off, hint, info, warning, error, not "warn".',
      ],
    ];
    for (const [content, problem] of bad) {
      assert.deepEqual(problemsOf(JSON.stringify(content)), [problem]);
      assert.equal(ajv.validate(schema, content), false);
    }
    assert.equal(
      open('{ "later": 1, "rules": { "later": "off", "mixed-receivers": "error" } }').level(),
      'error',
    );
  });

  it('survives any value and any pattern', () => {
    const pattern = fc.string({ unit: fc.constantFrom(...'a/*?.!@+()[]{},|\\-^$') });
    const content = fc.record({
      rules: fc.jsonValue(),
      exclude: fc.oneof(fc.jsonValue(), fc.array(pattern)),
    });
    const hasLevel = written => ['info', 'off'].includes(open(JSON.stringify(written)).level());
    fc.assert(fc.property(content, hasLevel), { seed: 1, numRuns: 300 });
  });
});

describe('choosing rules by name', () => {
  it('runs those, even if they were off, and no others', () => {
    const { levels } = withOnlyRules(mergeSettings({ rules: { 'lost-write': 'off' } }), ['lost-write']);
    assert.deepEqual(
      [...levels].filter(([, level]) => level !== 'off'),
      [['lost-write', 'warning']],
    );
  });
});
