// Go's operating systems and architectures, and the build tags that follow from them.

export interface Platform {
  readonly goos: string;
  readonly goarch: string;
}

/**
 * These are the platforms that `go tool dist list` prints. The most used come first, since the first that
 * fits a file is taken.
 */
export const ports: readonly Platform[] = Object.entries({
  linux: 'amd64 arm64 386 arm riscv64 ppc64le ppc64 s390x loong64 mips mipsle mips64 mips64le',
  darwin: 'arm64 amd64',
  windows: 'amd64 arm64 386',
  freebsd: 'amd64 arm64 386 arm',
  openbsd: 'amd64 arm64 386 arm ppc64 riscv64',
  netbsd: 'amd64 arm64 386 arm',
  dragonfly: 'amd64',
  solaris: 'amd64',
  illumos: 'amd64',
  aix: 'ppc64',
  js: 'wasm',
  wasip1: 'wasm',
  plan9: 'amd64 386 arm',
  android: 'arm64 amd64 386 arm',
  ios: 'arm64 amd64',
}).flatMap(([goos, architectures]) => architectures.split(' ').map(goarch => ({ goos, goarch })));

/** These systems count in a file name's suffix. Some of them have no port. */
export const knownSystems: ReadonlySet<string> = new Set([
  ...ports.map(port => port.goos),
  ...'hurd nacl zos'.split(' '),
]);

export const knownArchitectures: ReadonlySet<string> = new Set([
  ...ports.map(port => port.goarch),
  ...'amd64p32 armbe arm64be mips64p32 mips64p32le ppc riscv s390 sparc sparc64'.split(' '),
]);

/** Returns Go's platform for Node's names of a system and a processor. */
export function hostPlatform(platform: string, arch: string): Platform {
  const systems: Record<string, string> = { win32: 'windows', sunos: 'solaris' };
  const architectures: Record<string, string> = { x64: 'amd64', ia32: '386', mipsel: 'mipsle' };
  if (platform === 'linux' && arch === 'ppc64') return { goos: 'linux', goarch: 'ppc64le' };
  return { goos: systems[platform] ?? platform, goarch: architectures[arch] ?? arch };
}

/**
 * Returns the build tags that a platform sets. `variable` reads GOAMD64 and its like, which choose the
 * feature tags.
 */
export function platformTags({ goos, goarch }: Platform, variable: (name: string) => string): string[] {
  const kin = kindredSystems.get(goos);
  return [
    goos,
    goarch,
    ...(kin ? [kin] : []),
    ...(notUnix.has(goos) ? [] : ['unix']),
    ...features(goarch, variable).map(feature => `${goarch}.${feature}`),
  ];
}

const notUnix = new Set(['windows', 'plan9', 'js', 'wasip1', 'nacl', 'zos']);
const kindredSystems = new Map([
  ['android', 'linux'],
  ['illumos', 'solaris'],
  ['ios', 'darwin'],
]);

function features(goarch: string, variable: (name: string) => string): string[] {
  const level = (name: string, standard: string) => variable(name).replace(/,.*/, '') || standard;
  const upTo = (levels: string[], chosen: string) => levels.slice(0, levels.indexOf(chosen) + 1);
  switch (goarch) {
    case '386':
      return [level('GO386', 'sse2')];
    case 'amd64':
      return upTo(['v1', 'v2', 'v3', 'v4'], level('GOAMD64', 'v1'));
    case 'arm':
      return upTo(['5', '6', '7'], level('GOARM', '7'));
    case 'arm64':
      return arm64Features(level('GOARM64', 'v8.0'));
    case 'mips':
    case 'mipsle':
      return [level('GOMIPS', 'hardfloat')];
    case 'mips64':
    case 'mips64le':
      return [level('GOMIPS64', 'hardfloat')];
    case 'ppc64':
    case 'ppc64le':
      return upTo(['power8', 'power9', 'power10'], level('GOPPC64', 'power8'));
    case 'riscv64':
      return upTo(['rva20u64', 'rva22u64', 'rva23u64'], level('GORISCV64', 'rva20u64'));
    case 'wasm':
      return ['satconv', 'signext'];
    default:
      return [];
  }
}

/** Returns the feature tags for a level of GOARM64. Version 9.N contains 8.(N+5). */
function arm64Features(level: string): string[] {
  const minor = Number(/\.(\d)$/.exec(level)?.[1] ?? 0);
  const series = (major: number, last: number) =>
    Array.from({ length: last + 1 }, (_, index) => `v${major}.${index}`);
  if (!level.startsWith('v9')) return series(8, minor);
  return [...series(9, minor), ...series(8, Math.min(minor + 5, 9))];
}
