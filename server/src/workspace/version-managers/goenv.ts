import { firstRequest, requestOf, type VersionManager, type VersionSources } from './manager';

export function goenv(sources: VersionSources): VersionManager {
  const { paths, host } = sources.disk;
  const root = sources.pathIn('GOENV_ROOT') ?? sources.inHome('.goenv');
  const isOn = (name: string) => sources.variable(name) === '1';
  const requestIn = (folder: string) =>
    sources.fromVersionFile(paths.join(folder, '.go-version')) ??
    (isOn('GOENV_GOMOD_VERSION_ENABLE') ? sources.fromGoMod(paths.join(folder, 'go.mod')) : undefined);
  const gopathFor = (version: string): string => {
    const usual = sources.variable('GOPATH');
    if (isOn('GOENV_DISABLE_GOPATH')) return usual;
    const own = paths.join(sources.pathIn('GOENV_GOPATH_PREFIX') ?? sources.inHome('go'), version);
    if (isOn('GOENV_APPEND_GOPATH')) return paths.joinList([own, usual]);
    return isOn('GOENV_PREPEND_GOPATH') ? paths.joinList([usual, own]) : own;
  };
  return {
    name: 'goenv',
    shims: paths.join(root, 'shims'),
    installs: paths.join(root, 'versions'),
    requestAt: folder =>
      requestOf('GOENV_VERSION', sources.variable('GOENV_VERSION').split(':')) ??
      firstRequest(paths.ancestors(folder), requestIn) ??
      sources.fromVersionFile(paths.join(root, 'version')),
    variablesFor(version) {
      // Only goenv 3 has this folder, which all its versions of Go share.
      const shared = paths.join(root, 'shared', 'go-mod');
      return {
        GOPATH: gopathFor(version),
        GOMODCACHE: sources.variable('GOMODCACHE') || (host.stat(shared) ? shared : ''),
      };
    },
  };
}
