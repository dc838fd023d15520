// The rules' test cases: each rule's example, and the archives in test-fixtures/rules.
//
// An archive is named RULE.txtar or RULE.TOPIC.txtar, and runs that rule, any other that it marks, and the
// compile-error rules.
// Each report needs a `// want RULE` on its first line; `// want RULE RULE` stands for two.
// `// want RULE (hint)` is a report that the rule lowers to a hint, for lack of evidence.
// Its last file, `expected`, holds the messages and what each fix does. UPDATE=1 rewrites that.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../../src/base/task';
import { mergeSettings, withOnlyRules } from '../../src/features/config/configuration';
import { diagnose, type Diagnostic } from '../../src/features/diagnostics';
import type { Action } from '../../src/refactorings/plan';
import { rules } from '../../src/rules';
import type { SourceFile } from '../../src/syntax/source-file';
import { openFixture } from '../support/fixture';

export interface Case {
  readonly name: string;
  readonly ids: readonly string[];
  /** Without `expected`. */
  readonly archive: string;
  /** Absent for an example. */
  readonly stored?: { readonly path: string; readonly expected: string };
}

export const expectedHeading = '-- expected --\n';

const folder = join(__dirname, '../../../test-fixtures/rules');

export const compileErrors = rules.filter(({ category }) => category === 'compile-error').map(({ id }) => id);

export const cases: readonly Case[] = [
  ...rules.map(({ id, example }) => ({
    name: `${id} example`,
    ids: [id],
    archive: example.replace(/\/\/ want$/gm, `// want ${id}`),
  })),
  ...readdirSync(folder).map(name => {
    const path = join(folder, name);
    const [archive, expected = ''] = readFileSync(path, 'utf8').split(expectedHeading);
    const ids = [name.split('.')[0], ...archive.split('\n').flatMap(wantedOn)];
    return { name, ids: [...new Set(ids)], archive, stored: { path, expected } };
  }),
];

export function wantedOn(line: string): string[] {
  return /\/\/ want ([a-z -]+)/.exec(line)?.[1].trim().split(' ') ?? [];
}

export interface Finding {
  readonly file: SourceFile;
  readonly diagnostic: Diagnostic;
}

export function findingsIn(archive: string, ids: readonly string[]) {
  const { files, scope } = openFixture(archive);
  const configuration = withOnlyRules(mergeSettings(), [...ids, ...compileErrors]);
  const findings: Finding[] = Object.keys(files)
    .filter(name => name.endsWith('.go'))
    .map(name => scope(name))
    .flatMap(each =>
      finish(diagnose(each, configuration)).map(diagnostic => ({ file: each.file, diagnostic })),
    );
  return { files, findings };
}

/** Without the last, which writes an ignore comment. */
export function fixesOf({ diagnostic }: Finding): readonly Action[] {
  return diagnostic.fixes().slice(0, -1);
}
