import { parse } from 'smol-toml';
import { bytesIn } from '../reading';
import { firstRequest, requestOf, type VersionManager, type VersionSources } from './manager';

const toolNames = ['go', 'golang', 'core:go'];

export function mise(sources: VersionSources): VersionManager {
  const { paths } = sources.disk;
  const dataHome =
    sources.pathIn('XDG_DATA_HOME') ??
    (paths.isWindows
      ? (sources.pathIn('LOCALAPPDATA') ?? sources.inHome('AppData', 'Local'))
      : sources.inHome('.local', 'share'));
  const root = sources.pathIn('MISE_DATA_DIR') ?? paths.join(dataHome, 'mise');
  return {
    name: 'mise',
    shims: sources.pathIn('MISE_SHIMS_DIR') ?? paths.join(root, 'shims'),
    installs: paths.join(sources.pathIn('MISE_INSTALLS_DIR') ?? paths.join(root, 'installs'), 'go'),
    requestAt: folder =>
      sources.fromVariable('MISE_GO_VERSION') ??
      firstRequest(filesFor(sources, folder), path => {
        if (paths.nameOf(path) === '.tool-versions') return sources.fromToolVersions(path, toolNames);
        if (paths.nameOf(path) !== '.go-version') return fromToml(sources, path);
        const request = sources.fromVersionFile(path);
        return request && readsGoVersion(sources, folder) ? request : undefined;
      }),
  };
}

/** Returns the files that may choose a version for this folder. The one that wins comes first. */
function filesFor(sources: VersionSources, folder: string): string[] {
  const { paths, host } = sources.disk;
  const profiles = sources.variable('MISE_ENV').split(',').filter(Boolean).reverse();
  const endings = [...profiles.flatMap(name => [`.${name}.local`, `.${name}`]), '.local', ''];
  const named = (base: string, stems: readonly string[]) =>
    endings.flatMap(ending => stems.map(stem => paths.join(base, `${stem}${ending}.toml`)));
  const fragments = (base: string) =>
    host
      .readFolder(paths.join(base, 'conf.d'))
      .map(({ name }) => paths.join(base, 'conf.d', name))
      .filter(path => path.endsWith('.toml'))
      .sort()
      .reverse();
  const inProject = (base: string) => [
    ...named(base, ['.mise', 'mise', 'mise/config', '.mise/config', '.config/mise', '.config/mise/config']),
    ...fragments(paths.join(base, '.config', 'mise')),
    paths.join(base, '.tool-versions'),
    paths.join(base, '.go-version'),
  ];
  const inSettings = (base: string) => [...named(base, ['mise', 'config']), ...fragments(base)];

  const globalFile = sources.pathIn('MISE_GLOBAL_CONFIG_FILE');
  const globalFolder =
    sources.pathIn('MISE_CONFIG_DIR') ??
    paths.join(sources.pathIn('XDG_CONFIG_HOME') ?? sources.inHome('.config'), 'mise');
  return [
    ...paths.ancestors(folder).flatMap(inProject),
    ...(globalFile ? [globalFile] : [...inSettings(globalFolder), sources.inHome('.tool-versions')]),
    ...inSettings(sources.pathIn('MISE_SYSTEM_CONFIG_DIR') ?? '/etc/mise'),
  ].filter(path => paths.isAbsolute(path));
}

/**
 * Reads the request for Go in a TOML file. A tool's value is a version, a table with a `version` or a
 * `prefix`, or a list of either.
 */
function fromToml(sources: VersionSources, path: string) {
  const tools = field(readToml(sources, path), 'tools');
  const written = toolNames.map(name => field(tools, name)).flat();
  const versions = written.map(each => field(each, 'version') ?? field(each, 'prefix') ?? each);
  return requestOf(
    path,
    versions.filter(version => typeof version === 'string'),
  );
}

/** Tells whether mise reads `.go-version`, which it does only when a setting tells it to. */
function readsGoVersion(sources: VersionSources, folder: string): boolean {
  const setting = 'idiomatic_version_file_enable_tools';
  const variable = sources.variable(`MISE_${setting.toUpperCase()}`);
  if (variable !== '') return variable.split(',').includes('go');
  const tools = filesFor(sources, folder)
    .filter(path => path.endsWith('.toml'))
    .map(path => field(field(readToml(sources, path), 'settings'), setting))
    .find(value => value !== undefined);
  return Array.isArray(tools) && tools.includes('go');
}

/**
 * Returns a TOML file's contents. A file with a syntax error chooses nothing. mise itself reports the error.
 */
function readToml({ disk }: VersionSources, path: string): unknown {
  const text = bytesIn(disk.text(path));
  try {
    return text && parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

function field(table: unknown, key: string): unknown {
  return typeof table === 'object' && table !== null ? Reflect.get(table, key) : undefined;
}
