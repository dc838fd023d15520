// Asks for `*T` where `T` was asked for, or the reverse, if the code that takes the result reads the same.
import type { Checker } from '../../checker/checker';
import { typeText } from '../../explain/phrases';
import { holdsAt, type Implication } from '../../flow/order';
import type { Expression, Name } from '../../syntax/nodes';
import { pointerTo, withoutPointer } from '../../types/type';
import { takesOtherForm } from '../assert-pointer';
import { insert, replace, type Action, type Edit } from '../plan';
import { curingAction } from './curing-action';

/** `written` is the type in an assertion or a case, or the target of `errors.As`. */
export function useOtherForm(checker: Checker, written: Expression, isTarget: boolean): Action[] {
  const edit = isTarget
    ? otherTargetEdit(checker, written)
    : takesOtherForm(checker, written) && flipped(checker, written);
  const type = isTarget ? withoutPointer(checker.typeOf(written)) : checker.typeOf(written);
  const other = typeText(type.kind === 'pointer' ? type.element : pointerTo(type), checker.scope);
  return edit
    ? [curingAction(checker, `Use ${other}`, [edit], written, `This will now match the \`${other}\` values.`)]
    : [];
}

/** For the second argument of `errors.As`: a literal, or a variable that is used only where it has matched. */
export function otherTargetEdit(checker: Checker, written: Expression): Edit | undefined {
  const target = written.kind === 'unary' && written.operator === '&' ? written.operand : undefined;
  if (target?.kind === 'composite' && target.type)
    return replace(checker.scope.file, written, `new(*${checker.textOf(target.type)})`);
  const variable = target && checker.variableOf(target);
  const spec = variable?.declaredBy?.parent;
  if (
    !variable ||
    spec?.kind !== 'valueSpec' ||
    !spec.type ||
    spec.names.length > 1 ||
    spec.values.length > 0
  )
    return undefined;
  const hasMatched: Implication = (condition, outcome) => outcome && condition === written.parent;
  const isSafeUse = (use: Name): boolean =>
    use === target || (use.parent?.kind === 'selector' && holdsAt(checker, use, hasMatched, []));
  return checker.usesOf(variable).every(isSafeUse) ? flipped(checker, spec.type) : undefined;
}

function flipped({ scope: { file } }: Checker, type: Expression): Edit {
  return type.kind === 'unary'
    ? replace(file, { start: type.start, end: type.operand.start }, '')
    : insert(file, type.start, '*');
}
