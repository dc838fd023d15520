import { remember } from '../base/remember';
import { holds, tagsIn, type Constraint } from './constraints';
import type { Environment } from './environment';
import { Experiments } from './experiments';
import { releaseOf } from './go-version';
import type { Target } from './model';
import { knownArchitectures, knownSystems, platformTags, ports, type Platform } from './platforms';
import type { StandardLibrary } from './toolchain';

/** A target that can also turn off tags that would be set, to reach a file such as `//go:build !go1.21`. */
export interface BuildConfiguration extends Target {
  readonly unsetTags: readonly string[];
}

/**
 * This class knows which tags a configuration sets under one Go, and which configuration would build a given
 * file.
 */
export class Targets {
  /** This is the configuration that the user's environment and settings select. */
  readonly standard: BuildConfiguration;
  private readonly experiments: Experiments;
  private readonly release: number;
  private readonly searches = new Map<string, { readonly found: BuildConfiguration | undefined }>();

  constructor(
    private readonly environment: Environment,
    library: StandardLibrary,
  ) {
    const { platform, tags } = environment;
    this.standard = { ...platform, cgo: environment.usesCgo(platform), tags, unsetTags: [] };
    this.experiments = new Experiments(environment, library);
    this.release = releaseOf(library.version);
  }

  tagTest(configuration: BuildConfiguration): (tag: string) => boolean {
    const { cgo, tags, unsetTags } = configuration;
    const set = new Set(['gc', ...tags, ...platformTags(configuration, name => this.environment.get(name))]);
    if (cgo) set.add('cgo');
    // Release tags come as an unbroken run, so setting or unsetting one moves the end of the run.
    const release = Math.min(
      Math.max(this.release, ...tags.map(releaseNamedBy)),
      ...unsetTags.filter(releaseNamedBy).map(tag => releaseNamedBy(tag) - 1),
    );
    return tag => {
      if (unsetTags.includes(tag)) return false;
      if (set.has(tag)) return true;
      if (releaseNamedBy(tag) > 0) return releaseNamedBy(tag) <= release;
      const experiment = tag === 'boringcrypto' ? tag : /^goexperiment\.(.*)/.exec(tag)?.[1];
      return experiment !== undefined && this.experiments.isEnabled(experiment, configuration);
    };
  }

  /**
   * Returns the configuration closest to the standard one that satisfies the constraint. Another platform is
   * tried before another tag.
   */
  satisfying(constraint: Constraint): BuildConfiguration | undefined {
    return remember(this.searches, JSON.stringify(constraint), () => ({ found: this.search(constraint) }))
      .found;
  }

  private search(constraint: Constraint): BuildConfiguration | undefined {
    const { standard } = this;
    const isStandard = this.tagTest(standard);
    if (holds(constraint, isStandard)) return standard;

    const mentioned = tagsIn(constraint);
    const platforms = this.platformsToTry(mentioned);
    for (const flipped of subsetsBySize(mentioned.filter(isFree).slice(0, maximumFreeTags))) {
      const unsetTags = flipped.filter(isStandard);
      const tags = [...standard.tags, ...flipped].filter(tag => !unsetTags.includes(tag));
      for (const { goos, goarch } of platforms) {
        const isHome = goos === standard.goos && goarch === standard.goarch;
        const usual = isHome ? standard.cgo : this.environment.usesCgo({ goos, goarch });
        for (const cgo of [usual, !usual]) {
          const candidate = { goos, goarch, cgo, tags, unsetTags };
          if (holds(constraint, this.tagTest(candidate))) return candidate;
        }
      }
    }
    return undefined;
  }

  private platformsToTry(mentioned: readonly string[]): Platform[] {
    const { goos, goarch } = this.standard;
    const systems = [goos, ...mentioned.filter(tag => knownSystems.has(tag))];
    // A fallback such as `!386 && !amd64 && …` may leave only an architecture that has no port.
    const architectures = [goarch, ...knownArchitectures];
    return [
      { goos, goarch },
      ...ports.filter(port => port.goarch === goarch),
      ...ports.filter(port => port.goarch !== goarch),
      ...systems.flatMap(goos => architectures.map(goarch => ({ goos, goarch }))),
    ];
  }
}

/** The number of tags to try is limited, since the search doubles with each one. */
const maximumFreeTags = 6;

/**
 * Tells whether the search may set or unset a tag. Setting `ignore` would draw every generator script of
 * every dependency into its package.
 */
function isFree(tag: string): boolean {
  return !knownSystems.has(tag) && !knownArchitectures.has(tag) && !['unix', 'cgo', 'ignore'].includes(tag);
}

function releaseNamedBy(tag: string): number {
  return /^go1\.[1-9]\d*$/.test(tag) ? releaseOf(tag) : 0;
}

function subsetsBySize(tags: readonly string[]): string[][] {
  let subsets: string[][] = [[]];
  for (const tag of tags) subsets = [...subsets, ...subsets.map(subset => [...subset, tag])];
  return subsets.sort((left, right) => left.length - right.length);
}
