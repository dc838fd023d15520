import type { FileScope } from '../checker/file-scope';
import { typeText } from '../explain/phrases';
import { localReceiverTypeAction } from '../refactorings/local-receiver-type';
import { withoutParentheses } from '../syntax/traverse';
import { findUnknown } from '../types/identity';
import { unsafePointer } from '../types/predeclared';
import { underlying } from '../types/substitution';
import { withoutPointer, type Type } from '../types/type';
import type { Rule } from './rule';

export const invalidReceiver: Rule = {
  id: 'invalid-receiver',
  category: 'compile-error',
  severity: 'error',
  summary: 'A method is declared on a type that cannot have one.',
  description: `A receiver must be \`T\` or \`*T\`, where \`T\` is a defined type of the same package that is neither a
pointer nor an interface. That rules out built-in types, type literals such as \`[]string\`, other packages' types, and
aliases of any of them.

The fix declares a local type with the same underlying type and moves the method to it. Callers then convert their
value. There is no fix for a pointer or an interface.`,
  example: `package main

import "time"

func (d time.Duration) days() float64 { // want
	return d.Hours() / 24
}
`,
  equivalents: [],

  *check(checker) {
    const { header } = checker.declaration;
    if (header.kind !== 'functionHeader' || !header.receiver) return;
    const { receiver } = header;
    const type = withoutPointer(checker.typeFrom(receiver.type));
    const shape = whyShapeHasNoMethods(type);
    const reason = findUnknown(type) ? undefined : (shape ?? whyNotOwn(type, checker.scope));
    if (reason === undefined) return;

    const written = withoutParentheses(receiver.type);
    const base = written.kind === 'unary' ? written.operand : written;
    const canWrap = shape === undefined && base.kind !== 'index' && checker.typeFrom(base).kind !== 'pointer';
    yield {
      span: receiver.type,
      message: `\`${header.name.text}\` cannot be declared on \`${typeText(type, checker.scope)}\`, ${reason}.`,
      fixes: () => (canWrap ? [localReceiverTypeAction(checker, receiver, base)] : []),
    };
  },
};

function whyShapeHasNoMethods(type: Type): string | undefined {
  const under = underlying(type);
  if (under.kind === 'interface') return 'an interface: it lists methods, and other types declare them';
  const isPointer = under.kind === 'pointer' || under === unsafePointer;
  return isPointer ? 'a pointer type: declare it on the type that is pointed to' : undefined;
}

function whyNotOwn(type: Type, scope: FileScope): string | undefined {
  const rule = 'a package declares methods only on its own defined types';
  if (type.kind === 'basic') return `a built-in type: ${rule}`;
  if (type.kind !== 'named') return `a type literal: ${rule}`;
  const owner = type.definition.package;
  return owner === scope.package.source ? undefined : `a type of package ${owner?.name ?? ''}: ${rule}`;
}
