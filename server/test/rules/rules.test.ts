import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { structuredPatch } from 'diff';
import { finish } from '../../src/base/task';
import { weightOf } from '../../src/refactorings/consequences';
import { applyEdits, type Action } from '../../src/refactorings/plan';
import { rules } from '../../src/rules';
import type { Severity } from '../../src/rules/rule';
import type { Site, SourceFile } from '../../src/syntax/source-file';
import { root } from '../support/fixture';
import { cases, expectedHeading, findingsIn, fixesOf, wantedOn, type Finding } from './cases';

const hintMark = ' (hint)';

describe('rules', () => {
  for (const { name, ids, archive, stored } of cases) {
    it(name, () => {
      for (const id of ids)
        assert.ok(
          rules.some(rule => rule.id === id),
          `no rule is called ${id}`,
        );
      const { files, findings } = findingsIn(archive, ids);
      const wanted = Object.entries(files).flatMap(([file, text]) =>
        text
          .split('\n')
          .flatMap((line, index) =>
            wantedOn(line).map(id => `${file}:${index + 1} ${id}${line.endsWith(hintMark) ? hintMark : ''}`),
          ),
      );
      const reported = findings.map(
        ({ file, diagnostic: { span, rule, severity } }) =>
          `${placeOf({ file, span })} ${rule}${isLowered(rule, severity) ? hintMark : ''}`,
      );
      assert.deepEqual(reported.sort(), wanted.sort());

      const actual = findings.map(finding => `${describeFinding(finding).join('\n')}\n`).join('\n');
      if (!stored) assert.ok(findings.length > 0, 'an example shows a report');
      else if (process.env.UPDATE) writeFileSync(stored.path, archive + expectedHeading + actual);
      else assert.equal(actual, stored.expected, 'run with UPDATE=1 if the change is right');
    });
  }
});

function isLowered(id: string, severity: Severity): boolean {
  return severity === 'hint' && rules.some(rule => rule.id === id && rule.severity !== 'hint');
}

function describeFinding(finding: Finding): string[] {
  const { file, diagnostic } = finding;
  const { span, message, related } = diagnostic;
  const fixes = fixesOf(finding);
  assert.ok(fixes.filter(fix => fix.preferred).length <= 1, `several fixes are preferred for: ${message}`);
  return [
    `${placeOf({ file, span })} «${file.textOf(span).replace(/\n[^]*/, '…')}» ${message}`,
    ...related.map(each => `  see ${placeOf(each.site)} ${each.message}`),
    ...fixes.flatMap(describeFix),
  ];
}

function describeFix(action: Action): string[] {
  const { verdict, edits, consequences } = finish(action.plan());
  const changes = [...applyEdits(edits)].flatMap(([file, text]) =>
    structuredPatch('', '', unmarked(file.text), unmarked(text), '', '', { context: 0 }).hunks.flatMap(
      hunk => [`    @ ${nameOf(file)}:${hunk.oldStart}`, ...hunk.lines.map(line => `    ${line}`)],
    ),
  );
  return [
    `  fix (${verdict}${action.preferred ? ', preferred' : ''}) ${action.title}`,
    ...consequences.map(({ kind, site, message }) => `    ${weightOf({ kind })} ${placeOf(site)} ${message}`),
    ...changes,
  ];
}

/** A fix realigns the markers beside it, which would bury what it really does. */
function unmarked(text: string): string {
  return text.replace(/[ \t]*\/\/ want .*/g, '');
}

/** Lines of the shipped library move with each Go release. */
function placeOf({ file, span }: Site): string {
  return file.path.startsWith(root) ? `${nameOf(file)}:${file.lines.lineAt(span.start) + 1}` : 'library';
}

function nameOf(file: SourceFile): string {
  return file.path.slice(root.length + 1);
}
