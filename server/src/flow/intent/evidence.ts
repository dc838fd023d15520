// Reasons to think that a write to a value receiver was meant to outlive the call, though the method uses it.
import type { Checker } from '../../checker/checker';
import { freeReceivers, isValueTypeWithHelpers, wellKnownRole } from '../../libraries/conventions';
import { isInNoCopyPart } from '../../libraries/no-copy';
import { isScopedName } from '../../queries/cursor';
import type { Node } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import type { Site } from '../../syntax/source-file';
import { callOf, enclosing, nodesOfKind } from '../../syntax/traverse';
import { fieldNamed } from '../../types/fields';
import { overlap, pathKey, startsWith, type Path } from '../../types/paths';
import { bool, errorType } from '../../types/predeclared';
import { underlying } from '../../types/substitution';
import type { Method } from '../../types/type';
import { accessesOf, isWrite, rootOf, type Access } from '../accesses';
import type { DeclaredMethod } from '../declared-methods';
import { assignmentsTo, type FieldAssignment } from '../field-assignments';
import { reaches } from '../order';
import { sourceOfTarget } from '../reaching-definitions';
import { ownReceiverEffects, receiverEffectsOf, type PlacedEffect } from '../receiver-effects';
import { usersOfParts } from './part-users';
import { accumulationBy, guardOf, isPrinted, lastingWritesOf, producerOf, readsAfter } from './write-shapes';

export interface Evidence {
  /** A sentence, with code between backticks. */
  readonly reason: string;
  /** The other code that the reason speaks of. */
  readonly site?: Site | undefined;
}

interface Change {
  readonly access: Access;
  readonly paths: readonly Path[];
}

interface Case extends Change {
  readonly checker: Checker;
  readonly declared: DeclaredMethod;
  readonly later: readonly PlacedEffect[];
  /** The written part, between backticks. */
  readonly part: string;
}

/** The most telling one. */
export function findEvidence(
  checker: Checker,
  declared: DeclaredMethod,
  change: Change,
): Evidence | undefined {
  const { access, paths } = change;
  const part = `\`${paths[0]?.[0] ?? checker.textOf(access.root)}\``;
  const subject = { ...change, checker, declared, part, later: readsAfter(checker, access, paths) };
  for (const sign of [synchronises, filled, accumulates, cached, announced, awaited, amongPointers]) {
    const evidence = sign(subject);
    if (evidence) return evidence;
  }
  return undefined;
}

function synchronises({ checker, declared, paths, part }: Case): Evidence | undefined {
  const isShared = (path: Path): boolean => isInNoCopyPart(declared.type, path, checker.viewpoint);
  return paths.some(isShared) ? { reason: `${part} works only if all calls share it.` } : undefined;
}

/** A callee writes through the address, and the method has no use for what it wrote. */
function filled({ checker, declared, access, later, part }: Case): Evidence | undefined {
  if (isWrite(access)) return undefined;
  if (wellKnownRole(declared.method) === 'decoder')
    return { reason: 'A decoder must fill its caller’s value.' };
  if (later.length > 0) return undefined;
  if (!access.method) return { reason: `Nothing here reads ${part} after its address is passed on.` };
  const callee = access.method.member.declared;
  const lasts = lastingWritesOf(checker.program, callee).length > 0 || wellKnownRole(callee) === 'decoder';
  const isCommand = !givesData(callee) || callOf(access.expression)?.parent?.kind === 'expressionStatement';
  return (lasts && isCommand) ||
    (isCommand && !givesData(declared.method) && callee.package !== checker.scope.package.source)
    ? { reason: `\`${callee.name}\` changes ${part} for later calls.`, site: callee.site }
    : undefined;
}

function accumulates(subject: Case): Evidence | undefined {
  const { checker, declared, access, later, part } = subject;
  const accumulation = accumulationBy(checker, access);
  if (!accumulation || servesAsVariable(subject) || later.some(({ node }) => passesCopyDown(checker, node)))
    return undefined;
  const type = underlying(checker.typeOf(access.expression));
  const isNumber = type.kind === 'basic' && type.category !== 'string';
  const isState =
    access.path.length > 0 &&
    isNumber &&
    (accumulation === 'step' || !givesData(declared.method)) &&
    !isCarriedByResults(subject);
  const isShown = ({ node }: PlacedEffect): boolean =>
    isPrinted(checker, node) || (access.path.length > 0 && isNumber && isReturnedAsItIs(node));
  return isState || later.every(isShown)
    ? { reason: `Each call updates ${part}, but the next call starts from the old value again.` }
    : undefined;
}

