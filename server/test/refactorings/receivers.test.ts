import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { structuredPatch } from 'diff';
import { receiverActions } from '../../src/refactorings/receivers/actions';
import { openFixture, root } from '../support/fixture';
import { cases, expectedHeading, plansIn } from './cases';

describe('changing receivers', () => {
  for (const { name, path, archive, expected } of cases) {
    it(name, () => {
      const plans = plansIn(archive);
      const actual = plans.map(report).join('\n');
      if (process.env.UPDATE) writeFileSync(path, archive + expectedHeading + actual);
      else assert.equal(actual, expected);
      assert.ok(plans.length > 0);
      assert.deepEqual(
        plans
          .filter(({ plan, verdict }) => plan.verdict !== verdict)
          .map(({ title, plan }) => `${title}: ${plan.verdict}`),
        [],
      );
    });
  }

  it('makes the same edits in a file with a byte-order mark and CRLF', () => {
    const saved = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const archive = `\n${cases.find(({ name }) => name === 'no-address.txtar').archive}`;
    const [main, rest] = archive.split(/(?=^-- go\.mod)/m);
    assert.deepEqual(
      plansIn(saved(main) + rest).map(({ after }) => after['main.go']),
      plansIn(archive).map(({ after }) => saved(after['main.go'])),
    );
  });

  describe('is offered', () => {
    const offers = (source: string) =>
      openFixture(source).cursors.map(({ scope, offset }) =>
        receiverActions(scope, offset).map(({ title, preferred }) => (preferred ? `${title}!` : title)),
      );

    it('on a receiver and on a type name, and not in a body', () => {
      assert.deepEqual(
        offers(`type ‸cart struct{ n int }
          func (c *cart) add() { c.n++ }
          func (‸c cart) size() int { return ‸c.n }`),
        [
          [
            'Change all receivers of cart to pointers!',
            'Change all receivers of cart to values, which loses changes',
          ],
          [
            'Change all receivers of cart to pointers!',
            'Change all receivers of cart to values, which loses changes',
            'Give size a pointer receiver',
          ],
          [],
        ],
      );
    });

    it('with values alone for a map that no method replaces', () => {
      assert.deepEqual(
        offers(`type ‸set map[int]bool
          func (s *set) has(n int) bool { return (*s)[n] }
          func (s *set) add(n int) { (*s)[n] = true }
          func (s set) size() int { return len(s) }`),
        [['Change all receivers of set to values!']],
      );
    });

    it('with nothing preferred when String would leave the value', () => {
      assert.deepEqual(
        offers(`type ‸secret struct{ text string }
          func (s *secret) set(text string) { s.text = text }
          func (s secret) String() string { return "***" }`),
        [
          [
            'Change all receivers of secret to pointers',
            'Change all receivers of secret to values, which loses changes',
          ],
        ],
      );
    });

    it('on no type of the standard library', () => {
      assert.deepEqual(offers('import "time"; var _ time.‸Time'), [[]]);
    });
  });
});

function report({ title, plan, before, after }) {
  const consequences = plan.consequences.map(({ kind, site: { file, span }, message }) => {
    return `${kind} ${file.path.slice(root.length + 1)}:${file.lines.lineAt(span.start) + 1}: ${message}`;
  });
  const changes = Object.keys(before).flatMap(name =>
    structuredPatch('', '', before[name], after[name], '', '', { context: 0 }).hunks.flatMap(
      ({ lines }) => lines,
    ),
  );
  return [`# ${title}`, ...consequences, ...changes, ''].join('\n');
}
