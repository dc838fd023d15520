// Reads go.mod and go.work, which share one syntax. A bad line costs only that line.
import { bytesIn, undecoded, type Reading } from './reading';

export interface ModuleFile {
  module?: string;
  go?: string;
  toolchain?: string;
  readonly requires: ModuleVersion[];
  readonly excludes: ModuleVersion[];
  readonly replaces: ReplaceDirective[];
  readonly tools: string[];
  readonly ignores: string[];
  readonly uses: string[];
  readonly problems: Problem[];
}

export interface ModuleVersion {
  readonly path: string;
  readonly version: string;
}

export interface ReplaceDirective {
  readonly path: string;
  /** Only this version is replaced. If it is undefined, every version is. */
  readonly version: string | undefined;
  readonly by:
    | ({ readonly kind: 'module' } & ModuleVersion)
    /** The folder is as it was written, which is usually relative to the file. */
    | { readonly kind: 'folder'; readonly folder: string };
}

export interface Problem {
  /** Lines count from 1. */
  readonly line: number;
  readonly message: string;
}

export function parseModuleFile(reading: Reading): ModuleFile {
  const file: ModuleFile = {
    requires: [],
    excludes: [],
    replaces: [],
    tools: [],
    ignores: [],
    uses: [],
    problems: [],
  };
  const content = bytesIn(reading);
  const unreadable = reading.kind === 'text' ? undefined : `cannot be read: ${reading.reason}`;
  if (unreadable && content === undefined) file.problems.push({ line: 1, message: unreadable });

  let block: { readonly verb: string; readonly line: number } | undefined;
  for (const [index, text] of (content ?? '').split('\n').entries()) {
    const line = index + 1;
    const words = wordsOf(text);
    const [first, second, third] = words;
    if (first === undefined) continue;
    // Go takes any byte in a comment.
    if (unreadable && words.some(word => word.includes(undecoded))) {
      file.problems.push({ line, message: unreadable });
    } else if (block && first === ')') block = undefined;
    else if (second === '(' && words.length === 2) {
      if (block) file.problems.push(unclosed(block));
      block = { verb: first, line };
    } else if (second !== '(' || third !== ')') {
      const message = block ? apply(file, block.verb, words) : apply(file, first, words.slice(1));
      if (message !== undefined) file.problems.push({ line, message });
    }
  }
  if (block) file.problems.push(unclosed(block));
  return file;
}

function unclosed({ verb, line }: { readonly verb: string; readonly line: number }): Problem {
  return { line, message: `the ${verb} block is not closed` };
}

function wordsOf(line: string): string[] {
  const tokens = line.match(/\/\/[^]*|"(?:[^"\\]|\\.)*"?|`[^`]*`?|[()]|(?:[^\s()/]|\/(?!\/))+/g) ?? [];
  return tokens
    .filter(token => !token.startsWith('//'))
    .map(token => {
      if (/^`.*`$/.test(token)) return token.slice(1, -1);
      return /^".*"$/.test(token) ? token.slice(1, -1).replace(/\\(.)/g, '$1') : token;
    });
}

/** Returns what is wrong with the directive, if anything. */
function apply(file: ModuleFile, verb: string, words: readonly string[]): string | undefined {
  const [first = '', second = ''] = words;
  switch (verb) {
    case 'module':
    case 'toolchain':
      if (words.length !== 1) return `${verb} takes one name`;
      file[verb] = first;
      return undefined;
    case 'go':
      if (words.length !== 1 || !/^\d+\.\d+(\.\d+|[a-z]+\d+)?$/.test(first)) {
        return 'go takes a version such as 1.22.0';
      }
      file.go = first;
      return undefined;
    case 'require':
    case 'exclude':
      if (words.length !== 2 || !versionPattern.test(second)) {
        return `${verb} takes a module path and a version such as v1.2.3`;
      }
      file[`${verb}s`].push({ path: first, version: second });
      return undefined;
    case 'tool':
    case 'ignore':
    case 'use':
      if (words.length !== 1) return `${verb} takes one path`;
      file[`${verb}s`].push(first);
      return undefined;
    case 'replace': {
      const replacement = parseReplacement(words);
      if (!replacement) return 'replace takes `module [version] => module version` or `… => ./folder`';
      file.replaces.push(replacement);
      return undefined;
    }
    case 'retract':
    case 'godebug':
      return undefined;
    default:
      return `${verb} is not a known directive`;
  }
}

const versionPattern = /^v\d+\.\d+\.\d+[\w.+-]*$/;

function parseReplacement(words: readonly string[]): ReplaceDirective | undefined {
  const arrow = words.indexOf('=>');
  if (arrow !== 1 && arrow !== 2) return undefined;
  const [path = '', version] = words.slice(0, arrow);
  const [target = '', targetVersion, extra] = words.slice(arrow + 1);
  if (targetVersion === undefined) {
    const isFolder = /^(\.\.?([\\/]|$)|[\\/]|[A-Za-z]:)/.test(target);
    return isFolder ? { path, version, by: { kind: 'folder', folder: target } } : undefined;
  }
  if (extra !== undefined || !versionPattern.test(targetVersion)) return undefined;
  return { path, version, by: { kind: 'module', path: target, version: targetVersion } };
}
