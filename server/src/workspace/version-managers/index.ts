// Finds the Go that a version manager would run in a folder, from the manager's own files.
import type { Disk } from '../disk';
import type { Environment } from '../environment';
import { compareGoVersions } from '../go-version';
import { asdf } from './asdf';
import { goenv } from './goenv';
import { VersionSources, type VersionManager, type VersionRequest } from './manager';
import { mise } from './mise';

/** The names of the files in a project that may choose its Go. */
export const versionFileNames = [
  '.tool-versions',
  '.go-version',
  'mise.toml',
  '.mise.toml',
  'mise.local.toml',
  '.mise.local.toml',
];

export interface ManagedGo {
  readonly goroot: string;
  /** The manager's shim sets these variables for this Go. */
  readonly variables: Readonly<Record<string, string>>;
  /** A sentence for users, when a version was asked for and is not installed. */
  readonly notice?: string;
}

/** A manager with the names of its versions of Go, the newest first. */
interface Installation {
  readonly manager: VersionManager;
  readonly versions: readonly string[];
}

export class VersionManagers {
  /** These managers may choose the Go. There are none when a plain go command comes first on PATH. */
  private readonly inCharge: readonly Installation[];
  private readonly installations: readonly Installation[];

  constructor(
    private readonly disk: Disk,
    environment: Environment,
  ) {
    const { paths } = disk;
    const sources = new VersionSources(disk, environment);
    this.installations = [mise, asdf, goenv]
      .map(describe => describe(sources))
      .map(manager => ({ manager, versions: this.versionsOf(manager) }))
      .filter(({ versions }) => versions.length > 0);
    // An editor that was not started from a shell often has no shims on its PATH.
    const program = this.installations.length > 0 ? environment.findProgram('go') : undefined;
    this.inCharge = this.installations.filter(
      ({ manager }) => program === undefined || paths.contains(manager.shims, program),
    );
  }

  get haveASay(): boolean {
    return this.inCharge.length > 0;
  }

  /** Returns the trees of Go to fall back on, for a folder where nothing chooses a version. */
  get newest(): string[] {
    return this.installations.flatMap(({ manager, versions }) =>
      versions.slice(0, 1).map(version => this.gorootOf(manager, version)),
    );
  }

  /**
   * Returns the Go that a manager chooses for this folder. It is undefined when no manager has a say, or the
   * choice is the system's Go.
   */
  chooseAt(folder: string): ManagedGo | undefined {
    let substitute: ManagedGo | undefined;
    for (const { manager, versions } of this.inCharge) {
      const request = manager.requestAt(folder);
      if (!request) continue;
      const version = request.versions.map(asked => matching(asked, versions)).find(Boolean);
      if (version === 'system') continue;
      if (version !== undefined) return this.goOf(manager, version);
      substitute ??= this.substituteFor(request, { manager, versions });
    }
    return substitute;
  }

  /**
   * Returns an installed Go to use for one that is missing. Another patch of the same release has the same
   * types, so it is the best substitute.
   */
  private substituteFor(request: VersionRequest, { manager, versions }: Installation): ManagedGo {
    const [asked = ''] = request.versions;
    const version = matching(asked.replace(/(1\.\d+)\.\d+$/, '$1'), versions) ?? versions[0] ?? '';
    return {
      ...this.goOf(manager, version),
      notice: `${request.source} asks for Go ${asked}. ${manager.name} has not installed it, so Go ${version} is used.`,
    };
  }

  private goOf(manager: VersionManager, version: string): ManagedGo {
    return { goroot: this.gorootOf(manager, version), variables: manager.variablesFor?.(version) ?? {} };
  }

  /**
   * Returns the GOROOT of an installed version. asdf, and mise before 2024, keep Go one folder further down.
   */
  private gorootOf({ installs }: VersionManager, version: string): string {
    const { paths, host } = this.disk;
    const inner = paths.join(installs, version, 'go');
    return host.stat(paths.join(inner, 'src')) ? inner : paths.join(installs, version);
  }

  private versionsOf(manager: VersionManager): string[] {
    const { paths, host } = this.disk;
    return (paths.isAbsolute(manager.installs) ? host.readFolder(manager.installs) : [])
      .map(({ name }) => name)
      .filter(name => host.stat(paths.join(this.gorootOf(manager, name), 'src'))?.kind === 'folder')
      .sort((left, right) => compareGoVersions(right, left));
  }
}

/**
 * Returns the name of the installed version that a request means, and never a path. `1.22` stands for the
 * newest 1.22.x.
 */
function matching(asked: string, installed: readonly string[]): string | undefined {
  if (asked === 'system') return asked;
  const wanted = asked === 'latest' ? '1' : asked.replace(/^(?:prefix:|go-?|v)(?=\d)/, '');
  const fitting = installed.filter(name => name === wanted || name.startsWith(`${wanted}.`));
  return fitting.find(name => !/beta|rc/.test(name)) ?? fitting[0];
}
