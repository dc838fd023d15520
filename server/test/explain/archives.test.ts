// Each archive under test-fixtures/explain ends in what a feature answers at its cursors.
// UPDATE=1 records the answers anew: read the diff before you commit it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { structuredPatch } from 'diff';
import { finish } from '../../src/base/task';
import { toTerminal } from '../../src/explain/terminal';
import { completeHoverAt } from '../../src/features/hover';
import { inlayHintsIn } from '../../src/features/inlay-hints';
import { methodSetReport } from '../../src/features/method-set-report';
import { typeAt } from '../../src/features/type-choice';
import { wrappersDocument } from '../../src/features/wrappers';
import { explicitCallActions } from '../../src/refactorings/explicit-call';
import { applyEdits, insert } from '../../src/refactorings/plan';
import { writeWrapperActions } from '../../src/refactorings/write-wrapper';
import { openFixture } from '../support/fixture';

const fixtures = join(__dirname, '../../../test-fixtures/explain');
const divider = '-- expected --\n';

const features = {
  hover: (scope, offset) => hoverText(scope, offset, 'full'),
  'default-hover': (scope, offset) => hoverText(scope, offset, 'auto'),
  report: (scope, offset) => methodSetReport(scope, typeAt(scope, offset)),
  wrappers: (scope, offset) => wrappersDocument(scope, typeAt(scope, offset)),
  hints(scope, offset) {
    const { file } = scope;
    const line = file.lines.lineAt(offset);
    const hinted = (paths, operators) => {
      const hints = inlayHintsIn(scope, file.lines.spanOf(line), { paths, fields: paths, operators });
      const text = applyEdits(
        hints.map(hint => insert(file, hint.offset, hint.parts.map(part => part.text).join(''))),
      ).get(file);
      return (text ?? file.text).split('\n')[line].trim();
    };
    return `paths:     ${hinted(true, false)}\noperators: ${hinted(false, true)}\nboth:      ${hinted(true, true)}`;
  },
  actions: (scope, offset) =>
    [...explicitCallActions(scope, offset), ...writeWrapperActions(scope, offset)]
      .map(describeAction)
      .join('\n'),
};

for (const [feature, answer] of Object.entries(features)) {
  describe(feature, () => {
    for (const name of readdirSync(join(fixtures, feature))) {
      it(name, () => {
        const path = join(fixtures, feature, name);
        const [archive, expected] = readFileSync(path, 'utf8').split(divider);
        const { cursors } = openFixture(archive);
        assert.ok(cursors.length > 0, 'the archive has no cursor');
        const actual = cursors
          .map(
            ({ scope, offset }) =>
              `▶ ${lineAt(scope.file, offset)}\n${answer(scope, offset)?.trimEnd() || '(nothing)'}\n`,
          )
          .join('\n');
        if (process.env.UPDATE) writeFileSync(path, archive + divider + actual);
        else assert.equal(actual, expected);
      });
    }
  });
}

function hoverText(scope, offset, detail) {
  const hover = completeHoverAt(scope, offset, { detail });
  return hover && toTerminal(hover.document);
}

function lineAt(file, offset) {
  const { start, end } = file.lines.spanOf(file.lines.lineAt(offset));
  return `${file.text.slice(start, offset)}‸${file.text.slice(offset, end)}`.trim();
}

function describeAction(action) {
  const { verdict, consequences, edits } = finish(action.plan());
  const changes = [...applyEdits(edits)].flatMap(([file, text]) =>
    structuredPatch('', '', file.text, text, '', '', { context: 1 }).hunks.flatMap(hunk => hunk.lines),
  );
  const lines = [`${action.title} (${verdict})`, ...consequences.map(({ message }) => message), ...changes];
  return lines.map(line => line.trimEnd()).join('\n');
}
