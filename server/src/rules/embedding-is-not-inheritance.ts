import { code, say, toMessage } from '../explain/document';
import { typePhrase } from '../explain/phrases';
import { outersForInnersIn } from '../queries/mismatches';
import { embeddedValueAction } from '../refactorings/embedded-value';
import { withoutPointer } from '../types/type';
import { declaredAt } from './related';
import type { Rule } from './rule';

export const embeddingIsNotInheritance: Rule = {
  id: 'embedding-is-not-inheritance',
  category: 'compile-error',
  severity: 'error',
  summary: 'A struct is used where a type that it embeds is wanted.',
  description: `Embedding promotes fields and methods, but makes no subtype: the outer struct *has* the inner one, as a
field. Only an interface accepts both.

The fix names that field, with \`&\` or \`*\` where needed. The code that receives it sees the inner value alone, and
its calls never reach the outer type's methods.`,
  example: `package main

type animal struct{ name string }

type dog struct{ animal }

func feed(a *animal) {}

func walk(d *dog) {
	feed(d) // want
}
`,
  equivalents: [],

  *check(checker) {
    const { scope } = checker;
    for (const { flow, from, to, fields } of outersForInnersIn(checker)) {
      const [{ declared }] = fields;
      const embeds = say`${typePhrase(withoutPointer(from), scope)} embeds ${typePhrase(declared.type, scope)}`;
      yield {
        span: flow.expression,
        message: toMessage(
          say`${typePhrase(from, scope)} cannot be used as ${typePhrase(to, scope)}: ${embeds}, but embedding only adds a field. It is not inheritance.`,
        ),
        related: declaredAt(declared, say`${code(declared.name)} is embedded here`),
        fixes: () =>
          (flow.partial ? [] : fields)
            .flatMap(field => embeddedValueAction(checker, flow.expression, field, to) ?? [])
            .map(action => ({ ...action, preferred: fields.length === 1 })),
      };
    }
  },
};
