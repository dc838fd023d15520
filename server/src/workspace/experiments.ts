// The `goexperiment.*` build tags. Each Go release turns other ones on, so we read them from its source.
import type { Environment } from './environment';
import type { Platform } from './platforms';
import { readText, textIn } from './reading';
import type { StandardLibrary } from './toolchain';

export class Experiments {
  private defaults: { readonly baseline: readonly string[]; readonly builtIn: string } | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly library: StandardLibrary,
  ) {}

  isEnabled(name: string, platform: Platform): boolean {
    this.defaults ??= this.readDefaults();
    if (name.startsWith('regabi') && !registerArchitectures.includes(platform.goarch)) return false;
    const isUnsupported = name === 'dwarf5' && ['darwin', 'ios', 'aix'].includes(platform.goos);
    let enabled = this.defaults.baseline.includes(name) && !isUnsupported;
    for (const word of (this.environment.get('GOEXPERIMENT') || this.defaults.builtIn).split(',')) {
      if (word === name) enabled = true;
      else if (word === `no${name}` || (word === 'none' && !name.startsWith('regabi'))) enabled = false;
    }
    return enabled;
  }

  private readDefaults() {
    const { host, paths } = this.environment;
    const { path } = this.library;
    const find = (pattern: RegExp, name: string) => {
      const text = path && textIn(readText(host, paths.join(path, 'src', 'internal', 'buildcfg', name)));
      return pattern.exec(text ?? '')?.[1] ?? '';
    };
    const fields = find(/baseline := goexperiment\.Flags\{([^}]*)\}/, 'exp.go');
    return {
      baseline: [...fields.matchAll(/^\s*(\w+):(?!\s*false\b)/gm)].map(([, name = '']) => name.toLowerCase()),
      builtIn: find(/defaultGOEXPERIMENT = `(.*)`/, 'zbootstrap.go'),
    };
  }
}

const registerArchitectures = ['amd64', 'arm64', 'loong64', 'ppc64', 'ppc64le', 'riscv64', 's390x'];
