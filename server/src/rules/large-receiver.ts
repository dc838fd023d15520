import { counted } from '../explain/document';
import { declaredMethodOf } from '../flow/declared-methods';
import { receiverEffectsOf } from '../flow/receiver-effects';
import { wellKnownRole } from '../libraries/conventions';
import { changeReceivers } from '../refactorings/receivers/actions';
import { layoutOf } from '../types/sizes';
import type { Rule } from './rule';

export const largeReceiver: Rule = {
  id: 'large-receiver',
  category: 'convention',
  severity: 'hint',
  summary: 'A value receiver copies many bytes on each call.',
  description: `A value receiver is a copy. From 80 bytes, as laid out for the target architecture, a pointer is usually
cheaper; \`largeReceiverBytes\` sets that threshold. The compiler can drop the copy where it inlines the method, so
measure before you change code for speed alone.

The rule is silent where the value receiver has a purpose: a method that changes or returns its copy or takes its address, and
a formatter or encoder such as \`String\` or \`MarshalJSON\`, which values would lose. It is also silent on a method that ignores its receiver, and where the size depends on a type parameter.

The fix gives all the type's methods pointer receivers, so that they stay of one kind.`,
  example: `package main

type histogram struct{ buckets [32]int64 }

func (h histogram) first() int64 { return h.buckets[0] } // want
`,
  equivalents: ['gocritic', 'hugeParam'],

  *check(checker, { largeReceiverBytes }) {
    const declared = checker.declaration.receiver?.pointer ? undefined : declaredMethodOf(checker);
    if (declared?.method.receiver !== 'value') return;
    const { method, receiver, type } = declared;
    const size = layoutOf(type, checker.goarch)?.size ?? 0;
    if (size < largeReceiverBytes || !checker.receiver || wellKnownRole(method)) return;
    const { writes, escapes, returnsCopy, changesCopy } = receiverEffectsOf(checker.program, method);
    if (writes.length > 0 || escapes.length > 0 || returnsCopy || changesCopy) return;
    if (checker.usesOf(checker.receiver).length === 0) return;
    yield {
      span: receiver.type,
      message: `Each call of \`${method.name}\` copies the ${counted(size, 'byte')} of its \`${type.definition.name}\`. A pointer receiver would not.`,
      fixes: () => [changeReceivers(checker.program, { type, to: 'pointer' }, true)],
    };
  },
};
