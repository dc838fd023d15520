// Minimal version selection: of each module, the highest version that anything in the graph requires.
import parseVersion from 'semver/functions/parse';
import { releaseOf } from './go-version';
import type { ModuleFile, ModuleVersion } from './module-file';

/**
 * Returns the selected version of each module, by its path. If `goModOf` finds no go.mod, only the main
 * modules' requirements count.
 */
export function selectVersions(
  mainFiles: readonly ModuleFile[],
  goModOf: (module: ModuleVersion) => ModuleFile | undefined,
): Map<string, string> {
  const excluded = new Set(mainFiles.flatMap(file => file.excludes).map(nameOf));
  const selected = new Map<string, string>();
  const followed = new Set<string>();
  const queue = mainFiles.flatMap(file =>
    file.requires.map((module): Step => ({ module, reach: isPruned(file) ? 'direct' : 'everything' })),
  );

  for (const { module, reach } of queue) {
    if (excluded.has(nameOf(module))) continue;
    const rival = selected.get(module.path);
    if (rival === undefined || isHigher(module.version, rival)) selected.set(module.path, module.version);

    const visit = `${nameOf(module)} ${reach}`;
    if (reach === 'nothing' || followed.has(visit)) continue;
    followed.add(visit);
    const file = goModOf(module);
    if (!file) continue;
    const onward = reach === 'direct' && isPruned(file) ? 'nothing' : 'everything';
    for (const required of file.requires) queue.push({ module: required, reach: onward });
  }
  return selected;
}

/**
 * Tells whether the module graph is cut off below this go.mod. From Go 1.17 a go.mod lists every module that
 * its packages need.
 */
export function isPruned(file: ModuleFile): boolean {
  return releaseOf(file.go) >= 17;
}

export function nameOf({ path, version }: ModuleVersion): string {
  return `${path}@${version}`;
}

interface Step {
  readonly module: ModuleVersion;
  /** The reach says which of the module's own requirements count. */
  readonly reach: 'nothing' | 'direct' | 'everything';
}

function isHigher(version: string, rival: string): boolean {
  if (version === rival) return false;
  const [left, right] = [parseVersion(version), parseVersion(rival)];
  return left !== null && (right === null || left.compare(right) > 0);
}
