import { remember } from '../base/remember';
import { indefinite } from '../explain/articles';
import { declaredMethodOf, reliesOnPointer } from '../flow/declared-methods';
import { whyReceiverIsRequired } from '../libraries/conventions';
import { changeReceivers } from '../refactorings/receivers/actions';
import { underlying } from '../types/substitution';
import type { Method, Type } from '../types/type';
import type { Rule } from './rule';

const references: Partial<Record<Type['kind'], string>> = {
  map: 'map',
  signature: 'function',
  channel: 'channel',
};

export const needlessPointerReceiver: Rule = {
  id: 'needless-pointer-receiver',
  category: 'convention',
  severity: 'hint',
  summary: 'A map, function or channel type has pointer receivers, and no method replaces its value.',
  description: `A map, function or channel value already refers to what it holds, so a copy reaches the same thing. A
pointer receiver only adds a \`*\` to each use, and keeps the method out of the value's method set.

The rule is silent on the whole type if any of its methods needs the pointer: one that assigns to \`*r\`, compares \`r\`
with \`nil\`, passes it on, or is a decoder.

The fix gives all the type's methods value receivers.`,
  example: `package main

type set map[string]bool

func (s *set) add(name string) { (*s)[name] = true } // want
`,
  equivalents: [],

  *check(checker) {
    const declared = declaredMethodOf(checker);
    const kind = declared?.method.receiver === 'pointer' && references[underlying(declared.type).kind];
    if (!kind) return;
    const { method, receiver, type, siblings } = declared;
    const needsPointer = (each: Method): boolean =>
      reliesOnPointer(checker.program, each) || whyReceiverIsRequired(each, siblings) !== undefined;
    const someNeedsIt = (): boolean =>
      siblings.some(each => each.receiver === 'pointer' && needsPointer(each));
    if (remember(checker.program.derived(createNeeds), siblings, someNeedsIt)) return;
    yield {
      span: receiver.type,
      message: `\`${method.name}\` needs no pointer: a copy of ${indefinite(type.definition.name)} is the same ${kind}, and no method replaces it.`,
      fixes: () => [changeReceivers(checker.program, { type, to: 'value' }, true)],
    };
  },
};

function createNeeds(): WeakMap<readonly Method[], boolean> {
  return new WeakMap();
}
