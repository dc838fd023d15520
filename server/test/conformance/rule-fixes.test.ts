// Go as the referee of the rules' cases: it rejects what a compile-error rule reports, and compiles every fix.
import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { applyEdits, type Plan } from '../../src/refactorings/plan';
import { cases, compileErrors, findingsIn, fixesOf, wantedOn, type Case, type Finding } from '../rules/cases';
import { root, unpack } from '../support/fixture';
import { fixtureEnvironment, runGo, temporaryFolder } from './go';

type Files = Record<string, string>;

interface Module {
  readonly title: string;
  readonly files: Files;
}

const isCompileError = ({ archive }: Case) =>
  archive
    .split('\n')
    .flatMap(wantedOn)
    .some(id => compileErrors.includes(id));
const rejected = cases.filter(isCompileError);
const accepted = cases.filter(each => !isCompileError(each));

describe('the rules, refereed by Go', function () {
  this.timeout(600_000);

  it('report compile errors on just the lines that the compiler rejects', () => {
    const modules = rejected.map(asWritten);
    const errors = errorsIn(modules, ['build', '-gcflags=-e']);
    modules.forEach(({ title, files }, index) => {
      const marked = Object.entries(files).flatMap(([name, text]) =>
        text.split('\n').flatMap((line, at) => (wantedOn(line).length > 0 ? `${name}:${at + 1}` : [])),
      );
      assert.deepEqual(
        new Set(errors[index].map(error => /^[^:]+:\d+/.exec(error)[0])),
        new Set(marked),
        title,
      );
    });
  });

  it('have compile errors that go vet rejects, and accepts once they are fixed', () => {
    const before = rejected.map(asWritten);
    const errors = errorsIn(before, ['vet']);
    assert.deepEqual(
      before.filter((_, index) => errors[index].length === 0).map(({ title }) => title),
      [],
    );
    assertAccepted(rejected.filter(({ name }) => !name.includes('.no-fix.')).flatMap(repairs), ['vet']);
  });

  it('have other cases that compile before and after each fix', () => {
    const modules = accepted.flatMap(each => {
      const { files, findings } = findingsIn(each.archive, each.ids);
      const fixed = findings.flatMap(finding =>
        plansOf(finding).map(plan => ({
          title: `${each.name}: ${finding.diagnostic.message}`,
          files: applied(files, plan),
        })),
      );
      return [asWritten(each), ...fixed];
    });
    // Naming one analyser turns off the others, which rightly dislike these bugs.
    assertAccepted(modules, ['vet', '-buildtag']);
  });
});

function asWritten({ name, archive }: Case): Module {
  return { title: name, files: unpack(archive) };
}

/** The case with its errors fixed one after another: by each one's first fix, by each one's second, and so on. */
function repairs({ name, archive, ids }: Case): Module[] {
  const { files: original, findings } = findingsIn(archive, ids);
  const choices = Math.max(...findings.map(finding => plansOf(finding).length));
  return Array.from({ length: choices }, (_, choice) => {
    let files = original;
    for (let step = 0; step < findings.length; step++) {
      const text = Object.entries(files).map(([path, content]) => `-- ${path} --\n${content}`);
      const [finding] = findingsIn(text.join(''), ids).findings;
      if (!finding) break;
      const plans = plansOf(finding);
      assert.ok(
        plans.length > 0,
        `${name} needs a fix, or .no-fix. in its name: ${finding.diagnostic.message}`,
      );
      files = applied(files, plans[choice] ?? plans[0]);
    }
    return { title: `${name}, by fix ${choice + 1}`, files };
  });
}

function plansOf(finding: Finding): Plan[] {
  return fixesOf(finding)
    .map(action => finish(action.plan()))
    .filter(({ verdict }) => verdict !== 'blocked');
}

function applied(files: Files, { edits }: Plan): Files {
  const changed = [...applyEdits(edits)].map(([file, text]) => [file.path.slice(root.length + 1), text]);
  return { ...files, ...Object.fromEntries(changed) };
}

function assertAccepted(modules: readonly Module[], command: readonly string[]): void {
  const errors = errorsIn(modules, command);
  assert.deepEqual(
    modules.flatMap(({ title }, index) => errors[index].map(error => `${title}: ${error}`)),
    [],
  );
}

/** Runs Go once, on a workspace of all the modules. Gives each one's errors, as `file:line:column: message`. */
function errorsIn(modules: readonly Module[], command: readonly string[]): string[][] {
  const all = modules.flatMap(({ files }, index) =>
    Object.entries(files).map(([name, text]) => [
      `m${index}/${name}`,
      // A `main` package would need a `main` function.
      text
        .replaceAll('example.com/m', `example.com/m${index}`)
        .replace(/^package main\b/m, 'package fixture'),
    ]),
  );
  const work = ['go 1.27.0', ...modules.map((_, index) => `use ./m${index}`)].join('\n');
  using folder = temporaryFolder({ ...Object.fromEntries(all), 'go.work': work });
  const { ok, output } = runGo(folder.path, [...command, 'work'], { ...fixtureEnvironment(), GOWORK: '' });
  const errors = modules.map((): string[] => []);
  for (const [, index, error] of output
    .replaceAll('\\', '/')
    .matchAll(/^(?:vet: )?(?:\.\/)?m(\d+)\/(.+:\d+:\d+: .*)/gm)) {
    errors[index].push(error);
  }
  assert.equal(ok, errors.flat().length === 0, output);
  return errors;
}
