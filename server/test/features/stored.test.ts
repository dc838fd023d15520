// What users could store with the first release must keep its meaning. Never edit test-fixtures/stored/1:
// a later format gets a folder of its own.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { buildSettingsOf } from '../../../client/src/build-settings';
import schema from '../../../docs/methodlens.schema.json';
import manifest from '../../../package.json';
import { finish } from '../../src/base/task';
import { Lens } from '../../src/features/lens';
import { ProjectFiles } from '../../src/features/config/project-file';
import { readSettings } from '../../src/features/config/settings';
import { Environment } from '../../src/workspace/environment';
import { Paths } from '../../src/workspace/paths';
import { memoryHost } from '../support/memory-host';

const stored = (name: string) => readFileSync(join(__dirname, '../../../test-fixtures/stored/1', name));
const storedJson = (name: string) => JSON.parse(stored(name).toString().trim());

/** Reads VS Code's settings file as the client and the server do. */
function open(name: string) {
  const sections = { goMethodLens: {}, go: {}, gopls: {} };
  for (const [key, value] of Object.entries(storedJson(name))) {
    const path = key.split('.');
    path.slice(0, -1).reduce((holder, part) => (holder[part] ??= {}), sections)[path.at(-1)] = value;
  }
  const build = buildSettingsOf(sections, { folder: '/m', home: '/home/user', env: { CACHE: '/cache' } });
  const { settings, problems } = readSettings({ ...sections.goMethodLens, ...build });
  assert.deepEqual(problems, []);
  return { settings, environment: new Environment(memoryHost(), new Paths('linux'), settings.go) };
}

describe('what the first release stored', () => {
  it('opens whole: the project file', () => {
    const written = storedJson('.methodlens.json');
    const projects = new ProjectFiles(memoryHost({ '/m/.methodlens.json': stored('.methodlens.json') }));
    const { levels, options } = projects.configurationFor('/m/a.go');
    for (const [id, level] of Object.entries({ ...written.rules, 'lost-write': 'warning' })) {
      assert.equal(levels.get(id), level, id);
    }
    assert.equal(options.largeReceiverBytes, 128);
    for (const path of ['/m/third_party/x/a.go', '/m/gen/a.go', '/m/x/a_mock.go']) {
      assert.equal(projects.configurationFor(path).levels.get('lost-write'), 'off', path);
    }
    assert.deepEqual(projects.problems, []);
    assert.ok(new Ajv({ keywords: ['allowTrailingCommas'] }).validate(schema, written));
  });

  it('opens whole: every setting of ours, which VS Code still knows', () => {
    const { settings, environment } = open('settings.json');
    assert.deepEqual(
      [settings.hover, settings.inlayHints, settings.codeLenses, settings.compileErrors],
      [
        { detail: 'brief', documents: false },
        { paths: false, fields: false, operators: true },
        { methods: false, relations: false },
        'never',
      ],
    );
    assert.deepEqual(
      [environment.goroot.replaceAll('\\', '/').endsWith('/home/user/sdk/go1.24.0'), environment.tags],
      [true, ['integration', 'a', 'b']],
    );
    assert.deepEqual([environment.platform.goos, environment.flag('mod')], ['windows', 'mod']);
    assert.equal(settings.rules.largeReceiverBytes, 256);

    const declared = Object.assign({}, ...manifest.contributes.configuration.map(each => each.properties));
    for (const [key, value] of Object.entries(storedJson('settings.json'))) {
      assert.ok(new Ajv({ strict: false }).validate(declared[key] ?? false, value), key);
      const [, id] = key.split('goMethodLens.rules.');
      if (id) assert.equal(settings.rules.rules[id] ?? 'default', value, key);
    }
  });

  it('opens whole: the Go extension’s settings that it read', () => {
    const { goroot, tags, platform, moduleCache } = open('go-settings.json').environment;
    assert.deepEqual(
      [goroot, tags, platform.goarch, moduleCache],
      ['/m/sdk', ['integration', 'e2e'], 'arm64', '/cache/mod'],
    );
  });

  it('opens whole: every comment that silences a report', () => {
    const files = { '/m/comments.go': stored('comments.go'), '/m/whole_file.go': stored('whole_file.go') };
    const lens = new Lens(memoryHost(files), (_, error) => assert.ifError(error));
    const reported = Object.entries(files).flatMap(([path, bytes]) =>
      finish(lens.diagnostics(path, { only: ['receiver-name'] }))
        // A type is reported once in a file, with its other receivers as related places.
        .flatMap(({ span, related }) => [
          span,
          ...related.filter(({ message }) => message.includes('too')).map(({ site }) => site.span),
        ])
        .map(span => /\) (\w+)/.exec(bytes.toString().slice(span.start))[1]),
    );
    assert.deepEqual(reported, [
      'loudFirst',
      'loudOtherRule',
      'loudOtherLinter',
      'loudSwitchedOn',
      'loudLast',
    ]);
  });
});
