import type { Host } from './host';
import type { Paths } from './paths';
import { hostPlatform, type Platform } from './platforms';
import { bytesIn, readText } from './reading';

export interface GoSettings extends BuildSettings {
  /** In each of these folders, its own settings replace all the others. */
  readonly folders?: readonly FolderSettings[] | undefined;
}

export interface FolderSettings extends BuildSettings {
  readonly path: string;
}

export interface BuildSettings {
  readonly goroot?: string | undefined;
  /** These tags replace those of any `-tags` flag. If there are none, the flags decide. */
  readonly buildTags?: readonly string[] | undefined;
  /** These arguments of `go build` win over GOFLAGS. */
  readonly buildFlags?: readonly string[] | undefined;
  /** These variables override the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/**
 * An environment holds what `go env` would print, worked out from the settings, the process and Go's env
 * file.
 */
export class Environment {
  readonly native: Platform;
  readonly platform: Platform;
  readonly gopath: readonly string[];
  readonly moduleCache: string;
  readonly tags: readonly string[];
  private readonly variables = new Map<string, string>();
  private readonly saved: ReadonlyMap<string, string>;

  constructor(
    readonly host: Host,
    readonly paths: Paths,
    private readonly settings: BuildSettings,
  ) {
    for (const [name, value] of [...Object.entries(host.env), ...Object.entries(settings.env ?? {})]) {
      if (value !== undefined) this.variables.set(paths.isWindows ? name.toUpperCase() : name, value);
    }
    const file = this.fromProcess('GOENV') || paths.join(this.configurationFolder(), 'go', 'env');
    this.saved = paths.isAbsolute(file) ? readEnvFile(host, file) : new Map();
    this.native = hostPlatform(host.platform, host.arch);
    this.platform = {
      goos: this.get('GOOS') || this.native.goos,
      goarch: this.get('GOARCH') || this.native.goarch,
    };
    const standardGopath = paths.join(host.home, 'go');
    this.gopath = paths.splitList(this.get('GOPATH') || standardGopath);
    this.moduleCache = this.get('GOMODCACHE') || paths.join(this.gopath[0] ?? standardGopath, 'pkg', 'mod');
    const lists = settings.buildTags?.length ? settings.buildTags : [this.flag('tags') ?? ''];
    const instruments = ['race', 'msan', 'asan'].filter(name =>
      /^(?:1|t|true)$/i.test(this.flag(name) ?? ''),
    );
    this.tags = [...lists.flatMap(list => list.split(/[\s,'"]+/)).filter(Boolean), ...instruments];
  }

  /** Returns a variable's value. It is empty when the variable is unset, since Go treats the two alike. */
  get(name: string): string {
    return this.fromProcess(name) || (this.saved.get(name) ?? '');
  }

  /** Returns the GOROOT that the user named, if any. */
  get goroot(): string {
    if (this.host.remote) return '';
    const named = this.settings.goroot?.replace(/^~(?=[\\/])/, () => this.host.home) || this.get('GOROOT');
    return named && this.paths.resolve(this.host.workingFolder, named);
  }

  /** Returns a flag's value in the build flags, or else in GOFLAGS, where a whole entry may be quoted. */
  flag(name: string): string | undefined {
    const entries = [...this.get('GOFLAGS').matchAll(/"([^"]*)"|'([^']*)'|\S+/g)];
    const inherited = entries.map(([plain, double, single]) => double ?? single ?? plain);
    return flagsAmong(this.settings.buildFlags ?? []).get(name) ?? flagsAmong(inherited).get(name);
  }

  /**
   * Tells whether cgo is on. Unless told, Go enables cgo only for a native build on a machine with a C
   * compiler.
   */
  usesCgo({ goos, goarch }: Platform): boolean {
    const told = this.get('CGO_ENABLED');
    if (told === '0' || told === '1') return told === '1';
    if (goos !== this.native.goos || goarch !== this.native.goarch) return false;
    const compiler = ['darwin', 'freebsd', 'openbsd'].includes(goos) ? 'clang' : 'gcc';
    return this.get('CC') !== '' || this.findProgram(compiler) !== undefined;
  }

  findProgram(name: string): string | undefined {
    for (const path of this.findPrograms(name)) return path;
    return undefined;
  }

  /** Yields every program of this name, in the order of PATH. */
  *findPrograms(name: string): Iterable<string> {
    for (const folder of this.paths.splitList(this.fromProcess('PATH'))) {
      const path = this.paths.join(folder, this.paths.isWindows ? `${name}.exe` : name);
      if (this.host.stat(path)?.kind === 'file') yield path;
    }
  }

  private fromProcess(name: string): string {
    return this.variables.get(name) ?? '';
  }

  private configurationFolder(): string {
    const { host, paths } = this;
    if (paths.isWindows) return this.fromProcess('APPDATA');
    if (host.platform === 'darwin') return paths.join(host.home, 'Library', 'Application Support');
    return this.fromProcess('XDG_CONFIG_HOME') || paths.join(host.home, '.config');
  }
}

/** The flags that we read and that take a value, which may be the next argument. */
const valueFlags = ['tags', 'mod'];

/**
 * Returns the flags among a command's arguments, each with its value. Of a repeated flag the last one counts.
 */
function flagsAmong(parameters: readonly string[]): Map<string, string> {
  const flags = new Map<string, string>();
  for (const [index, parameter] of parameters.entries()) {
    // In `-gcflags -race`, the second word is for the compiler.
    if (/^--?\w+flags$/.test(parameters[index - 1] ?? '')) continue;
    const [, name, value] = /^--?([\w-]+)(?:[= ](.*))?$/.exec(parameter) ?? [];
    if (name === undefined) continue;
    flags.set(name, value ?? (valueFlags.includes(name) ? (parameters[index + 1] ?? '') : 'true'));
  }
  return flags;
}

/** Returns the variables of the file that `go env -w` writes, one `NAME=value` on each line. */
export function readEnvFile(host: Host, path: string): Map<string, string> {
  const lines = (bytesIn(readText(host, path)) ?? '').matchAll(/^([A-Z]\w*)=(.*)$/gm);
  return new Map([...lines].map(([, name = '', value = '']) => [name, value]));
}
