// `t.grow()` to `(&t.shape).grow()`.
import type { FileScope } from '../checker/file-scope';
import { excerptOf } from '../explain/excerpt';
import { explicitSelectorOf, explicitText } from '../explain/explicit-selector';
import { cursorAt } from '../queries/cursor';
import { methodUseAt } from '../queries/denotation';
import { withLayout } from './layout';
import { insert, planOf, quickAction, type Action } from './plan';

export function explicitCallActions(scope: FileScope, offset: number): Action[] {
  const { file } = scope;
  const cursor = cursorAt(scope, offset);
  const use = cursor && methodUseAt(cursor);
  const explicit = use && explicitSelectorOf(cursor.checker, use);
  if (!cursor || !explicit?.writable || file.isGenerated) return [];
  if (!scope.package.program.workspace.isEditable(scope.package.source)) return [];
  const { operand } = explicit.selector;
  const edits = [
    insert(file, operand.start, explicit.opening),
    insert(file, operand.end, explicit.path + explicit.closing),
  ].filter(edit => edit.text !== '');
  const title = `Make the call explicit: ${explicitText(explicit, excerptOf(cursor.checker, operand))}`;
  return [quickAction(title, () => planOf(withLayout(edits)))];
}
