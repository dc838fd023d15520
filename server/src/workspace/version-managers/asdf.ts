import { firstRequest, type VersionManager, type VersionSources } from './manager';

/** Returns the version manager asdf, with its plugin `golang`. */
export function asdf(sources: VersionSources): VersionManager {
  const { paths, host } = sources.disk;
  const root = sources.pathIn('ASDF_DATA_DIR') ?? sources.inHome('.asdf');
  const installs = paths.join(root, 'installs', 'golang');
  const fileName =
    sources.variable('ASDF_TOOL_VERSIONS_FILENAME') ||
    sources.variable('ASDF_DEFAULT_TOOL_VERSIONS_FILENAME') ||
    '.tool-versions';
  const readsLegacyFiles = () =>
    /^\s*legacy_version_file\s*=\s*yes\s*$/m.test(
      sources.textOf(sources.pathIn('ASDF_CONFIG_FILE') ?? sources.inHome('.asdfrc')),
    );
  const requestIn = (folder: string) =>
    sources.fromToolVersions(paths.join(folder, fileName), ['golang']) ??
    (readsLegacyFiles()
      ? (sources.fromVersionFile(paths.join(folder, '.go-version')) ??
        sources.fromGoMod(paths.join(folder, 'go.mod')))
      : undefined);
  return {
    name: 'asdf',
    shims: paths.join(root, 'shims'),
    installs,
    requestAt: folder =>
      sources.fromVariable('ASDF_GOLANG_VERSION') ??
      firstRequest([...paths.ancestors(folder), host.home], requestIn),
    variablesFor: version => ({
      GOPATH: sources.variable('GOPATH') || paths.join(installs, version, 'packages'),
    }),
  };
}
