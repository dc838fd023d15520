// The receiver refactorings as they are offered. Titles and flags use only facts from the type's own
// package, since editors ask for them at every cursor move and ignore later changes to them.
import type { FileScope } from '../../checker/file-scope';
import type { Program } from '../../checker/program';
import { reliesOnPointer } from '../../flow/declared-methods';
import { freeReceivers, wellKnownRole } from '../../libraries/conventions';
import { findNoCopyPart } from '../../libraries/no-copy';
import { cursorAt, isScopedName, receiverTypeOf } from '../../queries/cursor';
import { definitionKey } from '../../search/references';

import { touches } from '../../syntax/positions';
import { isExported } from '../../syntax/tokens';
import { selfInstance, underlying } from '../../types/substitution';
import type { Method, Named } from '../../types/type';
import type { Action, Plan } from '../plan';
import type { ReceiverRequest } from './change';
import { isImportable } from './exposure';
import { planReceivers } from './planner';

export function changeReceivers(
  program: Program,
  request: ReceiverRequest,
  preferred = request.fixes !== undefined,
): Action {
  const { type, to, only, fixes } = request;
  const key = [definitionKey(type.definition), to, only?.name, fixes].join(' ');
  return {
    title: only
      ? `Give ${only.name} a ${to} receiver`
      : `Change all receivers of ${type.definition.name} to ${to}s`,
    preferred,
    *plan() {
      // A preview and the edit that follows it ask for the same plan.
      const plans = program.derived(createPlans);
      const plan = plans.get(key) ?? (yield* planReceivers(program, request));
      plans.set(key, plan);
      return plan;
    },
  };
}

/** Each direction in which there is something to change, the conventional one first. */
export function unifyActions(program: Program, type: Named): Action[] {
  const source = type.definition.package;
  if (!source) return [];
  const owner = program.packageOf(source);
  const methods = owner.declaredMethods(type.definition, owner.fullViewpoint);
  const free = freeReceivers(methods);
  const favoured = favouredKind(program, type, methods, free.pointer);
  return ([favoured, favoured === 'pointer' ? 'value' : 'pointer'] as const).flatMap(to => {
    const changing = free[to === 'pointer' ? 'value' : 'pointer'];
    if (changing.length === 0) return [];
    const isMixed = free[to].length > 0;
    return changeReceivers(
      program,
      { type, to },
      isMixed && to === favoured && !isKnownRisky(type, changing, to),
    );
  });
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
  const isOnlyMethod = all.length > 0 && type.definition.methods(scope.viewpoint).size === 1;
  if (!method || isOnlyMethod) return all;
  return [
    ...all,
    changeReceivers(program, { type, to: method.receiver === 'pointer' ? 'value' : 'pointer', only: method }),
  ];
}

function createPlans(): Map<string, Plan> {
  return new Map();
}

/** Pointers if any method needs one. Otherwise values for maps, functions and channels, and the majority for the rest. */
function favouredKind(
  program: Program,
  type: Named,
  methods: readonly Method[],
  pointers: readonly Method[],
): 'pointer' | 'value' {
  if (
    pointers.some(method => reliesOnPointer(program, method)) ||
    findNoCopyPart(type, { package: type.definition.package, testFolder: undefined })
  )
    return 'pointer';
  if (['map', 'signature', 'channel'].includes(underlying(type).kind)) return 'value';
  return pointers.length * 2 >= methods.length ? 'pointer' : 'value';
}

function isKnownRisky({ definition }: Named, changing: readonly Method[], to: 'pointer' | 'value'): boolean {
  if (changing.some(method => wellKnownRole(method) === 'formatter')) return true;
  const isPublic =
    isExported(definition.name) && definition.package !== undefined && isImportable(definition.package);
  return to === 'pointer' && isPublic && changing.some(({ name }) => isExported(name));
}
