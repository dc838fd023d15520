// From VS Code's settings, through the client and the server's reader, to the environment of a build.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { buildSettingsOf } from '../../../client/src/build-settings';
import { readSettings } from '../../src/features/config/settings';
import { Environment } from '../../src/workspace/environment';
import { Paths } from '../../src/workspace/paths';
import { memoryHost } from '../support/memory-host';

function read({ goMethodLens = {}, go = {}, gopls = {} }: Record<string, unknown>, env = {}) {
  const sent = buildSettingsOf({ goMethodLens, go, gopls }, { folder: '/work/m', home: '/home/user', env });
  return readSettings(JSON.parse(JSON.stringify(sent)));
}

function environmentOf(written: Record<string, unknown>, env = {}) {
  const { settings, problems } = read(written, env);
  assert.deepEqual(problems, []);
  return new Environment(memoryHost({}, { env }), new Paths('linux'), settings.go);
}

describe('the Go extension’s settings', () => {
  it('give tags in its order: gopls, a lone -tags, go.buildTags, -tags=, GOFLAGS', () => {
    const tagsOf = (written: Record<string, unknown>) =>
      environmentOf(written, { GOFLAGS: '-tags=env' }).tags.join();
    const go = { buildTags: 'tags', buildFlags: ['-tags', 'flags'] };
    assert.equal(tagsOf({ go, gopls: { 'build.buildFlags': ['-tags=gopls'] } }), 'gopls');
    assert.equal(tagsOf({ go, gopls: { buildFlags: ['-tags=gopls'] } }), 'gopls');
    assert.equal(tagsOf({ go, gopls: { 'build.buildFlags': [] } }), 'env');
    assert.equal(tagsOf({ go }), 'flags');
    assert.equal(tagsOf({ go: { ...go, buildFlags: ['-tags=flags', '-race'] } }), 'tags,race');
    assert.equal(tagsOf({ go: { buildTags: '', buildFlags: ['-tags=flags'] } }), 'flags');
    assert.equal(tagsOf({}), 'env');
  });

  it('give GOPATH in its order: gopls, go.gopath, the process, go.toolsEnvVars', () => {
    const tools = { toolsEnvVars: { GOPATH: '/tools' } };
    const go = { ...tools, gopath: '/setting' };
    const env = { GOPATH: '/process' };
    assert.deepEqual(environmentOf({ go, gopls: { 'build.env': { GOPATH: '/gopls' } } }, env).gopath, [
      '/gopls',
    ]);
    assert.deepEqual(environmentOf({ go }, env).gopath, ['/setting']);
    assert.deepEqual(environmentOf({ go: tools }, env).gopath, ['/process']);
    assert.deepEqual(environmentOf({ go: tools }).gopath, ['/tools']);
  });

  it('lay the variables of gopls over go.toolsEnvVars, and those over go.goroot', () => {
    const go = {
      goroot: '/setting',
      toolsEnvVars: { GOOS: 'darwin', GOARCH: 'arm64', CGO_ENABLED: 1, CC: null },
    };
    const both = environmentOf(
      { go, gopls: { 'build.env': { GOOS: 'windows' } } },
      { GOROOT: '/process', CC: 'cc' },
    );
    assert.deepEqual(both.platform, { goos: 'windows', goarch: 'arm64' });
    assert.deepEqual([both.goroot, both.get('CGO_ENABLED'), both.get('CC')], ['/setting', '1', '']);
    assert.equal(environmentOf({ go, gopls: { env: { GOROOT: '/gopls' } } }).goroot, '/gopls');
  });

  it('may hold ~, the folder and variables', () => {
    const toolsEnvVars = {
      GOMODCACHE: '~/cache',
      GOWORK: '${workspaceRoot}/${workspaceFolderBasename}.work',
      GOFLAGS: '${env: FLAGS }${env:UNSET} -tags=a~',
    };
    const go = { toolsEnvVars, gopath: '${workspaceFolder}/gp:/other' };
    assert.deepEqual(read({ go }, { FLAGS: '-race' }).settings.go.env, {
      GOPATH: '/work/m/gp:/other',
      GOMODCACHE: join('/home/user', 'cache'),
      GOWORK: '/work/m/m.work',
      GOFLAGS: '-race -tags=a~',
    });
  });

  it('give way to ours', () => {
    const theirs = {
      go: { goroot: '/go', gopath: '/gp', buildTags: 'go', toolsEnvVars: { GOARCH: 'arm64' } },
      gopls: { 'build.env': { GOOS: 'darwin' } },
    };
    const goMethodLens = {
      goroot: '${workspaceFolder}/sdk',
      buildFlags: ['-race'],
      env: { GOOS: 'windows' },
    };
    const { goroot, tags, platform, gopath } = environmentOf({ ...theirs, goMethodLens });
    assert.deepEqual([goroot, tags, gopath], ['/work/m/sdk', ['race'], ['/gp']]);
    assert.deepEqual(platform, { goos: 'windows', goarch: 'amd64' });
    assert.deepEqual(environmentOf({ ...theirs, goMethodLens: { buildTags: [] } }).tags, []);
  });

  it('are passed over when they have the wrong type, while ours are named', () => {
    const wrong = {
      goroot: 1,
      gopath: [],
      buildTags: {},
      buildFlags: '-race',
      toolsEnvVars: ['A=b'],
      env: 'A=b',
    };
    assert.deepEqual(environmentOf({ go: wrong, gopls: wrong }).tags, []);
    assert.equal(read({ goMethodLens: wrong }).problems.length, 4);
  });
});
