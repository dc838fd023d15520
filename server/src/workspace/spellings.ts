import { remember } from '../base/remember';
import type { Host } from './host';
import type { Paths } from './paths';

/**
 * This class finds the letter case that names have on the disk. Windows opens `INTERNAL\A_TEST.GO` for
 * `internal\a_test.go`, but to Go only the second is a test in an internal package.
 */
export class Spellings {
  /** The names in each folder, by their lower case. */
  private readonly names = new Map<string, Map<string, string>>();

  constructor(
    private readonly host: Host,
    private readonly paths: Paths,
  ) {}

  /** Returns a clean path as the disk spells it. The drive, and names that no listing has, stay as they are. */
  of(path: string): string {
    const { paths } = this;
    if (!paths.isWindows || !paths.isAbsolute(path)) return path;
    const [folder, name] = [paths.folderOf(path), paths.nameOf(path)];
    if (folder === path) return path;
    return paths.join(this.of(folder), this.namesIn(folder).get(name.toLowerCase()) ?? name);
  }

  forget(): void {
    this.names.clear();
  }

  private namesIn(folder: string): Map<string, string> {
    return remember(
      this.names,
      this.paths.key(folder),
      () => new Map(this.host.readFolder(folder).map(({ name }) => [name.toLowerCase(), name])),
    );
  }
}
