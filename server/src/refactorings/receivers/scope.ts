// Which methods a request changes, and which of them start to change their caller's value.
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import { accessesOf } from '../../flow/accesses';
import { checkerOf, declaredFunctionOf } from '../../flow/functions';
import { copiesOnPurpose, copyWritesOf } from '../../flow/intent/copy-writes';
import { ownReceiverEffects } from '../../flow/receiver-effects';
import { whyReceiverIsRequired } from '../../libraries/conventions';
import { staysInside } from '../../types/paths';
import type { Method, Named } from '../../types/type';
import type { Consequence } from '../consequences';

export interface ReceiverRequest {
  readonly type: Named;
  readonly to: 'pointer' | 'value';
  /** Without it, every method whose receiver kind is its author's choice, and that does not copy on purpose. */
  readonly only?: Method;
  /** The method makes its own copy of the pointer's target, and so behaves as before. */
  readonly keepsCopy?: boolean;
  /** The fault that the change is meant to cure. */
  readonly fixes?: 'lost-write' | 'copied-lock' | 'pointer-method-skipped';
}

export interface ChangeScope {
  readonly methods: readonly Method[];
  /** The names of those whose writes were lost, with the callers that pass them their receiver. */
  readonly cured: ReadonlySet<string>;
  /** Says why each of the others stays as it is. */
  readonly notes: readonly Consequence[];
}

/** `declared` are all the type's methods, on every platform. */
export function scopeOfRequest(
  program: Program,
  request: ReceiverRequest,
  declared: readonly Method[],
): ChangeScope {
  const { to, only, keepsCopy } = request;
  const others = declared.filter(({ receiver }) => receiver !== to);
  const reasons = new Map(others.map(method => [method, whyKept(program, method, declared)]));
  const isRequested = (method: Method): boolean => (only ? method.name === only.name : !reasons.get(method));
  const cured = new Set(
    others
      .filter(method => to === 'pointer' && !keepsCopy && isRequested(method) && losesWrite(program, method))
      .map(({ name }) => name),
  );
  // A value method that calls a cured one would lose the write in its turn.
  for (const name of cured) {
    for (const method of others)
      if (!reasons.get(method) && callsOnReceiver(program, method, name)) cured.add(method.name);
  }
  return {
    methods: others.filter(method => isRequested(method) || cured.has(method.name)),
    cured,
    notes: [...(only ? [] : reasons.values())].flatMap(note => note ?? []),
  };
}

/** A value method has a write, or takes a lock, that was meant for its caller. */
export function losesWrite(program: Program, method: Method): boolean {
  const checker = bodyOf(program, method);
  return (
    checker !== undefined &&
    (copyWritesOf(checker).some(({ purpose }) => purpose !== 'scratch') ||
      ownReceiverEffects(checker).locks.some(({ path }) => staysInside(path)))
  );
}

/** Why unifying the type's receivers leaves the method alone, if it does. */
export function whyKept(
  program: Program,
  method: Method,
  siblings: readonly Method[],
): Consequence | undefined {
  const { name, receiver, site } = method;
  const lead = `\`${name}\` keeps its ${receiver} receiver`;
  const required = whyReceiverIsRequired(method, siblings);
  if (!site || (receiver === 'value' && losesWrite(program, method))) return undefined;
  if (required) return { kind: 'keptReceiver', site, message: `${lead}: ${required}.` };

  const checker = receiver === 'value' ? bodyOf(program, method) : undefined;
  if (!checker || !copiesOnPurpose(checker)) return undefined;
  const [write] = copyWritesOf(checker);
  if (!write) return { kind: 'keptReceiver', site, message: `${lead}: it returns its copy or passes it on.` };
  const { expression } = write.access;
  return {
    kind: 'keptReceiver',
    site: checker.siteOf(expression),
    message: `${lead}: it seems to change its copy on purpose, at \`${checker.textOf(expression)}\`. If the caller should see that, give \`${name}\` a pointer receiver.`,
  };
}

function callsOnReceiver(program: Program, caller: Method, name: string): boolean {
  const checker = bodyOf(program, caller);
  const accesses = checker?.receiver ? accessesOf(checker, checker.receiver) : [];
  return accesses.some(({ method, path }) => path.length === 0 && method?.member.declared.name === name);
}

export function bodyOf(program: Program, method: Method): Checker | undefined {
  const subject = declaredFunctionOf(method);
  return subject && checkerOf(program, subject);
}