/** Other value methods advance the part and return their copy, so the last step of such a chain has no need to. */
function isCarriedByResults({ checker, declared: { method, siblings }, paths, later }: Case): boolean {
  const carries = (sibling: Method): boolean => {
    const { returnsCopy, writes } = receiverEffectsOf(checker.program, sibling);
    return returnsCopy && writes.some(({ path }) => paths.some(each => overlap(each, path)));
  };
  if (later.length === 0 || freeReceivers(siblings).pointer.length > 0) return false;
  return usersOfParts(checker.program, siblings, paths).some(each => each !== method && carries(each));
}

/** A test of the part guards work whose result the next call should find. */
function cached(subject: Case): Evidence | undefined {
  const { checker, access, later, part } = subject;
  const guard = access.kind === 'write' ? guardOf(checker, access) : undefined;
  if (!guard) return undefined;
  const site = checker.siteOf(guard.condition);
  const producer = producerOf(checker, access.expression);
  const isFilledMap =
    checker.receiver !== undefined &&
    underlying(checker.typeOf(access.expression)).kind === 'map' &&
    ownReceiverEffects(checker).sharedWrites.some(
      ({ path, node }) => startsWith(path, access.path) && !contains(guard, node) && node.start > guard.start,
    ) &&
    !accessesOf(checker, checker.receiver).some(
      use => use.root.start > guard.end && usesWholeMap(checker, use, access.path),
    );
  if (isFilledMap) return { reason: `What is then stored in the new ${part} is lost with it.`, site };
  const mayFail = producer !== undefined && checker.typeOf(producer).kind === 'tuple';
  const isSticky = checker.typeOf(access.expression) === errorType && !contains(guard, access.root);
  const isKept = isSticky || (mayFail && later.some(({ node }) => isReturnedAsItIs(node)));
  return isKept || isSetOnlyOnCopies(subject)
    ? { reason: `The check of ${part} will not see it on the next call.`, site }
    : undefined;
}

/** The map is listed, stored or returned, so the entries serve this call. A cache is only indexed. */
function usesWholeMap(checker: Checker, use: Access, map: Path): boolean {
  const isWhole = ({ kind, path, expression: { parent } }: Access): boolean =>
    kind === 'read' && pathKey(path) === pathKey(map) && parent?.kind !== 'call';
  const helper = use.method && use.path.length === 0 && checker.program.checkerAt(use.method.member.declared);
  if (!helper || !helper.receiver) return isWhole(use);
  return accessesOf(helper, helper.receiver).some(
    each => each.expression.parent?.kind === 'range' && isWhole(each),
  );
}

/** A setter that then prints what it has set. */
function announced({ checker, declared, access, later, part }: Case): Evidence | undefined {
  if (!isWrite(access) || givesData(declared.method) || later.length === 0) return undefined;
  const source = sourceOfTarget(access.expression);
  const isGiven =
    source.kind === 'value' &&
    nodesOfKind(source.value, 'name').some(
      name => isScopedName(name) && checker.variableOf(name)?.role === 'parameter',
    );
  const isNamedSetter =
    /^(?:set|update|change|rename)(?![a-z])/i.test(declared.method.name) ||
    /^[sS]et\p{Lu}/u.test(declared.method.name);
  const isUnconditional = access.expression.parent?.parent === checker.declaration.body;
  if (!isUnconditional && !(isGiven && isNamedSetter)) return undefined;
  const isOnlyPrinted = later.every(
    ({ node, path }) => isPrinted(checker, node) && (isGiven || path.length > 0),
  );
  // `r.status = status; store(&r.status)` uses the field as the variable that it needs.
  const isHandedOn = later.some(({ node }) =>
    nodesOfKind(node.kind === 'call' ? node : (enclosing(node, 'call') ?? node), 'unary').some(
      ({ operator, operand }) =>
        operator === '&' && checker.textOf(operand) === checker.textOf(access.expression),
    ),
  );
  return isOnlyPrinted || (isNamedSetter && isGiven && !isHandedOn)
    ? {
        reason: `\`${declared.method.name}\` ${isOnlyPrinted ? `only prints the new ${part}` : 'has the name of a setter'}.`,
      }
    : undefined;
}

/** Another method reads the field, and would never find anything there. */
function awaited(subject: Case): Evidence | undefined {
  const { checker, declared, paths, part } = subject;
  const called = siblingsCalledFrom(checker);
  for (const sibling of usersOfParts(checker.program, declared.siblings, paths)) {
    const reader =
      sibling === declared.method || called.has(sibling) ? undefined : checker.program.checkerAt(sibling);
    if (!reader || reader.declaration.damaged) continue;
    const { reads, writes } = ownReceiverEffects(reader);
    const concerns = ({ path }: PlacedEffect): boolean =>
      path.length > 0 && paths.some(each => overlap(each, path));
    const read = reads.find(
      each =>
        concerns(each) &&
        each.witness.distance === 0 &&
        !writes.some(write => concerns(write) && write.node.start <= each.node.start),
    );
    if (!read) continue;
    return isSetOnlyOnCopies(subject)
      ? {
          reason: `\`${sibling.name}\` reads ${part}, and nothing else sets it.`,
          site: reader.siteOf(read.node),
        }
      : undefined;
  }
  return undefined;
}

