import type { Checker } from '../checker/checker';
import { fieldOfKey, literalStructure } from '../checker/composites';
import { code, say, toMessage } from '../explain/document';
import { memberPhrase } from '../explain/phrases';
import { foreignMember } from '../queries/explicit-path';
import { accessorActions } from '../refactorings/use-accessor';
import type { Name } from '../syntax/nodes';
import { isExported } from '../syntax/tokens';
import { isField, type Member } from '../types/embedding';
import { declaredAt } from './related';
import type { Report, Rule } from './rule';

export const unexportedMember: Rule = {
  id: 'unexported-member',
  category: 'compile-error',
  severity: 'error',
  summary: "Another package's unexported field or method is used.",
  description: `A name with no capital initial belongs to its package. Embedding the type does not open it up, and nor
does being the package's external test. The rule reports selectors and the keys of struct literals.

The fix uses what the package exports instead: a method that returns the field, a getter or setter that is named
after it, or a member of the same type whose name differs only in its initial.`,
  example: `package main

import "bytes"

func reset(b *bytes.Buffer) {
	b.off = 0 // want
}
`,
  equivalents: [],

  *check(checker) {
    for (const selector of checker.nodes('selector')) {
      const selection = checker.selectionOf(selector);
      const member =
        selection?.lookup.kind === 'missing' &&
        foreignMember(selection.operand.type, selector.name.text, checker.viewpoint);
      if (member)
        yield {
          ...reportOn(checker, selector.name, member),
          fixes: () => accessorActions(checker, selection, member),
        };
    }
    for (const { key, parent } of checker.nodes('keyed')) {
      if (key.kind !== 'name' || isExported(key.text) || parent?.kind !== 'composite') continue;
      if (literalStructure(checker, parent).kind !== 'struct' || fieldOfKey(checker, key)) continue;
      const member = foreignMember(checker.typeOf(parent), key.text, checker.viewpoint);
      if (member && isField(member) && member.path.length === 0) yield reportOn(checker, key, member);
    }
  },
};

function reportOn({ scope }: Checker, name: Name, member: Member): Report {
  const { kind, package: owner } = member.declared;
  return {
    span: name,
    message: toMessage(
      say`Only package ${owner?.name ?? ''} can use the ${kind} ${memberPhrase(member, scope)}: its name does not begin with a capital letter.`,
    ),
    related: declaredAt(member.declared, say`${code(name.text)} is declared here`),
  };
}
