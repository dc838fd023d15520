// The receiver refactoring's cases: the archives in test-fixtures/receivers.
//
// Each is a program with lines such as `// plan: counter pointer safe`, which may go on with
// `only=METHOD`, `fixes=RULE` and `keepsCopy`. Its last file, `expected`, holds each plan's consequences and diff.
// UPDATE=1 rewrites that.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../../src/base/task';
import { applyEdits } from '../../src/refactorings/plan';
import { changeReceivers } from '../../src/refactorings/receivers/actions';
import { selfInstance } from '../../src/types/substitution';
import { openFixture, root } from '../support/fixture';

export const expectedHeading = '-- expected --\n';

const folder = join(__dirname, '../../../test-fixtures/receivers');

export const cases = readdirSync(folder).map(name => {
  const path = join(folder, name);
  const [archive, expected = ''] = readFileSync(path, 'utf8').split(expectedHeading);
  return { name, path, archive, expected };
});

/** The type is looked up in the file that has the `plan` line. */
export function plansIn(archive: string) {
  const fixture = openFixture(archive);
  const { files, program, scope } = fixture;
  return Object.entries(files).flatMap(([name, text]) =>
    [
      ...text.matchAll(
        /^\/\/ plan: ((\S+) (pointer|value) (\S+)(?: only=(\S+))?(?: fixes=(\S+))?( keepsCopy)?)/gm,
      ),
    ].map(([, title, typeName, to, verdict, methodName, fixes, keepsCopy]) => {
      const type = selfInstance(fixture.type(typeName, name));
      const only = methodName && type.definition.methods(scope(name).viewpoint).get(methodName);
      const plan = finish(changeReceivers(program, { type, to, only, fixes, keepsCopy: !!keepsCopy }).plan());
      const edited = [...applyEdits(plan.edits)].map(([file, after]) => [
        file.path.slice(root.length + 1),
        after,
      ]);
      return { title, verdict, plan, before: files, after: { ...files, ...Object.fromEntries(edited) } };
    }),
  );
}
