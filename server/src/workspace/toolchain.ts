// Finds the standard library that the go command would use, without running it.
import { readEnvFile, type Environment } from './environment';
import { compareGoVersions, releaseOf } from './go-version';
import type { ModuleFile } from './module-file';
import { readText, textIn } from './reading';
import type { ManagedGo } from './version-managers';

/**
 * This says which standard library is in use. The version reads like `go1.26.8`. A notice is a sentence for
 * users about why another was expected.
 */
export type StandardLibrary =
  | Goroot
  | {
      readonly kind: 'shipped';
      readonly version: string;
      readonly path?: undefined;
      readonly notice?: string;
    };

export interface Goroot {
  readonly kind: 'goroot';
  readonly version: string;
  readonly path: string;
  readonly notice?: string;
}

export class Toolchains {
  private installed: { readonly goroot: Goroot | undefined } | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly shippedVersion: () => string,
    private readonly managed: ManagedGo | undefined,
    /** Trees of Go to try when no other is found. */
    private readonly spares: readonly string[],
  ) {}

  /**
   * Returns the standard library for the go.work or go.mod in charge, whose `go` and `toolchain` lines may
   * ask for a newer Go.
   */
  choose(file: ModuleFile | undefined): StandardLibrary {
    const { goroot: named } = this.environment;
    const local = this.local;
    if (named && !local) {
      return this.shipped(`GOROOT ${named} holds no Go, so the shipped standard library is used.`);
    }
    const wanted = this.wantedVersion(local, file);
    const chosen = wanted === undefined ? local : (this.downloaded(wanted) ?? local);
    if (!chosen) return this.shipped();
    if (chosen !== local) return chosen;
    if (wanted === undefined) {
      const notice = chosen.path === this.managed?.goroot ? this.managed.notice : undefined;
      return notice === undefined ? chosen : { ...chosen, notice };
    }
    return { ...chosen, notice: `The toolchain ${wanted} is not downloaded, so ${chosen.version} is used.` };
  }

  /** Returns the Go that is installed, before any module asks for another. */
  get local(): Goroot | undefined {
    this.installed ??= { goroot: this.firstOf(this.candidates()) };
    return this.installed.goroot;
  }

  /** Returns the Go whose tree starts at this folder. */
  at(path: string): Goroot | undefined {
    const { host, paths } = this.environment;
    if (host.stat(paths.join(path, 'src'))?.kind !== 'folder') return undefined;
    const find = (pattern: RegExp, file: string) =>
      pattern.exec(textIn(readText(host, paths.join(path, file))) ?? '')?.[1];
    const number =
      find(/^go1\.(\d[\w.]*)/, 'VERSION') ??
      find(/^const Version = (\d+)/m, 'src/internal/goversion/goversion.go');
    return number === undefined ? undefined : { kind: 'goroot', version: `go1.${number}`, path };
  }

  shipped(notice?: string): StandardLibrary {
    return { kind: 'shipped', version: this.shippedVersion(), ...(notice ? { notice } : {}) };
  }

  private firstOf(folders: Iterable<string>): Goroot | undefined {
    for (const folder of folders) {
      const goroot = this.at(folder);
      if (goroot) return goroot;
    }
    return undefined;
  }

  private *candidates(): Iterable<string> {
    const { environment } = this;
    const { host, paths, goroot } = environment;
    if (goroot) {
      yield goroot;
      return;
    }

    if (this.managed) yield this.managed.goroot;
    // A shim that has no version to run hands over to the next go command on PATH.
    for (const program of environment.findPrograms('go')) {
      const realProgram = host.realPath(program);
      if (realProgram) yield paths.join(realProgram, '..', '..');
    }

    if (paths.isWindows) {
      yield paths.join(environment.get('PROGRAMFILES') || 'C:\\Program Files', 'Go');
      yield 'C:\\Go';
      yield paths.join(host.home, 'scoop', 'apps', 'go', 'current');
    } else {
      yield* usualFolders;
    }
    const sdk = paths.join(host.home, 'sdk');
    const names = host.readFolder(sdk).map(entry => entry.name);
    for (const name of names.sort(compareGoVersions).reverse()) yield paths.join(sdk, name);
    yield* this.spares;
  }

  /** Returns the version that GOTOOLCHAIN and the file select, if that is not the local Go. */
  private wantedVersion(local: Goroot | undefined, file: ModuleFile | undefined): string | undefined {
    const { host, paths } = this.environment;
    const setting =
      this.environment.get('GOTOOLCHAIN') ||
      (local ? readEnvFile(host, paths.join(local.path, 'go.env')).get('GOTOOLCHAIN') : 'auto');
    const [first = '', mode = first] = (setting ?? 'local').split('+');
    let wanted = releaseOf(first) > 0 ? first : (local?.version ?? '');
    if ((mode === 'auto' || mode === 'path') && file?.toolchain !== 'default') {
      for (const asked of [file?.toolchain ?? '', `go${file?.go ?? ''}`]) {
        // `go 1.22` names a language, whose first toolchain is go1.22.0.
        if (compareGoVersions(asked, wanted) > 0) wanted = asked.replace(/^go1\.\d+$/, '$&.0');
      }
    }
    return wanted === '' || wanted === local?.version ? undefined : wanted;
  }

  private downloaded(version: string): Goroot | undefined {
    const { host, paths, moduleCache, native } = this.environment;
    const name = `toolchain@v0.0.1-${version}.${native.goos}-${native.goarch}`;
    return this.firstOf([paths.join(moduleCache, 'golang.org', name), paths.join(host.home, 'sdk', version)]);
  }
}

const usualFolders = [
  '/usr/local/go',
  '/opt/homebrew/opt/go/libexec',
  '/usr/local/opt/go/libexec',
  '/home/linuxbrew/.linuxbrew/opt/go/libexec',
  '/opt/local/lib/go',
  '/usr/lib/go',
  '/usr/lib/golang',
  '/snap/go/current',
];
