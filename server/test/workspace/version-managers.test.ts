import assert from 'node:assert/strict';
import { ProjectBuild } from '../../src/workspace/build';
import { goroot, machine, type Files } from './machine';

const home = '/home/user';
const versions = ['1.22.1', '1.22.10', '1.22.9', '1.23.4', '1.24rc1'];
const project = { '/work/m/go.mod': 'module m\ngo 1.21\n', '/work/m/a.go': 'package m' };
const system = { ...goroot('/opt/go', 'go1.21.5'), '/opt/go/bin/go': '' };

function installed(pathOf: (version: string) => string): Files {
  return Object.assign({}, ...versions.map(version => goroot(pathOf(version), `go${version}`)));
}

/** A machine whose PATH has the manager's shim, and then the system's Go. */
function using(shims: string, installs: Files) {
  const open = (files: Files, env = {}) => {
    const options = { env: { PATH: `${shims}:/opt/go/bin`, ...env } };
    const opened = machine({ ...project, ...system, ...installs, [`${shims}/go`]: '', ...files }, options);
    opened.workspace.setFolders(['/work/m']);
    return opened;
  };
  return { open, chosen: (files: Files, env = {}) => open(files, env).workspace.standardLibrary.version };
}

const asdfInstalls = installed(version => `${home}/.asdf/installs/golang/${version}/go`);
const asdf = using(`${home}/.asdf/shims`, asdfInstalls);
const mise = using(
  `${home}/.local/share/mise/shims`,
  installed(version => `${home}/.local/share/mise/installs/go/${version}`),
);
const goenv = using(
  `${home}/.goenv/shims`,
  installed(version => `${home}/.goenv/versions/${version}`),
);

/** Each file, the winner first, is given a version in turn while those after it ask for another. */
function assertOrder(
  manager: typeof asdf,
  paths: string[],
  textOf: (path: string, version: string) => string,
) {
  for (const [index, winner] of paths.entries()) {
    const files = paths.slice(index).map(path => [path, textOf(path, path === winner ? '1.22.1' : '1.23.4')]);
    assert.equal(manager.chosen(Object.fromEntries(files)), 'go1.22.1', winner);
  }
}

const needsLibrary = (cache: string) => ({
  '/work/m/go.mod': 'module m\ngo 1.21\nrequire example.com/lib v1.0.0\n',
  [`${cache}/example.com/lib@v1.0.0/lib.go`]: 'package lib',
});

