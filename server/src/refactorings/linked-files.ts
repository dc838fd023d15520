import { remember } from '../base/remember';
import type { SourceFile } from '../syntax/source-file';
import type { Workspace } from '../workspace/workspace';
import type { Consequence } from './consequences';
import { applyEdits, planOf, type Plan } from './plan';

/** Returns the plan with one set of edits for a file that a search met twice, once through a link. */
export function oncePerFile(workspace: Workspace, { edits, consequences }: Plan): Plan {
  const texts = applyEdits(edits);
  const firsts = new Map<string, SourceFile>();
  const conflicts: Consequence[] = [];
  for (const [file, text] of texts) {
    const first = remember(firsts, workspace.identityOf(file), () => file);
    if (texts.get(first) === text) continue;
    const message = `This is the same file as \`${first.path}\`, through a link, and the two need different edits.`;
    conflicts.push({ kind: 'cannotCompile', site: { file, span: { start: 0, end: 0 } }, message });
  }
  const kept = new Set(firsts.values());
  return planOf(
    edits.filter(({ file }) => kept.has(file)),
    [...consequences, ...conflicts],
  );
}
