import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finish } from '../../src/base/task';
import { mergeSettings } from '../../src/features/config/configuration';
import { diagnose } from '../../src/features/diagnostics';
import { hoverAt } from '../../src/features/hover';
import { contains, type Span } from '../../src/syntax/positions';
import type { SourceFile } from '../../src/syntax/source-file';
import { children, walk } from '../../src/syntax/traverse';
import { languageFixtures } from '../checker/language-fixtures';
import { methodSelectors } from '../checker/selectors';
import { openFixture, root } from '../support/fixture';
import { applyEdit, runs, textEdit } from './edits';

describe('mutated fixtures', () => {
  for (const { name, archive } of languageFixtures) {
    it(`${name} never throws, and keeps its spans in order`, () => {
      const { files, workspace, scope } = openFixture(archive);
      const survives = fc.property(fc.array(textEdit, { minLength: 1, maxLength: 8 }), edits => {
        workspace.setOverlay(`${root}/main.go`, edits.reduce(applyEdit, files['main.go']));
        assertSpans(scope().file);
        for (const { offset } of methodSelectors(scope())) hoverAt(scope(), offset, { detail: 'full' });
        finish(diagnose(scope(), mergeSettings()));
      });
      fc.assert(survives, runs(8));
    });
  }
});

function assertSpans(file: SourceFile): void {
  const assertInOrder = (outer: Span, parts: readonly (Span | undefined)[]): void => {
    let end = outer.start;
    for (const part of parts) {
      if (!part) continue;
      // An invalid node stands for all of a broken construct, the parts that were recognised included.
      const overlaps = end > part.start && !('kind' in part && part.kind === 'invalid');
      if (overlaps || part.start > part.end || !contains(outer, part)) {
        assert.fail(
          `${part.start}-${part.end} is out of place in ${outer.start}-${outer.end}: ${file.textOf(outer)}`,
        );
      }
      end = part.end;
    }
  };
  assertInOrder({ start: 0, end: file.text.length }, file.declarations);
  for (const declaration of file.declarations) {
    const { names, header, body } = declaration;
    assertInOrder(declaration, names);
    assertInOrder(declaration, [header, body]);
    for (const part of body ? [header, body] : [header])
      walk(part, node => assertInOrder(node, children(node)));
  }
}
