import { methodUseOf } from '../checker/selections';
import { wrapInClosure } from '../refactorings/fixes/wrap-in-closure';
import { findMissedChange, isDeferred } from './evidence/stale-copies';
import type { Rule } from './rule';

export const staleMethodValue: Rule = {
  id: 'stale-method-value',
  category: 'bug',
  severity: 'warning',
  summary: 'A method value or deferred call copies its receiver, which changes before the method runs.',
  description: `\`f := v.M\` and \`defer v.M()\` evaluate \`v\` on the spot. With a value receiver that makes a copy, even
when \`v\` is a pointer. The rule reports it when the same function then changes a part of \`v\` that \`M\` reads,
before \`M\` runs.

It stays silent on pointer receivers, on changes that the copy shares (through a pointer, map or slice), and on
code that takes a new copy after the change.

The fix wraps the call in a closure, which reads \`v\` when it runs.`,
  example: `package main

import "fmt"

type job struct{ tries int }

func (j job) report() { fmt.Println(j.tries) }

func main() {
	var j job
	defer j.report() // want
	j.tries = 3
}
`,
  equivalents: [],

  *check(checker) {
    for (const selector of checker.nodes('selector')) {
      const change = findMissedChange(checker, selector);
      const use = change && methodUseOf(checker, selector);
      if (!change || !use) continue;
      const receiver = checker.textOf(selector.operand);
      const changed = checker.textOf(change.method?.selector.operand ?? change.expression);
      const copier = isDeferred(selector) ? '`defer`' : 'the method value';
      yield {
        span: selector,
        message: `\`${selector.name.text}\` will not see the later change to \`${changed}\`: it has a value receiver, so ${copier} copies \`${receiver}\` here.`,
        related: [{ site: checker.siteOf(change.expression), message: 'The copy misses this change' }],
        fixes: () => [wrapInClosure(checker, use)],
      };
    }
  },
};
