import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { structureOf } from '../../checker/expressions';
import { accessesOf, placeOf, rootOf, type Access } from '../../flow/accesses';
import { receiverInput, staticCalleeOf } from '../../flow/functions';
import { pathsWrittenBy } from '../../flow/liveness';
import { assignmentTargetsIn, waitsIn } from '../../flow/purity';
import { summariesFor } from '../../flow/summaries';
import type { Call, Expression, Index, Range } from '../../syntax/nodes';
import { contains, type Span } from '../../syntax/positions';
import { nodesOfKind } from '../../syntax/traverse';
import { staysInside } from '../../types/paths';
import { withLayout } from '../layout';
import { insert, planOf, quickAction, replace, type Action, type Edit } from '../plan';
import { isPrivateOperand } from '../receivers/local-values';
import { Rewriter } from '../rewriter';

/** Makes `call`, on `copy`, act on the element that `source` copied. A map's elements have no address. */
export function changeElementInPlace(
  checker: Checker,
  copy: Variable,
  source: Range | Index,
  call: Access,
): Action[] {
  const list = source.kind === 'range' ? source.subject : source.operand;
  const { mode, type } = checker.operandOf(list);
  const { kind } = structureOf(type);
  if (kind !== 'slice' && kind !== 'pointer' && !(kind === 'array' && mode === 'variable')) return [];
  const others = accessesOf(checker, copy).filter(({ root }) => root !== call.root);
  const edits =
    source.kind === 'range' ? indexInLoop(checker, source, call, others) : pointAt(checker, source, others);
  if (!edits) return [];

  const between = source.kind === 'range' ? source.body : { start: source.end, end: call.root.start };
  const risks = [
    others.some(other => pathsWrittenBy(checker, other).some(staysInside)) &&
      `\`${copy.name}\` is changed elsewhere too. Check which of those changes the element should get.`,
    mentionsOf(checker, list, between).length > 0 &&
      `\`${checker.textOf(list)}\` is used in between, and may change after \`${copy.name}\` is taken from it.`,
    source.kind === 'range' &&
      mayBeReplaced(checker, list, source) &&
      `\`${checker.textOf(list)}\` may be replaced by code that the loop calls, and the index may then be wrong.`,
  ].flatMap(message =>
    message ? { kind: 'leakedWrite' as const, site: checker.siteOf(call.root), message } : [],
  );
  const title = `Change the element of ${checker.textOf(list)} itself`;
  const laidOut = withLayout(edits);
  return [quickAction(title, () => planOf(laidOut, risks), true)];
}

/** A loop goes through the list as it was at the start, and an index into it looks at the list as it is. */
function mayBeReplaced(checker: Checker, list: Expression, loop: Range): boolean {
  if (isPrivateOperand(checker, list)) return false;
  const summaries = summariesFor(checker);
  const hasEffects = (call: Call): boolean => {
    const callee = checker.calleeOf(call);
    if (callee.kind !== 'function') return callee.kind === 'unknown';
    const subject = staticCalleeOf(callee);
    const effects = subject && summaries.sideEffects(subject);
    const isOnElement = callee.method && checker.variableOf(rootOf(call.callee))?.declaredBy === loop.left[1];
    return (
      !effects ||
      effects.beyond !== undefined ||
      effects.inputs.some(input => !isOnElement || input !== receiverInput)
    );
  };
  const isOutside = (target: Expression): boolean =>
    !staysInside(placeOf(checker, target).path) || rootOf(target) === rootOf(list);
  return (
    nodesOfKind(loop.body, 'call').some(hasEffects) ||
    waitsIn(checker).some(wait => contains(loop.body, wait)) ||
    assignmentTargetsIn(checker).some(target => contains(loop.body, target) && isOutside(target))
  );
}

function indexInLoop(
  checker: Checker,
  loop: Range,
  call: Access,
  others: readonly Access[],
): Edit[] | undefined {
  const [key, value] = loop.left;
  const list = checker.textOf(loop.subject);
  if (key?.kind !== 'name' || !value || !/^[\p{L}\p{Nd}_.]+$/u.test(list)) return undefined;
  // Where the call stands, the list's and the key's names must still mean what they mean in the header.
  const outer = [checker.textOf(rootOf(loop.subject)), key.text].filter(name => name !== '_');
  const isHidden = checker
    .nodes('name')
    .some(
      name =>
        outer.includes(name.text) &&
        contains(loop, name) &&
        name !== key &&
        checker.variableOf(name)?.declaredBy === name,
    );
  const keyVariable = key.text === '_' ? undefined : checker.variableOf(key);
  const keyChanges = keyVariable && accessesOf(checker, keyVariable).some(({ kind }) => kind !== 'read');
  if (isHidden || keyChanges || outer[0] === outer[1]) return undefined;

  const { file } = checker.scope;
  const index = keyVariable ? key.text : new Rewriter(checker).freshName('i');
  const header = others.length > 0 ? `${index}, ${checker.textOf(value)}` : index;
  return [
    replace(file, { start: key.start, end: value.end }, header),
    replace(file, call.root, `${list}[${index}]`),
  ];
}

/** `x := &list[i]` leaves every `x.f` as it is, but not a bare `x`. */
function pointAt(checker: Checker, element: Index, others: readonly Access[]): Edit[] | undefined {
  const statesType = element.parent?.kind === 'valueSpec' && element.parent.type !== undefined;
  const onlySelects = others.every(({ root }) => root.parent?.kind === 'selector');
  return onlySelects && !statesType ? [insert(checker.scope.file, element.start, '&')] : undefined;
}

function mentionsOf(checker: Checker, list: Expression, within: Span): Expression[] {
  const text = checker.textOf(list);
  return [...checker.nodes('name'), ...checker.nodes('selector')].filter(
    node => contains(within, node) && checker.textOf(node) === text,
  );
}