function amongPointers({
  checker,
  declared: { method, siblings, type },
  access,
  later,
}: Case): Evidence | undefined {
  const { value, pointer } = freeReceivers(siblings);
  if (pointer.length < 2) return undefined;
  const isState = (): boolean =>
    pointer.some(each =>
      receiverEffectsOf(checker.program, each).writes.some(
        ({ path }) => path.length > 0 && overlap(path, access.path),
      ),
    );
  // The method asks what another would answer if the part were different.
  const isSupposed = (): boolean =>
    givesData(method) &&
    !guardOf(checker, access) &&
    later.length > 0 &&
    later.every(({ node }) => passesCopyDown(checker, node));
  const isPlainWrite = isWrite(access) && !accumulationBy(checker, access);
  if (isPlainWrite && (isTidiedForUse(checker, access) || isSupposed() || !isState())) return undefined;
  const otherValues = value.filter(each => each !== method && !wellKnownRole(each)).length;
  if (pointer.length < 3 * otherValues || isValueTypeWithHelpers(siblings.filter(each => each !== method)))
    return undefined;
  const share = otherValues === 0 ? 'The' : 'Nearly all the';
  return { reason: `${share} other methods of \`${type.definition.name}\` take a pointer.` };
}

/** `r.name = trim(r.name)` works on the part as on a local variable. */
function isTidiedForUse(checker: Checker, { expression }: Access): boolean {
  const source = sourceOfTarget(expression);
  return source.kind === 'value' && checker.textOf(source.value).includes(`(${checker.textOf(expression)}`);
}

/** It has a result other than an error or a `bool`. */
function givesData({ signature }: Method): boolean {
  const type = signature.value;
  return (
    type.kind !== 'signature' || type.results.some(each => each.type !== errorType && each.type !== bool)
  );
}

function isReturnedAsItIs(node: Node): boolean {
  let whole = node;
  while (whole.parent?.kind === 'selector') whole = whole.parent;
  return whole.parent?.kind === 'return';
}

/** A loop counts the part up or down and looks at it, or closures share it, as they would a local variable. */
function servesAsVariable({ checker, declared, access, later }: Case): boolean {
  const isInLoop = reaches(checker, access.root)(access.root);
  if (isInLoop && later.some(({ node }) => reaches(checker, node)(access.root))) return true;
  return enclosing(access.root, 'function') !== undefined && givesData(declared.method);
}

/** A method that gets arguments, or this very one, is called on the changed copy, as with a depth of recursion. */
function passesCopyDown(checker: Checker, node: Node): boolean {
  const call = node.kind === 'call' ? node : enclosing(node, 'call');
  const callee = call && checker.calleeOf(call);
  if (!call || callee?.kind !== 'function' || !callee.method) return false;
  if (checker.variableOf(callee.method.selector.operand) !== checker.receiver) return false;
  const own = checker.scope.package.methodOf(checker.declaration);
  return (
    call.arguments.length > 0 ||
    givesData(callee.method.member.declared) ||
    (own !== undefined && siblingsCalledFrom(checker).has(own))
  );
}

/** The methods that get this one's receiver, directly or through each other. */
function siblingsCalledFrom(start: Checker): Set<Method> {
  const called = new Set<Method>();
  const checkers = new Set([start]);
  for (const checker of checkers) {
    for (const { method } of checker.receiver ? accessesOf(checker, checker.receiver) : []) {
      if (
        method?.member.holder.kind !== 'named' ||
        method.member.declared.package !== start.scope.package.source
      )
        continue;
      called.add(method.member.declared);
      const inner = start.program.checkerAt(method.member.declared);
      if (inner && !inner.declaration.damaged) checkers.add(inner);
    }
  }
  return called;
}

/** The field is given values only by value methods that do not return their copy. */
function isSetOnlyOnCopies({ checker, declared: { type }, paths }: Case): boolean {
  const under = underlying(type);
  const field = under.kind === 'struct' ? fieldNamed(under.fields, paths[0]?.[0] ?? '') : undefined;
  const isOnCopy = ({ checker: setter, node }: FieldAssignment): boolean =>
    setter.declaration.receiver?.pointer === false &&
    setter.receiver !== undefined &&
    setter.variableOf(rootOf(node)) === setter.receiver &&
    !accessesOf(setter, setter.receiver).some(({ path, kind }) => path.length === 0 && kind !== 'method');
  return (field && assignmentsTo(checker.scope, type, field)?.every(isOnCopy)) ?? false;
}
