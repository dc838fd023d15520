// Go's own versions, which are not semantic ones: 1.21 < 1.21rc1 < 1.21.0 < 1.21.1.

/**
 * Compares two versions, as a sort needs. Either may begin with `go`. Text that is not a version sorts first.
 */
export function compareGoVersions(left: string, right: string): number {
  const others = ranks(right);
  return (
    ranks(left)
      .map((rank, index) => rank - (others[index] ?? 0))
      .find(difference => difference !== 0) ?? 0
  );
}

/** Returns the number of the release: 22 for `1.22.3`, and 0 for text that is not a version. */
export function releaseOf(version: string | undefined): number {
  return Number(versionPattern.exec(version ?? '')?.[1] ?? 0);
}

const versionPattern = /^(?:go)?1\.(\d+)(?:(beta|rc|\.)(\d+))?/;

function ranks(version: string): number[] {
  const [, release = '0', stage = '', number = '0'] = versionPattern.exec(version) ?? [];
  return [Number(release), ['', 'beta', 'rc', '.'].indexOf(stage), Number(number)];
}
