// A value that goes to a library as `any` would lose its `String` or `MarshalJSON`. A pointer keeps it.
import { calledName, qualifiedNameOf } from '../../checker/calls';
import { wellKnownRole } from '../../libraries/conventions';
import { runTimeLookups } from '../../libraries/run-time-lookups';
import { libraryOf } from '../../libraries/table';
import type { AssignabilitySite } from '../../queries/assignability-sites';
import { nodesOfKind, withoutParentheses } from '../../syntax/traverse';
import { pointerTo, type Method, type Type } from '../../types/type';
import type { PointerRewrite } from './pointer-rewrite';
import { reflectiveUsesOf } from './survey';
import { takeAddress } from './to-pointer-uses';

/** Passes the address where the value has one, and tells whether it did. */
export function passAddressToKeepMethod(rewrite: PointerRewrite, flow: AssignabilitySite): boolean {
  const { change, checker, rewriter } = rewrite;
  const { consumer, expression, context, partial } = flow;
  const bare = withoutParentheses(expression);
  const hasAddress =
    bare.kind === 'composite' || rewrite.nowPointers.has(bare) || checker.operandOf(bare).mode === 'variable';
  if (consumer.kind !== 'call' || context !== 'argument' || partial || !hasAddress) return false;
  const type = flow.from();
  const sought = change
    .affecting(type, checker.viewpoint)
    .map(({ declared }) => declared)
    .filter(method => wellKnownRole(method));
  const callee = checker.calleeOf(consumer);
  const uses = reflectiveUsesOf(checker, flow);
  const isForOthers =
    uses.length === 0 &&
    (callee.kind !== 'function' || libraryOf(qualifiedNameOf(callee) ?? '') !== undefined);
  if (sought[0] === undefined || isForOthers) return false;

  const calledOn = (held: Type): (Method | undefined)[] =>
    uses
      .map(use => runTimeLookups(use, held, checker.viewpoint).find(({ called }) => called))
      .map(lookup => (lookup?.route.length === 0 ? lookup.called?.declared : undefined));
  const [before, after] = [calledOn(type), calledOn(pointerTo(type))];
  if (uses.length > 0 && !before.some(method => method && sought.includes(method))) return false;

  if (bare.kind === 'composite') rewriter.prefix(bare, '&');
  else takeAddress(rewrite, bare);
  const isUsedAtOnce =
    consumer.parent?.kind !== 'goOrDefer' &&
    consumer.arguments.every(other => other === expression || nodesOfKind(other, 'call').length === 0) &&
    uses.every(
      ({ verb, library, isVerbUnknown }) =>
        !isVerbUnknown && (verb ? verb.letter !== 'w' : !library.keepers?.test(calledName(consumer) ?? '')),
    );
  const isSame = uses.length > 0 && before.every((method, index) => method && method === after[index]);
  const isStill = rewrite.survey.writes.every(({ reach }) => reach === 'own') && change.cured.size === 0;
  if (!isSame || !isUsedAtOnce || !isStill) {
    const message = `This will pass a pointer, so that \`${sought[0].name}\` is still found. Code that checks its type, or keeps it, may behave differently.`;
    change.report('dynamicType', checker.siteOf(expression), message);
  }
  return true;
}
