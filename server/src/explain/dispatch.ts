// Which method runs where the source leaves room for doubt: behind an interface, and beside an override.
import type { Checker } from '../checker/checker';
import { methodUseOf, type MethodUse } from '../checker/selections';
import { dynamicTypeOf } from '../flow/dynamic-types';
import { receiverTypeOf } from '../queries/cursor';
import { overridesIn } from '../search/overrides';
import { isExported } from '../syntax/tokens';
import { embeddingOf, isMethod, type Member } from '../types/embedding';
import { isSameDefinition } from '../types/fit';
import { lookup } from '../types/lookup';
import type { Method, Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { articleFor } from './articles';
import { listed, say, type Phrase } from './document';
import type { Groundwork } from './groundwork';
import { memberPhrase, namePhrase, typePhrase, typeText } from './phrases';
import { receiverSentences } from './receiver';

const listedMethods = 3;

/** For a call through an interface: the one method that runs, or else those that the workspace offers. */
export function interfaceSentences(
  checker: Checker,
  use: MethodUse,
  receiver: Phrase,
  groundwork: Groundwork,
  mostListed = listedMethods,
): Phrase[] {
  const { scope } = checker;
  const { member, selector, form, operand } = use;
  const held =
    form === 'value' && member.path.length === 0 ? dynamicTypeOf(checker, selector.operand) : undefined;
  const concrete = held && methodOn(held, member, checker);
  if (held && concrete) {
    const { declared, holder } = concrete;
    const effects = groundwork.effectsOf(declared);
    const whole = say`that ${typePhrase(holder, scope)}`;
    const names = { type: holder, holder: typeText(holder, scope), whole, viewpoint: scope.viewpoint };
    return [
      say`${receiver} holds ${articleFor(typeText(held, scope))} ${typePhrase(held, scope)} here, so this runs ${memberPhrase(concrete, scope)}.`,
      ...(declared.receiver === 'interface'
        ? []
        : receiverSentences(say`It`, declared, effects, names, checker.goarch)),
    ];
  }
  const wanted = member.path.length === 0 ? operand.type : member.holder;
  const pairings = wanted.kind === 'named' ? (groundwork.implementersOf(wanted) ?? []) : [];
  const candidates = pairings
    .filter(({ type, fit }) => !isInterface(type) && (fit.kind === 'value' || fit.kind === 'pointer'))
    .flatMap(({ type }) => methodOn(type, member, checker) ?? [])
    .filter(
      (each, index, all) =>
        each.declared.receiver !== 'interface' &&
        all.findIndex(other => other.declared === each.declared) === index,
    );
  const examples =
    candidates.length > 0
      ? say`, such as ${listed(
          candidates.map(each => memberPhrase(each, scope)),
          mostListed + 1,
        )}`
      : [];
  return [
    say`The type of the value in ${receiver} decides which ${namePhrase(member)} runs${examples}.`,
    say`A nil interface panics.`,
  ];
}

/** A promoted method that calls another method of its own type does not get the outer type's override. */
export function bypassSentence(
  { scope, program }: Checker,
  { member }: MethodUse,
  type: Type,
): Phrase | undefined {
  const inner =
    member.path.length > 0 && member.declared.package?.origin !== 'shipped'
      ? program.checkerAt(member.declared)
      : undefined;
  for (const called of inner ? ownCallsIn(inner) : []) {
    const outer = embeddingOf(type).resolve(called.declared, scope.viewpoint);
    if (outer.kind !== 'found' || !isMethod(outer.member) || outer.member.path.length >= member.path.length)
      continue;
    const [own, override] = [memberPhrase(called, scope), memberPhrase(outer.member, scope)];
    const [holder, whole] = [typePhrase(member.holder, scope), typePhrase(type, scope)];
    return say`${namePhrase(member)} calls ${own}, never ${override}: the ${holder} knows nothing of the ${whole} around it.`;
  }
  return undefined;
}

/** The same seen from inside: a call on a method's own receiver, where types that embed it have their own version. */
export function unreachedOverridesSentence(
  checker: Checker,
  use: MethodUse,
  groundwork: Groundwork,
): Phrase | undefined {
  const { scope, receiver } = checker;
  const { declared } = use.member;
  const own = receiverTypeOf(checker);
  if (
    !receiver ||
    !own ||
    checker.variableOf(use.selector.operand) !== receiver ||
    declared.receiver === 'interface'
  )
    return undefined;
  const isOpen =
    isExported(declared.name) && isExported(own.definition.name) && scope.package.source.name !== 'main';
  const elsewhere =
    isOpen && scope.package.source.origin === 'workspace' ? (groundwork.overridesOf(declared) ?? []) : [];
  const embedsOwn = ({ holder }: Member): boolean =>
    embeddingOf(holder)
      .hidden(declared, scope.viewpoint)
      .some(({ path }) => path.some(step => isSameDefinition(step.type, own)));
  const overrides = [...overridesIn(scope.package.source, declared, scope), ...elsewhere].filter(embedsOwn);
  if (overrides.length === 0) return undefined;
  const names = listed(
    overrides.map(each => memberPhrase(each, scope)),
    listedMethods + 1,
  );
  return say`This call never reaches the override${overrides.length > 1 ? 's' : ''} ${names}: the ${typePhrase(own, scope)} knows nothing of a type that embeds it.`;
}

/** The methods that a method selects on its receiver itself. */
function ownCallsIn(checker: Checker): Member<Method>[] {
  const uses = checker.receiver ? checker.usesOf(checker.receiver) : [];
  return uses.flatMap(
    ({ parent }) => (parent?.kind === 'selector' && methodUseOf(checker, parent)?.member) || [],
  );
}

function methodOn(type: Type, wanted: Member<Method>, { viewpoint }: Checker): Member<Method> | undefined {
  const found = lookup(type, wanted.declared, viewpoint, true);
  return found.kind === 'found' && isMethod(found.member) ? found.member : undefined;
}
