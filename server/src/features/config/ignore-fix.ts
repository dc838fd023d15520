import { lineEndingOf } from '../../refactorings/layout';
import { insert, planOf, quickAction, type Action, type Edit } from '../../refactorings/plan';
import type { Declaration } from '../../syntax/declaration';
import { tokenize } from '../../syntax/tokens';
import { ignoreDirective } from './suppression';

/**
 * Returns the action that writes an ignore comment. It is never preferred, since it hides a report and mends
 * nothing.
 */
export function ignoreAction(declaration: Declaration, offset: number, rule: string): Action {
  return quickAction(`Ignore ${rule} here`, () => planOf([ignoreEdit(declaration, offset, rule)]));
}

function ignoreEdit(declaration: Declaration, offset: number, rule: string): Edit {
  const { file } = declaration;
  const { lines } = file;
  const lineStart = lines.spanOf(lines.lineAt(offset)).start - declaration.start;
  // A line that starts inside a raw string or a comment has no room above it.
  const inToken = tokenize(file.textOf(declaration)).some(
    each => each.start < lineStart && lineStart < each.end,
  );
  const line = lines.lineAt(inToken ? declaration.start : offset);
  const indent = /^[ \t]*/.exec(file.textOf(lines.spanOf(line)))?.[0] ?? '';
  // In a doc comment, gofmt keeps an empty comment line between the text and the directives.
  const followsText =
    indent === '' && line > 0 && /^\/\/(?![a-z0-9]+:[a-z0-9])./.test(file.textOf(lines.spanOf(line - 1)));
  const added = [...(followsText ? ['//'] : []), `${indent}${ignoreDirective} ${rule} TODO: say why`];
  return insert(file, lines.spanOf(line).start, added.map(text => text + lineEndingOf(file)).join(''));
}
