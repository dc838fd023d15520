// Which of the tracked value's own locks is held at each write.
import type { Checker } from '../../checker/checker';
import type { Node } from '../../syntax/nodes';
import { enclosing } from '../../syntax/traverse';
import { overlap, pathKey } from '../../types/paths';
import { holdsAt } from '../order';
import type { LocalEffect } from './tracker';

export function withLocks(checker: Checker, effects: readonly LocalEffect[]): readonly LocalEffect[] {
  const locks = effects.filter(({ kind, certain }) => kind === 'lock' && certain);
  if (locks.length === 0) return effects;
  const paths = new Map(locks.map(({ path }) => [pathKey(path), path]));
  const tests = [...paths].map(([key, path]) => {
    const nodesOf = (wanted: 'lock' | 'unlock'): Node[] =>
      effects.filter(({ kind, path }) => kind === wanted && pathKey(path) === key).map(({ node }) => node);
    const unlocking = nodesOf('unlock');
    // A callee that locks and unlocks leaves nothing held, and a deferred unlock comes after every write.
    const taking = nodesOf('lock').filter(node => !unlocking.includes(node));
    const releasing = unlocking.filter(node => !enclosing(node, 'goOrDefer'));
    const answers = new Map<Node, boolean>();
    const isHeldAt = (node: Node): boolean => {
      const answer = answers.get(node) ?? holdsAt(checker, node, () => false, releasing, taking);
      answers.set(node, answer);
      return answer;
    };
    return { path, isHeldAt };
  });
  return effects.map(effect => {
    if (effect.kind !== 'write' || effect.under || effect.later) return effect;
    const held = tests.find(({ path, isHeldAt }) => !overlap(path, effect.path) && isHeldAt(effect.node));
    return held ? { ...effect, under: held.path } : effect;
  });
}
