// Which rules run, and how loudly: the defaults, under the project file, under the editor's settings.
import { rules } from '../../rules';
import { severities, type RuleOptions, type Severity } from '../../rules/rule';

export const levels = ['off', ...severities] as const;
export type Level = Severity | 'off';

export const defaultRuleOptions: RuleOptions = { largeReceiverBytes: 80 };

export interface Configuration {
  /** The levels are keyed by rule id. A rule that is not here is off. */
  readonly levels: ReadonlyMap<string, Level>;
  readonly options: RuleOptions;
  /** `fixesOnly` leaves the underlining to gopls, and still offers our fixes. */
  readonly compileErrors: 'shown' | 'fixesOnly';
  /** Hints are not wanted, and so neither are the suspicions of rules that otherwise warn. */
  readonly hidesHints?: boolean;
}

/**
 * This is what one source of settings says about rules. Whatever it leaves out is decided by an earlier
 * source.
 */
export interface RuleSettings {
  readonly rules?: Readonly<Record<string, Level>>;
  readonly largeReceiverBytes?: number;
  readonly compileErrors?: Configuration['compileErrors'];
}

/**
 * Returns the configuration that several sources make together. Later sources win: the project file comes
 * first, then the editor's settings or the command line's.
 */
export function mergeSettings(...sources: readonly RuleSettings[]): Configuration {
  const last = <Value>(read: (source: RuleSettings) => Value | undefined): Value | undefined =>
    sources.map(read).findLast(value => value !== undefined);
  return {
    levels: new Map(rules.map(({ id, severity }) => [id, last(source => source.rules?.[id]) ?? severity])),
    options: {
      largeReceiverBytes: last(source => source.largeReceiverBytes) ?? defaultRuleOptions.largeReceiverBytes,
    },
    compileErrors: last(source => source.compileErrors) ?? 'shown',
  };
}

/**
 * Returns the configuration with only these rules on, for `check --rule`. A rule that is named runs even
 * where the settings turn it off.
 */
export function withOnlyRules(configuration: Configuration, ids: readonly string[]): Configuration {
  const levels = rules.map(({ id, severity }): [string, Level] => {
    const level = configuration.levels.get(id) ?? 'off';
    return [id, !ids.includes(id) ? 'off' : level === 'off' ? severity : level];
  });
  return { ...configuration, levels: new Map(levels) };
}

/** Returns the configuration without the rules that are less severe than `least`, for `check --severity`. */
export function withoutRulesBelow(configuration: Configuration, least: Severity): Configuration {
  const isKept = (level: Level): boolean => levels.indexOf(level) >= levels.indexOf(least);
  const kept = [...configuration.levels].filter(([, level]) => isKept(level));
  return { ...configuration, levels: new Map(kept), hidesHints: !isKept('hint') };
}

export interface CheckedSettings {
  readonly settings: RuleSettings;
  /** A sentence for each value that was left out, naming its key. */
  readonly problems: readonly string[];
}

/**
 * Keeps the valid parts of what a user wrote. `null` and the level `default` say nothing, which is how
 * an editor's settings leave a choice to the project file. `prefix` goes before keys in messages.
 */
export function checkRuleSettings(written: Readonly<Record<string, unknown>>, prefix = ''): CheckedSettings {
  const problems: string[] = [];
  const reject = (key: string, value: unknown, wanted: string): void => {
    problems.push(`\`${prefix}${key}\` must be ${wanted}, not ${JSON.stringify(value)}.`);
  };

  const chosen: Record<string, Level> = {};
  const writtenRules = written.rules ?? {};
  if (!isRecord(writtenRules)) reject('rules', writtenRules, 'an object of rule ids and levels');
  for (const [id, value] of isRecord(writtenRules) ? Object.entries(writtenRules) : []) {
    const level = levels.find(each => each === value);
    if (!rules.some(rule => rule.id === id)) problems.push(`\`${prefix}rules.${id}\` names no rule.`);
    else if (level) chosen[id] = level;
    else if (value !== 'default' && value !== null)
      reject(`rules.${id}`, value, `one of ${levels.join(', ')}`);
  }

  const bytes = written.largeReceiverBytes ?? undefined;
  const isSize = typeof bytes === 'number' && Number.isInteger(bytes) && bytes > 0;
  if (!isSize && bytes !== undefined) reject('largeReceiverBytes', bytes, 'a whole number above 0');
  return { settings: { rules: chosen, largeReceiverBytes: isSize ? bytes : undefined }, problems };
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
