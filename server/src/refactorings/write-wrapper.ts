// Turns the implicit wrapper of a promoted method into a real method, ready to be edited.
import type { FileScope } from '../checker/file-scope';
import { pathText, typeText } from '../explain/phrases';
import { wrapperOf, wrapperSource, type Wrapper } from '../explain/wrapper';
import { cursorAt } from '../queries/cursor';
import { embeddedFieldAt, methodUseAt } from '../queries/denotation';
import { isAccessible } from '../queries/explicit-path';
import type { SourceFile } from '../syntax/source-file';
import type { Member } from '../types/embedding';
import { methodSetsOf } from '../types/method-set';
import { withoutPointer, type Method, type Named, type Type } from '../types/type';
import { addImports, endOfLine } from './imports';
import { lineEndingOf } from './layout';
import { insert, planOf, type Action, type Edit } from './plan';
import { wrapperConsequences } from './wrapper-consequences';

/** More would bury the other actions in the editor's menu. */
const mostOffersPerField = 8;

/** On a promoted method's selector, and on an embedded field for the methods that it promotes. */
export function writeWrapperActions(scope: FileScope, offset: number): Action[] {
  const offers = (type: Type, members: readonly Member<Method>[]): Action[] =>
    members.flatMap(member => {
      const title = `Write out the wrapper of ${member.declared.name} on ${typeText(type, scope)}`;
      return forwardingAction(scope, type, member, title) ?? [];
    });
  const cursor = cursorAt(scope, offset);
  const use = cursor && methodUseAt(cursor);
  if (use) return offers(withoutPointer(use.operand.type), [use.member]);

  const embedded = cursor?.node.kind === 'name' ? embeddedFieldAt(cursor.checker, cursor.node) : undefined;
  if (!embedded) return [];
  const promoted = methodSetsOf(embedded.outer, scope.viewpoint)
    .methods.map(({ member }) => member)
    .filter(({ path }) => path[0]?.field.name === embedded.step.field.name)
    .filter(({ declared }) => isAccessible(declared, scope.viewpoint));
  return promoted.length <= mostOffersPerField ? offers(embedded.outer, promoted) : [];
}

/**
 * Declares a method on `type` (without a star) that forwards to `member`: a promoted method, or one of the
 * rivals for an ambiguous name. Nothing where Go would not let one write it, or the file is not ours to edit.
 */
export function forwardingAction(
  scope: FileScope,
  type: Type,
  member: Member<Method>,
  title = `Add a method to ${typeText(type, scope)} that forwards to ${pathText(member)}`,
): Action | undefined {
  const wrapper = wrapperOf(type, member, scope);
  if (!wrapper?.writable || type.kind !== 'named' || wrapper.home.file.isGenerated) return undefined;
  if (!scope.package.program.workspace.isEditable(scope.package.source)) return undefined;
  return {
    title,
    preferred: false,
    *plan() {
      const consequences = yield* wrapperConsequences(wrapper.home, type, member);
      return planOf(wrapperEdits(type, wrapper), consequences);
    },
  };
}

function wrapperEdits(type: Named, wrapper: Wrapper): Edit[] {
  const { file } = wrapper.home;
  const text = `\n\n${wrapperSource(wrapper, 'open')}`.replaceAll('\n', lineEndingOf(file));
  return [...addImports(file, wrapper.imports), insert(file, placeFor(type, file), text)];
}

/** After the type's last method in the file, or after the type, or else at the end. */
export function placeFor({ definition: { name, site } }: Named, file: SourceFile): number {
  const lastMethod = file.declarations.findLast(({ receiver }) => receiver?.typeName === name);
  const isUngrouped = site?.file === file && /^type[ \t]+$/.test(lineBefore(file, site.span.start));
  const anchor = lastMethod ?? (isUngrouped ? file.declarationAt(site.span.start) : undefined);
  const end = anchor && endOfLine(file, anchor.end);
  // Code on the very next line would be left touching the new method.
  const isSetApart = end !== undefined && /^\r?\n[ \t]*\r?\n/.test(file.text.slice(end, end + 80));
  return isSetApart ? end : file.text.trimEnd().length;
}

function lineBefore(file: SourceFile, offset: number): string {
  return file.textOf({ start: file.lines.spanOf(file.lines.lineAt(offset)).start, end: offset });
}
