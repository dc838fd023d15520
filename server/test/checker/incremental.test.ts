import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveCounts, type FileScope } from '../../src/checker/file-scope';
import { callsIn } from '../../src/features/calls';
import { cursorAt } from '../../src/queries/cursor';
import { Declaration, parseCounts } from '../../src/syntax/declaration';
import { openFixture, root } from '../support/fixture';
import { applyEdit, runs, textEdit, type TextEdit } from '../syntax/edits';
import { languageFixtures } from './language-fixtures';
import { answersIn, methodSelectors } from './selectors';

const path = `${root}/main.go`;

describe('edits', () => {
  const source = `package main
type Inner struct{}
type Outer struct{ Inner }
func first(o Outer) { o.M() }
func (Inner) M() {}
func second(o *Outer) { o.M() }
`;

  /** The work that answering for the whole file takes after an edit. */
  function workAfter(from: string, to: string) {
    const { workspace, scope } = openFixture(source);
    answersIn(scope());
    workspace.setOverlay(path, source.replace(from, to));
    return work(() => answersIn(scope()));
  }

  it('in a body redo that body alone', () => {
    assert.deepEqual(workAfter('{ o.M() }', '{ x := o; x.M() }'), {
      parsed: { headers: 0, bodies: 1 },
      resolved: { headers: 0, bodies: 1 },
    });
  });

  it('between declarations redo nothing', () => {
    assert.deepEqual(workAfter('type Outer', '// A comment.\ntype Outer'), {
      parsed: { headers: 0, bodies: 0 },
      resolved: { headers: 0, bodies: 0 },
    });
  });

  it('in a header parse that declaration alone', () => {
    assert.deepEqual(workAfter('struct{ Inner }', 'struct{ *Inner }').parsed, { headers: 1, bodies: 0 });
  });

  it('or none: one question parses one body', () => {
    const { cursors } = openFixture(source.replace('o.M', 'o.‸M'));
    const { parsed } = work(() => {
      const [{ scope, offset }] = cursors;
      const cursor = cursorAt(scope, offset);
      assert.equal(cursor && methodSelectors(scope, [cursor.checker.declaration]).length, 1);
    });
    assert.equal(parsed.bodies, 1);
  });

  const step = fc.oneof(
    textEdit,
    fc.record({ line: fc.noBias(fc.nat(200)), action: fc.constantFrom('delete', 'double', 'swap') }),
    fc.constantFrom('undo', 'forget bodies'),
  );
  for (const { name, archive } of languageFixtures) {
    it(`leave ${name} with the answers of a fresh workspace`, () => {
      const agrees = fc.property(fc.array(step, { minLength: 5, maxLength: 5 }), steps => {
        const { files, workspace, scope } = openFixture(archive);
        const history = [files['main.go']];
        snapshot(scope());
        for (const each of steps) {
          if (each === 'forget bodies') Declaration.trimBodies(0);
          else if (each === 'undo') history.unshift(history[1] ?? history[0]);
          else history.unshift(change(history[0], each));
          workspace.setOverlay(path, history[0]);
          const fresh = openFixture(archive);
          fresh.workspace.setOverlay(path, history[0]);
          assert.deepEqual(snapshot(scope()), snapshot(fresh.scope()));
        }
      });
      fc.assert(agrees, runs(2));
    });
  }
});

function change(text: string, edit: TextEdit | { line: number; action: string }): string {
  if ('place' in edit) return applyEdit(text, edit);
  const lines = text.split('\n');
  const at = edit.line % lines.length;
  const [line, next = ''] = lines.slice(at);
  const replacement = { delete: [next], double: [line, line, next] }[edit.action] ?? [next, line];
  return lines.toSpliced(at, 2, ...replacement).join('\n');
}

/** With every span, since an edit moves the kept declarations in place. */
function snapshot(scope: FileScope) {
  return {
    selectors: methodSelectors(scope),
    declaredAt: callsIn(scope).map(({ declaration }) => declaration?.span.start),
    declarations: scope.file.declarations.map(({ start, end, header, damaged }) => [
      start,
      end,
      header.end,
      damaged,
    ]),
  };
}

function work(action: () => unknown) {
  for (const counts of [parseCounts, resolveCounts]) Object.assign(counts, { headers: 0, bodies: 0 });
  action();
  return { parsed: { ...parseCounts }, resolved: { ...resolveCounts } };
}
