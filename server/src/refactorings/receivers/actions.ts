// The receiver refactorings as they are offered. Titles and flags use only facts from the type's own
// package, since editors ask for them at every cursor move and ignore later changes to them.
import type { FileScope } from '../../checker/file-scope';
import type { Program } from '../../checker/program';
import { copiesOnPurpose } from '../../flow/intent/copy-writes';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { freeReceivers, wellKnownRole } from '../../libraries/conventions';
import { findNoCopyPart } from '../../libraries/no-copy';
import { cursorAt, isScopedName, receiverTypeOf } from '../../queries/cursor';
import { definitionKey } from '../../search/references';
import {
  conventionalDirections,
  methodsOffered,
  methodsToUnify,
  offeredDirections,
  type ReceiverChoice,
} from './directions';
import { bodyOf, losesWrite, type ReceiverRequest } from './scope';

import { touches } from '../../syntax/positions';
import { isExported } from '../../syntax/tokens';
import { selfInstance } from '../../types/substitution';
import type { Method, Named } from '../../types/type';
import type { Action, Plan } from '../plan';
import { isImportable } from './exposure';
import { planReceivers } from './planner';

export function changeReceivers(
  program: Program,
  request: ReceiverRequest,
  preferred = request.fixes !== undefined,
): Action {
  const { type, to, only, fixes, keepsCopy } = request;
  const key = [definitionKey(type.definition), to, only?.name, fixes, keepsCopy].join(' ');
  const losesWrites = wouldLoseWrites(program, request);
  const title = only
    ? `Give ${only.name} a ${to} receiver`
    : `Change all receivers of ${type.definition.name} to ${to}s`;
  return {
    title: title + (keepsCopy ? ', and keep working on a copy' : losesWrites ? ', which loses changes' : ''),
    preferred: preferred && !losesWrites,
    *plan() {
      // A preview and the edit that follows it ask for the same plan.
      const plans = program.derived(createPlans);
      const plan = plans.get(key) ?? (yield* planReceivers(program, request));
      plans.set(key, plan);
      return plan;
    },
  };
}

/** What to advise unasked: nothing for a type with no mix and no fault, and only what conventions support. */
export function recommendedUnifications(program: Program, type: Named): Action[] {
  const methods = methodsOf(program, type);
  const hasLock =
    findNoCopyPart(type, { package: type.definition.package, testFolder: undefined }) !== undefined;
  const values = methodsToUnify(program, methods, 'pointer');
  const isMixed = values.length > 0 && freeReceivers(methods).pointer.length > 0;
  const hasFault = values.some(method => hasLock || losesWrite(program, method));
  return isMixed || hasFault
    ? unifications(program, type, conventionalDirections(program, type, methods), isMixed)
    : [];
}

/** Each direction in which there is something to change, the conventional one first. */
function unifyActions(program: Program, type: Named): Action[] {
  const methods = methodsOf(program, type);
  const directions = offeredDirections(program, type, methods);
  const { value, pointer } = freeReceivers(methods);
  return unifications(program, type, directions, value.length > 0 && pointer.length > 0);
}

function unifications(
  program: Program,
  type: Named,
  directions: readonly ReceiverChoice[],
  isMixed: boolean,
): Action[] {
  return directions.flatMap((to, rank) => {
    const changing = methodsOffered(program, type, methodsOf(program, type), to);
    const preferred = isMixed && rank === 0 && !isKnownRisky(type, changing, to);
    return changing.length > 0 ? changeReceivers(program, { type, to }, preferred) : [];
  });
}

function methodsOf(program: Program, { definition }: Named): Method[] {
  const owner = definition.package && program.packageOf(definition.package);
  return owner ? owner.declaredMethods(definition, owner.fullViewpoint) : [];
}

function wouldLoseWrites(program: Program, { type, to, only }: ReceiverRequest): boolean {
  const changing = to === 'pointer' ? [] : only ? [only] : freeReceivers(methodsOf(program, type)).pointer;
  return changing.some(method => receiverEffectsOf(program, method).writes.some(({ certain }) => certain));
}

/** On a method's receiver or name, or on the name of a type. */
export function receiverActions(scope: FileScope, offset: number): Action[] {
  const cursor = cursorAt(scope, offset);
  if (!cursor) return [];
  const { checker, node } = cursor;
  const { program } = checker;
  const { header } = checker.declaration;
  const onMethod =
    header.kind === 'functionHeader' &&
    header.receiver &&
    touches({ start: header.receiver.start - 1, end: header.name.end }, offset);
  const method = onMethod ? scope.package.methodOf(checker.declaration) : undefined;
  const entity = !method && node.kind === 'name' && isScopedName(node) ? checker.entityOf(node) : undefined;
  const qualified = !method && node.parent?.kind === 'selector' ? checker.entityOf(node.parent) : undefined;
  const named = [entity, qualified].find(each => each?.kind === 'type');
  const type = method ? receiverTypeOf(checker) : named && selfInstance(named.type);
  if (type?.kind !== 'named' || !type.definition.package || type.definition.local) return [];
  if (!program.workspace.isEditable(type.definition.package)) return [];

  const all = unifyActions(program, type);
  if (!method) return all;
  const to = method.receiver === 'pointer' ? 'value' : 'pointer';
  const isCovered = type.definition.methods(scope.viewpoint).size === 1 && all.length > 0;
  const body = to === 'pointer' ? bodyOf(program, method) : undefined;
  const canKeepCopy = body !== undefined && copiesOnPurpose(body);
  return [
    ...all,
    ...(isCovered ? [] : [changeReceivers(program, { type, to, only: method })]),
    ...(canKeepCopy ? [changeReceivers(program, { type, to, only: method, keepsCopy: true })] : []),
  ];
}

function createPlans(): Map<string, Plan> {
  return new Map();
}

function isKnownRisky({ definition }: Named, changing: readonly Method[], to: 'pointer' | 'value'): boolean {
  if (changing.some(method => wellKnownRole(method) === 'formatter')) return true;
  const isPublic =
    isExported(definition.name) && definition.package !== undefined && isImportable(definition.package);
  return to === 'pointer' && isPublic && changing.some(({ name }) => isExported(name));
}
