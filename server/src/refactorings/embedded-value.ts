// Fixes that name an embedded field: `spin(u)` to `spin(u.fan)`, and `c.start()` to `c.fan.start()`.
import { argumentsOf } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import { isPointer, selectedOperand, type Selection } from '../checker/selections';
import { excerptOf } from '../explain/excerpt';
import { selectorsOf } from '../explain/phrases';
import { explicitPath } from '../queries/explicit-path';
import type { Call, Expression } from '../syntax/nodes';
import { callOf } from '../syntax/traverse';
import { crossesPointer, isMethod, type Member } from '../types/embedding';
import { identical } from '../types/identity';
import { isGeneric, parameterTypeAt } from '../types/inference';
import { inValueSet } from '../types/lookup';
import { isAssignable } from '../types/satisfaction';
import { pointerTo, withoutPointer, type StructField, type Type } from '../types/type';
import type { Consequence } from './consequences';
import { withLayout } from './layout';
import { insert, planOf, quickAction, replace, type Action } from './plan';

/** Nothing where the field cannot be named, or fits `wanted` neither as it is nor with a `&` or `*`. */
export function embeddedValueAction(
  checker: Checker,
  expression: Expression,
  field: Member<StructField>,
  wanted: Type,
): Action | undefined {
  const { viewpoint } = checker;
  const { file } = checker.scope;
  // Selectors see through a pointer, so `&x` and `*p` lose their operator. A literal has no address without it.
  const isIndirect =
    expression.kind === 'unary' && expression.operator !== '<-' && expression.operand.kind !== 'composite';
  const operand = isIndirect ? expression.operand : expression;
  const { mode, type } = checker.operandOf(operand);
  const path = explicitPath(withoutPointer(type), field, viewpoint);
  const own = field.declared.type;
  const hasAddress = mode === 'variable' || isPointer(type) || crossesPointer(field.path);
  const forms = { '': own, '*': withoutPointer(own), '&': hasAddress ? pointerTo(own) : own };
  const [operator] =
    Object.entries(forms).find(([, form]) => isAssignable(form, wanted, viewpoint) === 'yes') ?? [];
  if (!path || operator === undefined) return undefined;

  const [open, close] = operand.kind === 'unary' ? ['(', ')'] : ['', ''];
  const [before, after] = [operator + open, `${close}${selectorsOf(path)}.${field.declared.name}`];
  const edits = [
    replace(file, { start: expression.start, end: operand.start }, before),
    insert(file, operand.end, after),
  ];
  return quickAction(`Use ${before}${excerptOf(checker, operand)}${after}`, () => planOf(withLayout(edits)));
}

/** The rivals for an ambiguous selector that could stand where it does, as far as its call tells. */
export function usableRivals(checker: Checker, selection: Selection, rivals: readonly Member[]): Member[] {
  const { selector, operand } = selection;
  const call = callOf(selector);
  const hasAddress = operand.mode === 'variable' || isPointer(operand.type);
  return rivals.filter(
    rival =>
      (hasAddress || !isMethod(rival) || inValueSet(rival)) &&
      (!call || accepts(checker, typeOfRival(selection, rival), call)),
  );
}

/** One for each rival that the file can reach. None is preferred: which was meant is a guess. */
export function rivalActions(checker: Checker, selection: Selection, rivals: readonly Member[]): Action[] {
  const { selector, operand } = selection;
  return (operand.mode === 'type' ? [] : rivals).flatMap(rival => {
    const path = explicitPath(withoutPointer(operand.type), rival, checker.viewpoint);
    if (!path) return [];
    const message = 'The two members have different types, and the code here may work with only one of them.';
    const areAlike = rivals.every(other =>
      identical(typeOfRival(selection, other), typeOfRival(selection, rival)),
    );
    const doubts: Consequence[] = areAlike
      ? []
      : [{ kind: 'callersMustFollow', site: checker.siteOf(selector), message }];
    const edit = insert(checker.scope.file, selector.operand.end, selectorsOf(path));
    const title = `Use ${excerptOf(checker, selector.operand)}${edit.text}.${selector.name.text}`;
    return quickAction(title, () => planOf(withLayout([edit]), doubts));
  });
}

function typeOfRival(selection: Selection, member: Member): Type {
  return selectedOperand({ ...selection, lookup: { kind: 'found', member } }).type;
}

function accepts(checker: Checker, callee: Type, call: Call): boolean {
  const signature = structureOf(callee);
  if (signature.kind !== 'signature') return false;
  const { types, spread } = argumentsOf(checker, call);
  if (types.length < signature.parameters.length - Number(signature.variadic)) return false;
  return types.every((type, index) => {
    const parameter = parameterTypeAt(signature, index, spread);
    return parameter && (isGeneric(signature) || isAssignable(type, parameter, checker.viewpoint) !== 'no');
  });
}
