// A method value with a value receiver holds a copy, made when `v.M` is evaluated and not when it is called.
import type { Checker } from '../../checker/checker';
import { accessAt, accessesOf, isWrite, rootOf, type Access } from '../../flow/accesses';
import { pathsWrittenBy } from '../../flow/liveness';
import { reaches } from '../../flow/order';
import { targetOfValue } from '../../flow/reaching-definitions';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import type { Node, Selector } from '../../syntax/nodes';
import { callOf, enclosingFunction, withParentheses } from '../../syntax/traverse';
import { overlap, staysInside, type Path } from '../../types/paths';

/** For `defer v.M()` and `f := v.M`: a later change to `v` that `M` would have seen, had it not been copied. */
export function findMissedChange(checker: Checker, selector: Selector): Access | undefined {
  if (!isDeferred(selector) && !targetOf(selector)) return undefined;
  const root = rootOf(selector);
  const variable = checker.variableOf(root);
  if (!variable || variable.role === 'global') return undefined;
  if (checker.usesOf(variable).length < 2) return undefined;

  const { method, path: copied, expression } = accessAt(checker, root);
  if (expression !== selector || method?.member.declared.receiver !== 'value') return undefined;
  // Which element `list[i]` is, we cannot tell.
  if (checker.textOf(selector).includes('[')) return undefined;
  const accesses = accessesOf(checker, variable);
  const follows = reaches(checker, selector, variable.declaredBy);
  const lastPointer = copied.lastIndexOf('*');
  const repoints = (access: Access): boolean =>
    isWrite(access) &&
    access.path.length <= lastPointer &&
    overlap(access.path, copied) &&
    follows(access.root);
  if (accesses.some(repoints)) return undefined;

  const { reads } = receiverEffectsOf(checker.program, method.member.declared);
  const isMissed = (written: Path): boolean =>
    staysInside(written.slice(copied.length)) &&
    reads.some(({ path }) => overlap(written, [...copied, ...path]));
  const bindings = accesses.filter(
    each => each.method?.member.declared === method.member.declared && isBound(each),
  );
  return accesses.find(access => {
    if (!follows(access.root) || enclosingFunction(access.root) !== enclosingFunction(root)) return false;
    if (callOf(access.expression)?.parent?.kind === 'goOrDefer') return false;
    if (!pathsWrittenBy(checker, access).some(isMissed)) return false;
    // Whoever takes a new copy after the change knows that the first one is a copy.
    const afterChange = reaches(checker, access.root, variable.declaredBy);
    if (bindings.some(binding => afterChange(binding.root))) return false;
    return isDeferred(selector) || isUsedAfter(checker, selector, access.root);
  });
}

export function isDeferred(selector: Selector): boolean {
  const statement = callOf(selector)?.parent;
  return statement?.kind === 'goOrDefer' && statement.keyword === 'defer';
}

/** The `f` of `f := v.M`, `f = v.M` or `var f = v.M`. */
function targetOf(selector: Selector): Node | undefined {
  return targetOfValue(withParentheses(selector));
}

function isBound({ method }: Access): boolean {
  return method !== undefined && (isDeferred(method.selector) || !callOf(method.selector));
}

function isUsedAfter(checker: Checker, selector: Selector, change: Node): boolean {
  const target = targetOf(selector);
  const holder = target?.kind === 'name' ? checker.variableOf(target) : undefined;
  if (!holder) return false;
  const uses = accessesOf(checker, holder).filter(({ root }) => root !== target);
  const follows = reaches(checker, change, selector);
  const mayBeReplaced = reaches(checker, selector, holder.declaredBy);
  if (uses.some(use => isWrite(use) && mayBeReplaced(use.root))) return false;
  return uses.some(use => use.kind === 'read' && follows(use.root));
}
