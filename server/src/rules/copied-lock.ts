import { findNoCopyPart, type NoCopyPart } from '../libraries/no-copy';
import { receiverTypeOf } from '../queries/cursor';
import { usePointerReceiver } from '../refactorings/fixes/use-pointer-receiver';
import { formatType } from '../types/format';
import { findEarlyCopy } from './evidence/guarded-fields';
import type { Rule } from './rule';

const consequences: Record<NoCopyPart['kind'], string> = {
  lock: 'Locking the copy protects nothing, and the copy may be made while the lock is held.',
  atomic: 'The copying is not atomic, and what is stored in the copy is lost.',
  builder: 'Writing to a copy of a builder that is in use panics.',
  marker: 'That marks a value which must not be copied.',
};

export const copiedLock: Rule = {
  id: 'copied-lock',
  category: 'bug',
  severity: 'warning',
  summary: 'A value receiver copies a lock, or the fields that a lock guards.',
  description: `Each call of a value method copies the whole receiver. The rule reports a receiver that holds, at any
depth, a lock or another type of package \`sync\`, an atomic, a \`strings.Builder\`, or a no-copy marker: a
struct with \`Lock\` and \`Unlock\` on its pointer.

Keeping the mutex behind a pointer does not help a method that locks it to read other fields, since they were
copied before it could lock. That is reported when a pointer method writes one of those fields.

It stays silent on pointers to these types otherwise.

The fix gives the method a pointer receiver.`,
  example: `package main

import "sync"

type tally struct {
	mu sync.Mutex
	n  int
}

func (t tally) count() int { // want
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.n
}
`,
  equivalents: ['govet', 'copylocks', 'GoVetCopyLock'],

  *check(checker) {
    const { header, receiver } = checker.declaration;
    if (receiver?.pointer !== false || header.kind !== 'functionHeader' || !header.receiver) return;
    const type = receiverTypeOf(checker);
    if (!type) return;
    const report = { span: header.receiver, fixes: () => usePointerReceiver(checker, 'copied-lock') };
    const method = `\`${header.name.text}\``;
    const spell = (path: readonly string[]): string =>
      `\`${[checker.receiver?.name ?? type.definition.name, ...path].join('.')}\``;

    const part = findNoCopyPart(type, checker.viewpoint);
    if (part) {
      const held = `the \`${formatType(part.type, checker.scope.qualifier)}\` in ${spell(part.path)}`;
      const { site, name } = type.definition;
      yield {
        ...report,
        message: `Each call of ${method} copies ${held}, because the receiver is a value. ${consequences[part.kind]}`,
        related: site ? [{ site, message: `\`${name}\` must not be copied` }] : [],
      };
      return;
    }
    const early = findEarlyCopy(checker, type);
    if (!early) return;
    yield {
      ...report,
      message: `${method} races with \`${early.writer.name}\`: its value receiver copies ${spell(early.field)} before ${spell(early.lock)} is locked.`,
      related: [
        { site: early.read, message: 'This reads the copy' },
        { site: early.write, message: `\`${early.writer.name}\` writes the original` },
      ],
    };
  },
};
