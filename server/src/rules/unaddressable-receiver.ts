import type { Checker } from '../checker/checker';
import { methodUseOf, type MethodUse } from '../checker/selections';
import { code, say, toMessage } from '../explain/document';
import { excerptOf } from '../explain/excerpt';
import { memberPhrase, methodSetPhrase } from '../explain/phrases';
import { unaddressableRoot } from '../queries/unaddressable';
import { receiverAddressActions } from '../refactorings/addresses';
import { withoutParentheses } from '../syntax/traverse';
import { declaredAt } from './related';
import type { Rule } from './rule';

export const unaddressableReceiver: Rule = {
  id: 'unaddressable-receiver',
  category: 'compile-error',
  severity: 'error',
  summary: 'A pointer method is selected on a value that has no address.',
  description: `\`x.M()\` is short for \`(&x).M()\` when \`M\` has a pointer receiver, and that needs an \`x\` with an address.
Variables, their fields and the elements of slices have one. Map elements, literals, constants and the results of
calls do not. Likewise the method expression \`T.M\` must be \`(*T).M\`.

| On | Fix |
| --- | --- |
| A literal | \`(&T{}).M()\` |
| A map element | Copy it, call the method, and store it back |
| A constant or a result | Call the method on a copy |
| A type | \`(*T).M\`, with \`&\` before the first argument where it is called |`,
  example: `package main

type counter struct{ n int }

func (c *counter) add() { c.n++ }

func count(words map[string]counter, word string) {
	words[word].add() // want
}
`,
  equivalents: [],

  *check(checker) {
    for (const selector of checker.nodes('selector')) {
      const use =
        checker.selectionOf(selector)?.lookup.kind === 'needsPointer' && methodUseOf(checker, selector);
      if (!use) continue;
      yield {
        span: selector.name,
        message: messageFor(checker, use),
        related: declaredAt(
          use.member.declared,
          say`${memberPhrase(use.member, checker.scope)} has a pointer receiver`,
        ),
        fixes: () => receiverAddressActions(checker, use),
      };
    }
  },
};

function messageFor(checker: Checker, { form, selector, operand, member }: MethodUse): string {
  const lead = say`${code(member.declared.name)} has a pointer receiver`;
  if (form === 'expression')
    return toMessage(say`${lead}, so it is ${methodSetPhrase(operand.type, member, checker.scope)}.`);
  const { root, kind } = unaddressableRoot(checker, selector.operand);
  const is = root === withoutParentheses(selector.operand) ? 'is' : 'is part of';
  return toMessage(
    say`${lead}, but ${code(excerptOf(checker, selector.operand))} ${is} a ${kind}, which has no address.`,
  );
}
