// The ways to get a wanted method into the method set that lacks it.
import type { Checker } from '../checker/checker';
import { whyReceiverIsRequired } from '../libraries/conventions';
import { embeddedFieldsOf, fits, type Demand, type UnmetDemand } from '../queries/mismatches';
import { inValueSet } from '../types/lookup';
import { implementsInterface } from '../types/satisfaction';
import { pointerTo, withoutPointer } from '../types/type';
import { pointerInsteadAction } from './addresses';
import { assertPointerAction } from './assert-pointer';
import { embeddedValueAction } from './embedded-value';
import type { Action } from './plan';
import { changeReceivers } from './receivers/actions';
import { forwardingAction } from './write-wrapper';

const mostOffers = 4;

/** Each of them settles the whole demand. */
export function satisfyActions(checker: Checker, unmet: UnmetDemand): Action[] {
  const actions = unmet.exclusions.every(({ kind }) => kind === 'pointerOnly')
    ? [pointerAction(checker, unmet.demand), valueReceiverAction(checker, unmet)]
    : [...embeddedActions(checker, unmet.demand), ...forwardingActions(checker, unmet)];
  return actions.filter(action => action !== undefined);
}

function pointerAction(checker: Checker, demand: Demand): Action | undefined {
  const { expression, type, wanted } = demand;
  if (implementsInterface(pointerTo(type), wanted, checker.viewpoint, 'constraint') !== 'yes')
    return undefined;
  if (demand.kind === 'assertion') return assertPointerAction(checker, expression);
  const isFree = demand.kind === 'value' ? isReplaceable(demand) : demand.argument.standsAlone;
  return isFree ? pointerInsteadAction(checker, expression) : undefined;
}

function valueReceiverAction(checker: Checker, { exclusions }: UnmetDemand): Action | undefined {
  const { program, viewpoint } = checker;
  const members = exclusions.flatMap(each => (each.kind === 'pointerOnly' ? each.member : []));
  const [first, second] = members;
  const type = first?.holder;
  if (!first || type?.kind !== 'named' || members.some(({ holder }) => holder !== type)) return undefined;
  const siblings = [...type.definition.methods(viewpoint).values()];
  const canChange = members.every(
    ({ declared }) =>
      declared.package &&
      program.workspace.isEditable(declared.package) &&
      !whyReceiverIsRequired(declared, siblings),
  );
  if (!canChange) return undefined;
  return changeReceivers(program, { type, to: 'value', only: second ? undefined : first.declared });
}

function embeddedActions(checker: Checker, demand: Demand): Action[] {
  return (isReplaceable(demand) ? embeddedFieldsOf(demand.type, checker.viewpoint) : [])
    .flatMap(field => embeddedValueAction(checker, demand.expression, field, demand.wanted) ?? [])
    .slice(0, mostOffers);
}

function forwardingActions(
  { scope }: Checker,
  { demand: { type }, exclusions: [only, second] }: UnmetDemand,
): Action[] {
  return (only.kind === 'ambiguous' && !second ? only.rivals : [])
    .filter(rival => fits(rival, only.wanted))
    .filter(rival => type.kind === 'pointer' || inValueSet(rival))
    .flatMap(rival => forwardingAction(scope, withoutPointer(type), rival) ?? [])
    .slice(0, mostOffers);
}

/** Another value would compile in a comparison or as a key too, but would never be equal to what was meant. */
function isReplaceable(demand: Demand): boolean {
  if (demand.kind !== 'value') return false;
  const { partial, context } = demand.flow;
  return !partial && context !== 'comparison' && context !== 'mapKey';
}
