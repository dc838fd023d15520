import type { FileScope } from '../checker/file-scope';
import { code, counted, say, toMessage, type Phrase } from '../explain/document';
import {
  ambiguityPhrase,
  hiddenByPhrase,
  memberPhrase,
  methodSetPhrase,
  pathPhrase,
  typePhrase,
} from '../explain/phrases';
import { unmetDemandsIn, type Demand, type Exclusion } from '../queries/mismatches';
import { satisfyActions } from '../refactorings/satisfy-interface';
import type { Type } from '../types/type';
import { declaredAt } from './related';
import type { Rule } from './rule';

export const missingFromMethodSet: Rule = {
  id: 'missing-from-method-set',
  category: 'compile-error',
  severity: 'error',
  summary: 'A type seems to have the method that an interface wants, but its method set does not.',
  description: `An interface looks at a type's method set, and a method can be left out of that in three ways:

| The method | Fixes |
| --- | --- |
| has a pointer receiver, and the value is no pointer | Use \`&x\`, or give the method a value receiver |
| is ambiguous between embedded types | Use one embedded field, or add a forwarding method |
| is hidden by a field, or by a method of another signature | Use the embedded field |

The rule looks wherever a value must be assignable to an interface: assignments, arguments, results, literals, sends,
map keys, conversions and comparisons. It also checks type arguments, written or inferred, against their constraints,
and type assertions and type switches that could never succeed.

If the type also lacks a wanted method altogether, the rule is silent: the compiler says that well enough.`,
  example: `package main

import "fmt"

type token struct{ raw string }

func (t *token) String() string { return t.raw }

var _ fmt.Stringer = token{} // want
`,
  equivalents: [],

  *check(checker) {
    const { scope } = checker;
    for (const unmet of unmetDemandsIn(checker)) {
      const { demand, exclusions } = unmet;
      const [first, ...others] = exclusions;
      const rest = others.length > 0 ? ` It lacks ${counted(others.length, 'more method')} too.` : '';
      yield {
        span: demand.expression,
        message: toMessage(say`${failure(demand, scope)}: ${reason(first, demand.type, scope)}.${rest}`),
        related: exclusions
          .flatMap(each =>
            each.kind === 'ambiguous'
              ? each.rivals
              : each.kind === 'hidden'
                ? [each.by, each.member]
                : each.member,
          )
          .slice(0, listedMembers)
          .flatMap(member => declaredAt(member.declared, pathPhrase(demand.type, member, scope))),
        fixes: () => satisfyActions(checker, unmet),
      };
    }
  },
};

const listedMembers = 4;

function failure(demand: Demand, scope: FileScope): Phrase {
  const [type, wanted] = [typePhrase(demand.type, scope), typePhrase(demand.wanted, scope)];
  switch (demand.kind) {
    case 'value':
      return say`${type} does not implement ${wanted}`;
    case 'typeArgument':
      return say`${type} does not satisfy ${wanted}, the constraint of ${code(demand.argument.parameter.name)}`;
    case 'assertion':
      return say`${wanted} can never hold ${type}`;
  }
}

function reason(exclusion: Exclusion, type: Type, scope: FileScope): Phrase {
  switch (exclusion.kind) {
    case 'pointerOnly':
      return say`${code(exclusion.wanted.name)} has a pointer receiver, so it is ${methodSetPhrase(type, exclusion.member, scope)}`;
    case 'ambiguous':
      return ambiguityPhrase(exclusion);
    case 'hidden':
      return say`${memberPhrase(exclusion.member, scope)} is ${hiddenByPhrase({ by: [exclusion.by] }, scope)}`;
  }
}