describe('Go from asdf', () => {
  const pinned = { '/work/m/.tool-versions': 'golang 1.22.1\n' };

  it('follows its variable, then .tool-versions up the tree, then that at home', () => {
    const paths = ['/work/m', '/work', home].map(folder => `${folder}/.tool-versions`);
    assertOrder(asdf, paths, (_, version) => `# golang 1.22.9\r\nnodejs 20\r\ngolang ${version} # why\r\n`);
    assert.equal(asdf.chosen(pinned, { ASDF_GOLANG_VERSION: '1.23.4' }), 'go1.23.4');
    const silent = { '/work/m/.tool-versions': 'golangci-lint 1.23.4', '/.tool-versions': 'golang 1.22.9' };
    assert.equal(asdf.chosen(silent), 'go1.22.9');
  });

  it('takes the first of several versions that is installed, or the system’s', () => {
    assert.equal(asdf.chosen({ '/work/.tool-versions': 'golang 1.19.1 1.22.9 1.23.4' }), 'go1.22.9');
    assert.equal(asdf.chosen({ '/work/.tool-versions': 'golang 1.19.1 system' }), 'go1.21.5');
    assert.equal(asdf.chosen({}), 'go1.21.5');
  });

  it('reads .go-version and go.mod only when .asdfrc says so', () => {
    const legacy = { [`${home}/.asdfrc`]: 'legacy_version_file = yes\n' };
    assert.equal(asdf.chosen({ '/work/m/.go-version': '1.22.9' }), 'go1.21.5');
    assert.equal(asdf.chosen({ '/work/m/.go-version': '1.22.9', ...legacy }), 'go1.22.9');
    assert.equal(asdf.chosen({ '/work/m/go.mod': 'module m\ngo 1.22', ...legacy }), 'go1.22.10');
  });

  it('may keep its files elsewhere', () => {
    const moved = using('/data/shims', goroot('/data/installs/golang/1.25.0/go', 'go1.25.0'));
    const env = { ASDF_DATA_DIR: '/data', ASDF_TOOL_VERSIONS_FILENAME: 'tools' };
    assert.equal(moved.chosen({ '/work/tools': 'golang 1.25.0' }, env), 'go1.25.0');
  });

  it('downloads modules beside that Go, unless GOPATH is set', () => {
    const own = needsLibrary(`${home}/.asdf/installs/golang/1.22.1/packages/pkg/mod`);
    const { imported, packageOf } = asdf.open({ ...pinned, ...own });
    const library = imported('/work/m/a.go', 'example.com/lib');
    assert.equal(packageOf(library.files[0].path), library);
    const named = asdf.open({ ...pinned, ...own, ...needsLibrary('/gp/pkg/mod') }, { GOPATH: '/gp' });
    assert.match(named.imported('/work/m/a.go', 'example.com/lib').folder, /^\/gp\//);
  });
});

describe('Go from mise', () => {
  const toml = (value: string) => ({ '/work/m/mise.toml': `[env]\ngo = "1.22.9"\n[tools]\ngo = ${value}\n` });

  it('follows its files in its own order', () => {
    const local = ['mise.local.toml', '.mise.toml', 'mise.toml', 'mise/config.toml', '.config/mise.toml'];
    const lower = ['.config/mise/conf.d/b.toml', '.config/mise/conf.d/a.toml', '.tool-versions'];
    const paths = [
      ...[...local, ...lower].map(name => `/work/m/${name}`),
      '/work/mise.toml',
      `${home}/.config/mise/config.toml`,
      '/etc/mise/config.toml',
    ];
    assertOrder(mise, paths, (path, version) =>
      path.endsWith('.toml') ? `tools.go = "${version}"` : `golang ${version}`,
    );
  });

  it('follows its variables', () => {
    const files = { ...toml('"1.23"'), '/work/m/mise.ci.toml': 'tools = { go = "1.22.1" }' };
    assert.equal(mise.chosen(files, { MISE_GO_VERSION: '1.22.9' }), 'go1.22.9');
    assert.equal(mise.chosen(files, { MISE_ENV: 'ci' }), 'go1.22.1');
    for (const env of [{ MISE_GLOBAL_CONFIG_FILE: '/c/mise/config.toml' }, { XDG_CONFIG_HOME: '/c' }]) {
      assert.equal(mise.chosen({ '/c/mise/config.toml': 'tools.go = "1.22.1"' }, env), 'go1.22.1');
    }
  });

  it('takes every way to write a version', () => {
    const newest = ['"1.22"', "'prefix:1.22'", '{ version = "1.22" }', '["1.19", { prefix = "1.22" }]'];
    for (const value of newest) assert.equal(mise.chosen(toml(value)), 'go1.22.10', value);
    assert.equal(mise.chosen(toml('"latest"')), 'go1.23.4');
    assert.equal(mise.chosen(toml('"1.24rc1"')), 'go1.24rc1');
  });

  it('passes over a broken file', () => {
    assert.equal(mise.chosen({ ...toml('"1.23'), '/work/mise.toml': 'tools.go = "1.22.1"' }), 'go1.22.1');
  });

  it('reads .go-version only when a setting says so', () => {
    const file = { '/work/m/.go-version': '1.22.9\n' };
    const setting = '[settings]\nidiomatic_version_file_enable_tools = ["go"]';
    assert.equal(mise.chosen(file), 'go1.21.5');
    assert.equal(mise.chosen({ ...file, [`${home}/.config/mise/config.toml`]: setting }), 'go1.22.9');
  });

  it('is found on Windows', () => {
    const path = 'C:\\Users\\user\\AppData\\Local\\mise\\installs\\go\\1.22.1';
    const files = {
      ...goroot(path, 'go1.22.1'),
      ...goroot('C:\\Program Files\\Go', 'go1.25.0'),
      'D:\\m\\mise.toml': '\uFEFF[tools]\r\ngo = "1.22"\r\n',
    };
    const { workspace } = machine(files, { platform: 'win32' });
    workspace.setFolders(['d:\\m']);
    assert.equal(workspace.standardLibrary.path, path);
  });
});

describe('Go from goenv', () => {
  const pinned = { '/work/m/.go-version': '1.22\n' };

  it('follows its variable, then .go-version up the tree, then its global file', () => {
    const paths = ['/work/m/.go-version', '/work/.go-version', `${home}/.goenv/version`];
    assertOrder(goenv, paths, (_, version) => `${version}\r\n`);
    assert.equal(goenv.chosen(pinned), 'go1.22.10');
    assert.equal(goenv.chosen(pinned, { GOENV_VERSION: '1.19.0:1.23.4' }), 'go1.23.4');
  });

  it('reads go.mod only when told to', () => {
    const files = { '/work/m/go.mod': 'module m\ngo 1.21\ntoolchain go1.22.9\n' };
    assert.equal(goenv.chosen(files), 'go1.21.5');
    assert.equal(goenv.chosen(files, { GOENV_GOMOD_VERSION_ENABLE: '1' }), 'go1.22.9');
  });

  it('finds modules where that Go downloads them', () => {
    const caches: [string, object][] = [
      [`${home}/go/1.22.10/pkg/mod`, {}],
      [`${home}/go/pkg/mod`, { GOENV_DISABLE_GOPATH: '1' }],
      ['/p/1.22.10/pkg/mod', { GOENV_GOPATH_PREFIX: '/p', GOPATH: '/gp', GOENV_APPEND_GOPATH: '1' }],
      ['/gp/pkg/mod', { GOPATH: '/gp', GOENV_PREPEND_GOPATH: '1' }],
      [`${home}/.goenv/shared/go-mod`, {}],
    ];
    for (const [cache, env] of caches) {
      const { imported } = goenv.open({ ...pinned, ...needsLibrary(cache) }, env);
      assert.equal(imported('/work/m/a.go', 'example.com/lib').folder, `${cache}/example.com/lib@v1.0.0`);
    }
  });
});

describe('Go from any version manager', () => {
  const pinned = { '/work/m/.tool-versions': 'golang 1.22.1\n' };

  it('gives way to GOROOT, and to a plain go command that comes first on PATH', () => {
    assert.equal(asdf.chosen(pinned, { GOROOT: '/opt/go' }), 'go1.21.5');
    assert.equal(asdf.chosen(pinned, { PATH: `/opt/go/bin:${home}/.asdf/shims` }), 'go1.21.5');
  });

  it('is found with no shim on PATH, and with no version file as a last resort', () => {
    const usual = goroot('/usr/local/go', 'go1.25.0');
    assert.equal(asdf.chosen({ ...pinned, ...usual }, { PATH: '' }), 'go1.22.1');
    assert.equal(asdf.chosen(usual, { PATH: '' }), 'go1.25.0');
    assert.equal(asdf.chosen({}, { PATH: '' }), 'go1.24rc1');
  });

  it('comes from the manager whose shim is on PATH', () => {
    assert.equal(goenv.chosen({ ...asdfInstalls, ...pinned, '/work/.go-version': '1.23.4' }), 'go1.23.4');
  });

  it('says so when the version is not installed, and takes the closest', () => {
    const { workspace } = asdf.open({ '/work/.tool-versions': 'golang 1.22.3' });
    assert.deepEqual(workspace.libraryNotices, [
      '/work/.tool-versions asks for Go 1.22.3. asdf has not installed it, so Go 1.22.10 is used.',
    ]);
  });

  it('is never a folder that a project’s file names', () => {
    for (const version of ['path:/opt/go', '../../../../opt/go']) {
      assert.equal(goenv.chosen({ '/work/.go-version': version }), 'go1.24rc1');
    }
  });

  it('is chosen for each module, and follows a change to its file', () => {
    const { packageOf, host, workspace } = asdf.open({
      ...pinned,
      '/work/m/p/.tool-versions': 'golang 1.22.9',
      '/work/m/p/a.go': 'package p',
      '/work/m/tools/.tool-versions': 'golang 1.23.4',
      '/work/m/tools/go.mod': 'module tools',
      '/work/m/tools/a.go': 'package tools',
    });
    const versionsNow = () =>
      ['a.go', 'p/a.go', 'tools/a.go'].map(
        name => ProjectBuild.of(packageOf(`/work/m/${name}`)).project.library.version,
      );
    assert.deepEqual(versionsNow(), ['go1.22.1', 'go1.22.1', 'go1.23.4']);
    host.remove('/work/m/tools/.tool-versions');
    workspace.filesChanged(['/work/m/tools/.tool-versions']);
    assert.deepEqual(versionsNow(), ['go1.22.1', 'go1.22.1', 'go1.22.1']);
  });

  it('costs no version file where no manager is installed', () => {
    const { host, packageOf } = machine(project);
    packageOf('/work/m/a.go');
    assert.deepEqual(
      host.accesses.filter(access => /tool-versions|go-version|\.toml/.test(access)),
      [],
    );
  });
});
