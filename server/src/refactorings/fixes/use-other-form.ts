// Asks for `*T` where `T` was asked for, or the reverse, if the code that takes the result reads the same.
import type { Checker } from '../../checker/checker';
import type { Expression, Name } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import { enclosing } from '../../syntax/traverse';
import { takesOtherForm } from '../assert-pointer';
import { insert, replace, type Action, type Edit } from '../plan';
import { curingAction } from './curing-action';

/** `written` is the type in an assertion or a case, or the target of `errors.As`. */
export function useOtherForm(checker: Checker, written: Expression, isTarget: boolean): Action[] {
  const { file } = checker.scope;
  const flipped = (type: Expression): Edit =>
    type.kind === 'unary'
      ? replace(file, { start: type.start, end: type.operand.start }, '')
      : insert(file, type.start, '*');
  const offer = (type: Expression, edit: Edit): Action[] => {
    const text = checker.textOf(type);
    const other = type.kind === 'unary' ? text.slice(1) : `*${text}`;
    return [
      curingAction(checker, `Use ${other}`, [edit], written, `This will now match the \`${other}\` values.`),
    ];
  };
  if (!isTarget) return takesOtherForm(checker, written) ? offer(written, flipped(written)) : [];

  const target = written.kind === 'unary' && written.operator === '&' ? written.operand : undefined;
  if (target?.kind === 'composite' && target.type)
    return offer(target.type, replace(file, written, `new(*${checker.textOf(target.type)})`));
  const variable = target && checker.variableOf(target);
  const spec = variable?.declaredBy?.parent;
  if (
    !variable ||
    spec?.kind !== 'valueSpec' ||
    !spec.type ||
    spec.names.length > 1 ||
    spec.values.length > 0
  )
    return [];
  const matched = enclosing(written, 'if');
  const isSafeUse = (use: Name): boolean =>
    use === target ||
    (use.parent?.kind === 'selector' &&
      matched !== undefined &&
      matched.condition === written.parent &&
      contains(matched.body, use));
  return checker.usesOf(variable).every(isSafeUse) ? offer(spec.type, flipped(spec.type)) : [];
}
