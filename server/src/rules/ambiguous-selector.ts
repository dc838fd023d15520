import { code, say, toMessage, toText } from '../explain/document';
import { ambiguityPhrase, pathPhrase, rivalsPhrase, typePhrase } from '../explain/phrases';
import { rivalActions, usableRivals } from '../refactorings/embedded-value';
import { forwardingAction } from '../refactorings/write-wrapper';
import { isMethod } from '../types/embedding';
import { withoutPointer } from '../types/type';
import { declaredAt } from './related';
import type { Rule } from './rule';

const listedRivals = 4;

export const ambiguousSelector: Rule = {
  id: 'ambiguous-selector',
  category: 'compile-error',
  severity: 'error',
  summary: 'Two embedded types bring a field or method of the same name, at the same depth.',
  description: `Go promotes the shallowest member of a name, and only if there is just one at that depth. Fields and
methods collide alike, and so does one type that is embedded along two paths. Declaring such a struct is no error;
selecting the name is.

The message lists the first few paths and counts the rest. The fixes write out one of the paths, or add a method to
the outer type that forwards to one rival, which settles every use.`,
  example: `package main

type motor struct{}

func (motor) start() {}

type fan struct{}

func (fan) start() {}

type cooler struct {
	motor
	fan
}

func run(c cooler) {
	c.start() // want
}
`,
  equivalents: [],

  *check(checker) {
    const { scope } = checker;
    for (const selector of checker.nodes('selector')) {
      const selection = checker.selectionOf(selector);
      if (selection?.lookup.kind !== 'ambiguous') continue;
      const { lookup } = selection;
      const type = withoutPointer(selection.operand.type);
      yield {
        span: selector.name,
        message: toMessage(
          say`${code(selector.name.text)} is ambiguous in ${typePhrase(type, scope)}: ${ambiguityPhrase(lookup)}.`,
        ),
        related: lookup.rivals
          .slice(0, listedRivals)
          .flatMap(rival => declaredAt(rival.declared, pathPhrase(type, rival, scope))),
        fixes() {
          const rivals = usableRivals(checker, selection, lookup.rivals).slice(0, listedRivals);
          const forwards = rivals.filter(isMethod).flatMap(rival => {
            const title = `Add a method that forwards to ${toText(rivalsPhrase([rival]))}`;
            return forwardingAction(scope, type, rival, title) ?? [];
          });
          return [...rivalActions(checker, selection, rivals), ...forwards];
        },
      };
    }
  },
};
