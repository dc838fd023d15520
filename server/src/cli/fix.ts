import { automaticFix, type Diagnostic } from '../features/diagnostics';
import type { Lens } from '../features/lens';
import { applyEdits, type Plan } from '../refactorings/plan';
import type { Match } from '../workspace/workspace';
import { complete, filesOf, requireUnchanged } from './session';
import { writeAll, type Rewrite } from './write-all';

/**
 * Applies the safe fixes. Each fix is planned on the text that those before it left. The disk is written
 * once, at the end.
 */
export function applySafeFixes(
  lens: Lens,
  matches: readonly Match[],
  diagnose: (path: string) => Diagnostic[],
): { fixes: number; files: number } {
  const rewrites = new Map<string, Rewrite>();
  let fixes = 0;
  for (const { file } of filesOf(lens, matches)) {
    let pending = diagnose(file.path);
    let passed = 0;
    // Bounded by the first count, in case a fix leaves its report standing.
    for (let turns = pending.length; turns > 0; turns--) {
      const diagnostic = pending[passed];
      if (!diagnostic) break;
      const plan = complete(lens.perform(`fixing ${file.path}`, automaticFix(diagnostic)));
      if (plan?.edits.every(edit => lens.workspace.isEditable(edit.file.path))) {
        applyInMemory(lens, plan, rewrites);
        fixes++;
        pending = diagnose(file.path);
      } else {
        passed++;
      }
    }
  }
  if (rewrites.size > 0) requireUnchanged(lens);
  writeAll([...rewrites.values()]);
  return { fixes, files: rewrites.size };
}

function applyInMemory({ workspace }: Lens, plan: Plan, rewrites: Map<string, Rewrite>): void {
  for (const [{ path, text }, after] of applyEdits(plan.edits)) {
    rewrites.set(path, { path, before: rewrites.get(path)?.before ?? text, after });
    workspace.setOverlay(path, after);
  }
}
