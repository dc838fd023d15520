// `.methodlens.json`: the settings that a team commits, read alike by the editor and the command line.
import { getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import picomatch from 'picomatch';
import { remember } from '../../base/remember';
import { Lines } from '../../syntax/positions';
import type { Host } from '../../workspace/host';
import { Paths } from '../../workspace/paths';
import { readOwnText, undecoded } from '../../workspace/reading';
import {
  checkRuleSettings,
  isRecord,
  mergeSettings,
  withOnlyRules,
  type Configuration,
  type RuleSettings,
} from './configuration';

export const projectFileName = '.methodlens.json';
export const projectFileKeys = ['$schema', 'rules', 'largeReceiverBytes', 'exclude'] as const;

export interface ProjectFile {
  readonly path: string;
  readonly settings: RuleSettings;
  /** Each problem reads `path: sentence`. What is valid in the file applies all the same. */
  readonly problems: readonly string[];
  excludes(path: string): boolean;
}

/** Finds the project file of each Go file: the nearest one, in its folder or above. Files are not merged. */
export class ProjectFiles {
  private readonly paths: Paths;
  private readonly byFolder = new Map<string, ProjectFile | 'none'>();

  constructor(private readonly host: Host) {
    this.paths = new Paths(host.platform);
  }

  /** Returns what is wrong in the project files that were read so far. */
  get problems(): string[] {
    return [...new Set(this.byFolder.values())].flatMap(file => (file === 'none' ? [] : file.problems));
  }

  /** Returns the configuration for a Go file. Every rule is off for a file that the project excludes. */
  configurationFor(goFile: string, overrides: RuleSettings = {}): Configuration {
    const project = this.governing(goFile);
    const configuration = mergeSettings(project?.settings ?? {}, overrides);
    return project?.excludes(goFile) ? withOnlyRules(configuration, []) : configuration;
  }

  governing(goFile: string): ProjectFile | undefined {
    const { paths } = this;
    const found = paths.isAbsolute(goFile) ? this.nearest(paths.folderOf(paths.clean(goFile))) : 'none';
    return found === 'none' ? undefined : found;
  }

  /**
   * Takes note of files or folders that were created, changed or deleted, and tells whether settings may have
   * changed.
   */
  filesChanged(changed: readonly string[]): boolean {
    const { paths } = this;
    const matters = changed.some(
      path => paths.nameOf(path) === projectFileName || this.byFolder.has(paths.key(path)),
    );
    if (matters) this.byFolder.clear();
    return matters;
  }

  private nearest(folder: string): ProjectFile | 'none' {
    return remember(this.byFolder, this.paths.key(folder), () => {
      const parent = this.paths.folderOf(folder);
      return this.read(folder) ?? (parent === folder ? 'none' : this.nearest(parent));
    });
  }

  private read(folder: string): ProjectFile | undefined {
    const { paths } = this;
    const path = paths.join(folder, projectFileName);
    const reading = readOwnText(this.host, path);
    if (reading.kind === 'missing') return undefined;
    const { settings, exclude, problems } =
      reading.kind === 'text' ? parse(reading.text) : unusable(`It cannot be read: ${reading.reason}.`);
    // A pattern that names a folder covers all that is in it.
    const globs = exclude.map(glob => glob.replace(/^\.?\/|\/$/g, '')).flatMap(glob => [glob, `${glob}/**`]);
    // macOS may spell `é` as `e` and an accent, so both sides are normalized.
    const patterns = globs.filter(Boolean).map(glob => glob.normalize());
    const matches = picomatch(patterns, { dot: true, nocase: paths.isWindows, nonegate: true });
    return {
      path,
      settings,
      problems: problems.map(problem => `${path}: ${problem}`),
      excludes: goFile => matches(paths.below(folder, goFile)?.normalize() ?? ''),
    };
  }
}

interface Contents {
  readonly settings: RuleSettings;
  readonly exclude: readonly string[];
  readonly problems: readonly string[];
}

function parse(text: string): Contents {
  try {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    const tree = text.trim() === '' ? undefined : parseTree(text, errors, options);
    const [error] = errors;
    // The parser mends what it can, but a guess could turn a rule off.
    return error ? unusable(syntaxProblem(text, error)) : check(tree ? getNodeValue(tree) : {});
  } catch (error) {
    if (error instanceof RangeError) return unusable('Its brackets nest too deeply.');
    throw error;
  }
}

function syntaxProblem(text: string, { error, offset }: ParseError): string {
  const { line, character } = new Lines(text).positionAt(offset);
  const words = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return `It is not valid JSON: ${words} at line ${line + 1}, column ${character + 1}.`;
}

function check(written: unknown): Contents {
  if (!isRecord(written)) return unusable('It must hold a JSON object.');

  const checked = checkRuleSettings(written);
  const problems = Object.keys(written)
    .filter(key => !projectFileKeys.some(known => known === key))
    .map(key => `\`${key}\` is not a setting; the keys are ${projectFileKeys.join(', ')}.`);
  const listed: unknown = written.exclude ?? [];
  const exclude = Array.isArray(listed) ? listed.filter(isGlob) : [];
  if (!Array.isArray(listed) || exclude.length < listed.length) {
    problems.push(`\`exclude\` must be a list of glob patterns, not ${JSON.stringify(listed)}.`);
  }
  for (const glob of exclude.filter(glob => glob.includes(undecoded))) {
    problems.push(
      `The pattern ${JSON.stringify(glob)} has a letter in a legacy encoding such as Windows-1252. Save the file as UTF-8.`,
    );
  }
  return { settings: checked.settings, exclude, problems: [...problems, ...checked.problems] };
}

/** No path is longer, and picomatch throws on patterns that are far longer. */
const maximumGlobLength = 4096;

function isGlob(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && value.length <= maximumGlobLength;
}

function unusable(problem: string): Contents {
  return { settings: {}, exclude: [], problems: [problem] };
}
