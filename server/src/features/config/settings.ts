// The editor's settings, read from whatever a client sends. None is needed.
import type { BuildSettings, GoSettings } from '../../workspace/environment';
import type { CodeLensOptions } from '../code-lenses';
import { checkRuleSettings, isRecord, type RuleSettings } from './configuration';
import { hoverDetails, type HoverOptions } from '../hover';
import type { InlayHintOptions } from '../inlay-hints';

export interface Settings {
  readonly go: GoSettings;
  readonly hover: HoverOptions;
  readonly inlayHints: InlayHintOptions;
  readonly codeLenses: CodeLensOptions;
  /** These override the project file. */
  readonly rules: RuleSettings;
  /**
   * This says when to show compile errors. gopls reports compile errors too, but only where Go is installed.
   */
  readonly compileErrors: 'always' | 'never' | 'withoutGo';
  /** Whether to answer Go to Definition and Go to Implementations. */
  readonly navigation: boolean;
}

/** What a client says about gopls. */
export interface Peers {
  /** This decides what `auto` means for compile errors. */
  readonly besideGopls?: boolean;
  readonly standsInForGopls?: boolean;
}

export interface ReadSettings {
  readonly settings: Settings;
  /** A sentence for each value that gave way to its default, naming its key. */
  readonly problems: readonly string[];
}

/** The `goMethodLens` section of one folder. Only what decides the build is read from it. */
export interface WrittenForFolder {
  readonly path: string;
  readonly written: unknown;
}

const prefix = 'goMethodLens.';

/** Returns the settings in the `goMethodLens` section, with what is wrong in it. */
export function readSettings(
  written: unknown,
  { besideGopls = false, standsInForGopls = false }: Peers = {},
  folders: readonly WrittenForFolder[] = [],
): ReadSettings {
  const problems = new Set<string>();
  const reader = new Reader(written, problems);
  const hintsAreOn = reader.flag('inlayHints.enabled', true);
  const hint = (key: string, fallback: boolean): boolean => reader.flag(key, fallback) && hintsAreOn;
  const compileErrors = reader.choice('compileErrors', ['auto', 'always', 'never']);
  const checked = checkRuleSettings(isRecord(written) ? written : {}, prefix);
  const settings: Settings = {
    go: {
      ...readBuild(reader),
      folders: folders.map(({ path, written }) => ({ path, ...readBuild(new Reader(written, problems)) })),
    },
    hover: { detail: reader.choice('hover', hoverDetails), documents: standsInForGopls },
    inlayHints: {
      paths: hint('inlayHints.paths', true),
      fields: hint('inlayHints.fields', false),
      operators: hint('inlayHints.operators', false),
    },
    codeLenses: {
      methods: reader.flag('codeLenses.methods', true),
      relations: reader.flag('codeLenses.interfaces', true),
    },
    rules: checked.settings,
    compileErrors: compileErrors !== 'auto' ? compileErrors : besideGopls ? 'withoutGo' : 'always',
    navigation: standsInForGopls,
  };
  return { settings, problems: [...problems, ...checked.problems] };
}

function readBuild(reader: Reader): BuildSettings {
  return {
    goroot: reader.read('goroot', isText, 'a path'),
    buildTags: reader.read('buildTags', isTextList, 'a list of build tags'),
    buildFlags: reader.read('buildFlags', isTextList, 'a list of arguments for `go build`'),
    env: reader.read('env', isTextRecord, 'an object of variable names and strings'),
  };
}

class Reader {
  constructor(
    private readonly written: unknown,
    private readonly problems: Set<string>,
  ) {}

  flag(key: string, fallback: boolean): boolean {
    return this.read(key, value => typeof value === 'boolean', 'true or false') ?? fallback;
  }

  /** Returns a setting that must be one of the choices. The first choice is the default. */
  choice<const Choice extends string>(key: string, choices: readonly [Choice, ...Choice[]]): Choice {
    const isChoice = (value: unknown): value is Choice => choices.some(choice => choice === value);
    return this.read(key, isChoice, `one of ${choices.join(', ')}`) ?? choices[0];
  }

  read<Value>(key: string, accepts: (value: unknown) => value is Value, wanted: string): Value | undefined {
    const value = this.valueAt(key.split('.'));
    if (value === undefined || accepts(value)) return value;
    this.reject(prefix + key, value, wanted);
    return undefined;
  }

  private valueAt(path: readonly string[]): unknown {
    const name = path.at(-1);
    if (name === undefined) return this.written ?? undefined;
    const above = path.slice(0, -1);
    const holder = this.valueAt(above);
    if (isRecord(holder)) return holder[name] ?? undefined;
    // Lua has one empty table for both, so Neovim may send `[]` for `{}`.
    const isEmpty = holder === undefined || (Array.isArray(holder) && holder.length === 0);
    if (!isEmpty) this.reject((prefix + above.join('.')).replace(/\.$/, ''), holder, 'an object');
    return undefined;
  }

  private reject(key: string, value: unknown, wanted: string): void {
    this.problems.add(`\`${key}\` must be ${wanted}, not ${JSON.stringify(value)}.`);
  }
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

function isTextRecord(value: unknown): value is Record<string, string> {
  return isRecord(value) && Object.values(value).every(isText);
}
