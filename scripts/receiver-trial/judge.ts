import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { remember } from '../../server/src/base/remember';
import { applyEdits, insert, replace, type Edit } from '../../server/src/refactorings/plan';
import { withoutParentheses } from '../../server/src/syntax/traverse';
import type { Method } from '../../server/src/types/type';

export interface Outcome {
  /** `compiles` means that no test ran, and `tests differ` that another set of tests fails than before. */
  readonly kind: 'does not compile' | 'compiles' | 'passes' | 'tests differ';
  /** A file that was gofmt-clean no longer is. */
  readonly misformatted: boolean;
  readonly output: string;
}

interface Before {
  readonly failing: string;
  readonly timeout: string;
}

/** Has Go compile and test a module with some edits applied, and puts the files back. */
export class Judge {
  private readonly before = new Map<string, Before>();

  constructor(private readonly root: string) {
    const { ok, output } = this.compile();
    if (!ok) throw new Error(`the module does not compile as it is:\n${output}`);
  }

  /** With `testedFolder`, the tests of that package and of each edited one run too. */
  outcomeOf(edits: readonly Edit[], testedFolder: string | undefined): Outcome {
    const texts = [...applyEdits(edits)];
    const paths = texts.map(([{ path }]) => path);
    const folders = testedFolder ? [...new Set([testedFolder, ...paths.map(path => dirname(path))])] : [];
    const before = new Map(
      folders.map(each => [each, remember(this.before, each, () => this.measure(each))]),
    );
    const clean = paths.filter(path => this.run('gofmt', ['-l', path]).output === '');
    try {
      for (const [{ path }, text] of texts) writeFileSync(path, text);
      return this.judge(before, clean);
    } finally {
      for (const [{ path, text }] of texts) writeFileSync(path, text);
    }
  }

  private judge(before: ReadonlyMap<string, Before>, clean: readonly string[]): Outcome {
    const compiled = this.compile();
    if (!compiled.ok) return { kind: 'does not compile', misformatted: false, output: compiled.output };
    const layout = clean.length > 0 ? this.run('gofmt', ['-d', ...clean]).output : '';
    const differences = [...before].flatMap(([folder, { failing, timeout }]) => {
      const after = this.test(folder, timeout);
      return after.failing === failing ? [] : after.output;
    });
    return {
      kind: before.size === 0 ? 'compiles' : differences.length === 0 ? 'passes' : 'tests differ',
      misformatted: layout !== '',
      output: layout + differences.join(''),
    };
  }

  /** A lost write often makes a test loop for ever, so the limit follows from how long the tests took before. */
  private measure(folder: string): Before {
    const start = performance.now();
    const { ok, failing, output } = this.test(folder, '10m');
    if (!ok) console.log(`Tests fail before any edit, in ${folder}:\n${output}`);
    return { failing, timeout: `${Math.ceil(10 + (4 * (performance.now() - start)) / 1000)}s` };
  }

  /** This compiles every package and its tests, and links nothing. Go's cache skips what the edits cannot affect. */
  private compile(): { ok: boolean; output: string } {
    return this.run('go', ['list', '-export', '-test', '-f', '{{""}}', './...']);
  }

  private test(folder: string, timeout: string): { ok: boolean; failing: string; output: string } {
    const { ok, output } = this.run('go', ['test', '-vet=off', '-timeout', timeout, folder]);
    const names = [...output.matchAll(/^\s*--- FAIL: (\S+)/gm)].map(([, name]) => name);
    return { ok, failing: JSON.stringify([ok, names.sort()]), output: output.slice(0, 4000) };
  }

  private run(command: string, parameters: readonly string[]): { ok: boolean; output: string } {
    const { status, signal, stdout, stderr, error } = spawnSync(command, parameters, {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    if (signal) throw new Error(`${command} was stopped by ${signal}`);
    return { ok: status === 0, output: stdout + stderr };
  }
}

/** The baseline: what someone does who only adds or removes the stars. */
export function starsOnly(methods: readonly Method[]): Edit[] {
  return methods.flatMap(({ site }) => {
    const header = site?.file.declarationAt(site.span.start)?.header;
    if (!site || header?.kind !== 'functionHeader' || !header.receiver) return [];
    const type = withoutParentheses(header.receiver.type);
    return type.kind === 'unary'
      ? replace(site.file, { start: type.start, end: type.operand.start }, '')
      : insert(site.file, type.start, '*');
  });
}
