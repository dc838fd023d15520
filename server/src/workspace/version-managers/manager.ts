// What asdf, mise and goenv have in common.
import type { Disk } from '../disk';
import type { Environment } from '../environment';
import { parseModuleFile } from '../module-file';
import { bytesIn } from '../reading';

/** A program that keeps several versions of Go, and chooses one for each folder. */
export interface VersionManager {
  readonly name: string;
  /** The folder that holds its stand-in for the go command. */
  readonly shims: string;
  /** The folder that holds one folder for each version. */
  readonly installs: string;
  /** Returns the versions that the manager's variables and files ask for in this folder. */
  requestAt(folder: string): VersionRequest | undefined;
  /**
   * Returns the variables that the manager's shim sets before it runs the Go in this folder of `installs`.
   */
  variablesFor?(version: string): Readonly<Record<string, string>>;
}

export interface VersionRequest {
  /** The first of these that is installed is used. `system` stands for a Go that no manager installed. */
  readonly versions: readonly string[];
  /** The path of the file that asks, or the name of the variable. */
  readonly source: string;
}

/** Reads the variables and the kinds of version file that several managers share. */
export class VersionSources {
  constructor(
    readonly disk: Disk,
    private readonly environment: Environment,
  ) {}

  variable(name: string): string {
    return this.environment.get(name);
  }

  /** Returns the absolute path in a variable, where `~` may stand for the home folder. */
  pathIn(name: string): string | undefined {
    const path = this.variable(name).replace(/^~(?=[\\/]|$)/, () => this.disk.host.home);
    return this.disk.paths.isAbsolute(path) ? path : undefined;
  }

  inHome(...names: string[]): string {
    return this.disk.paths.join(this.disk.host.home, ...names);
  }

  /** Returns a file's text without its `#` comments. It is empty when there is no such file. */
  textOf(path: string): string {
    return (bytesIn(this.disk.text(path)) ?? '').replace(/#.*/g, '');
  }

  fromVariable(name: string): VersionRequest | undefined {
    return requestOf(name, this.variable(name).split(/\s+/));
  }

  /** Reads a file such as `.go-version`, which holds nothing but versions. */
  fromVersionFile(path: string): VersionRequest | undefined {
    return requestOf(path, this.textOf(path).split(/\s+/));
  }

  /** Reads a `.tool-versions`, where each line names a tool and its versions. */
  fromToolVersions(path: string, tools: readonly string[]): VersionRequest | undefined {
    const lines = this.textOf(path).split('\n');
    const words = lines.map(line => line.trim().split(/\s+/)).find(([tool = '']) => tools.includes(tool));
    return requestOf(path, words?.slice(1) ?? []);
  }

  /** Reads the `toolchain` line of a go.mod, or else its `go` line. */
  fromGoMod(path: string): VersionRequest | undefined {
    const { toolchain, go = '' } = parseModuleFile(this.disk.text(path));
    return requestOf(path, [toolchain?.startsWith('go') ? toolchain : go]);
  }
}

export function requestOf(source: string, written: readonly string[]): VersionRequest | undefined {
  const versions = written.filter(Boolean);
  return versions.length > 0 ? { versions, source } : undefined;
}

/** Returns the first request that `read` finds. Later places are not read. */
export function firstRequest(
  places: readonly string[],
  read: (place: string) => VersionRequest | undefined,
): VersionRequest | undefined {
  for (const place of places) {
    const request = read(place);
    if (request) return request;
  }
  return undefined;
}
