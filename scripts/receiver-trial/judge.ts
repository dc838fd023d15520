import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { remember } from '../../server/src/base/remember';
import { applyEdits, insert, replace, type Edit } from '../../server/src/refactorings/plan';
import { withoutParentheses } from '../../server/src/syntax/traverse';
import type { Method } from '../../server/src/types/type';

export interface Outcome {
  /** `tests differ` means that another set of the package's tests fails than before. */
  readonly kind: 'passes' | 'does not compile' | 'panics in init' | 'tests differ';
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
  private readonly outcomes = new Map<string, Outcome>();

  constructor(private readonly root: string) {
    const { ok, output } = this.compile();
    if (!ok) throw new Error(`the module does not compile as it is:\n${output}`);
  }

  outcomeOf(edits: readonly Edit[], folder: string): Outcome {
    const texts = [...applyEdits(edits)];
    const key = JSON.stringify(texts.map(([{ path }, text]) => [path, text]));
    const before = remember(this.before, folder, () => this.measure(folder));
    let outcome = this.outcomes.get(key);
    if (outcome) return outcome;
    const clean = texts
      .map(([{ path }]) => path)
      .filter(path => this.run('gofmt', ['-l', path]).output === '');
    try {
      for (const [{ path }, text] of texts) writeFileSync(path, text);
      outcome = this.judge(folder, before, clean);
    } finally {
      for (const [{ path, text }] of texts) writeFileSync(path, text);
    }
    this.outcomes.set(key, outcome);
    return outcome;
  }

  private judge(folder: string, before: Before, clean: readonly string[]): Outcome {
    const compiled = this.compile();
    // Running no test still runs each package's `init`, which may panic.
    const onlyPanics =
      /^panic: /m.test(compiled.output) && !/\[(?:build|setup) failed\]/.test(compiled.output);
    if (!compiled.ok)
      return {
        kind: onlyPanics ? 'panics in init' : 'does not compile',
        misformatted: false,
        output: compiled.output,
      };
    const layout = clean.length > 0 ? this.run('gofmt', ['-d', ...clean]).output : '';
    const { failing, output } = this.test(folder, before.timeout);
    const same = failing === before.failing;
    return {
      kind: same ? 'passes' : 'tests differ',
      misformatted: layout !== '',
      output: layout + (same ? '' : output),
    };
  }

  /** A lost write often makes a test loop for ever, so the limit follows from how long the tests took before. */
  private measure(folder: string): Before {
    const start = performance.now();
    const { failing } = this.test(folder, '10m');
    return { failing, timeout: `${Math.ceil(10 + (4 * (performance.now() - start)) / 1000)}s` };
  }

  private compile(): { ok: boolean; output: string } {
    const built = this.run('go', ['build', './...']);
    return built.ok ? this.run('go', ['test', '-vet=off', '-run', '^$', './...']) : built;
  }

  private test(folder: string, timeout: string): { failing: string; output: string } {
    const { ok, output } = this.run('go', ['test', '-vet=off', '-timeout', timeout, folder]);
    const names = [...output.matchAll(/^\s*--- FAIL: (\S+)/gm)].map(([, name]) => name);
    return { failing: JSON.stringify([ok, names.sort()]), output: output.slice(0, 4000) };
  }

  private run(command: string, parameters: readonly string[]): { ok: boolean; output: string } {
    const { status, stdout, stderr, error } = spawnSync(command, parameters, {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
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
