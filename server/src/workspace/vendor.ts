import type { Disk } from './disk';
import type { Environment } from './environment';
import type { PlacedFile } from './dependencies';
import { releaseOf } from './go-version';
import { importPathBelow, type Location } from './layout';
import { textIn } from './reading';

/** This is the folder that `go mod vendor` or `go work vendor` wrote. It stands in for all dependencies. */
export class Vendor {
  private goVersions: (readonly [module: string, go: string | undefined])[] | undefined;

  /** Returns the vendor folder of a go.mod or go.work, or undefined where Go would not use it. */
  static of(disk: Disk, environment: Environment, owner: PlacedFile, isWork: boolean): Vendor | undefined {
    const mode = environment.flag('mod');
    if (mode && mode !== 'vendor') return undefined;
    const folder = disk.paths.join(owner.folder, 'vendor');
    const manifest = textIn(disk.text(disk.paths.join(folder, 'modules.txt')));
    const isDefault = releaseOf(owner.file.go) >= 14 && manifest?.startsWith('## workspace') === isWork;
    return mode || isDefault ? new Vendor(disk, folder, manifest ?? '') : undefined;
  }

  private constructor(
    private readonly disk: Disk,
    readonly folder: string,
    private readonly manifest: string,
  ) {}

  locationOf(importPath: string): Location {
    // Sorted by path, so of nested modules the inner one comes last.
    this.goVersions ??= [...this.manifest.matchAll(/^# (\S+) .*\r?\n(?:##.*\bgo (\S+))?/gm)].map(
      ([, module = '', go]) => [module, go],
    );
    const [, goVersion] =
      this.goVersions.findLast(([module, go]) => go && importPathBelow(module, importPath) !== undefined) ??
      [];
    return { importPath, folder: this.disk.paths.join(this.folder, importPath), origin: 'vendor', goVersion };
  }
}
