import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import { accessAt, rootOf } from '../flow/accesses';
import { changeBy, isReadAfter } from '../flow/liveness';
import { changeElementInPlace } from '../refactorings/fixes/change-element-in-place';
import type { Index, Name, Range } from '../syntax/nodes';
import type { Rule } from './rule';

export const mutatedCopy: Rule = {
  id: 'mutated-copy',
  category: 'bug',
  severity: 'warning',
  summary: 'A pointer method changes a copy of an element, which is then thrown away.',
  description: `A range variable is a copy of the element, and so is the \`x\` of \`x := list[i]\`. Go takes the copy's
address for a pointer method, so the call compiles, and the element stays as it was.

It stays silent when the copy is used afterwards, when the call's result is used, and when the method has any
effect besides changing its receiver.

The fix calls the method on the element of the slice or array itself. A map's elements have no address: store
the copy back, or keep pointers in the map.`,
  example: `package main

type job struct{ tries int }

func (j *job) retry() { j.tries++ }

func retryAll(jobs []job) {
	for _, j := range jobs {
		j.retry() // want
	}
}
`,
  equivalents: [],

  *check(checker) {
    for (const { expression } of checker.nodes('expressionStatement')) {
      if (expression.kind !== 'call' || expression.callee.kind !== 'selector') continue;
      const root = rootOf(expression.callee);
      const copy = root.kind === 'name' ? checker.variableOf(root) : undefined;
      const source = copy?.declaredBy && elementCopiedTo(checker, copy.declaredBy);
      if (!copy || !source) continue;
      const access = accessAt(checker, root);
      if (!changeBy(checker, access) || isReadAfter(checker, copy, access, [[]])) continue;
      const list = checker.textOf(source.kind === 'range' ? source.subject : source.operand);
      const original = /^\S{1,40}$/.test(list) ? `\`${list}\`` : 'The element';
      yield {
        span: access.expression,
        message: `${original} stays as it was: \`${expression.callee.name.text}\` changes \`${copy.name}\`, a copy of the element that is not used again.`,
        related: [{ site: copy.origin.site, message: `\`${copy.name}\` is copied here` }],
        fixes: () => changeElementInPlace(checker, copy, source, access),
      };
    }
  },
};

/** The loop or the index expression that gives a newly declared name an element's value. */
function elementCopiedTo(checker: Checker, name: Name): Range | Index | undefined {
  const { parent } = name;
  if (parent?.kind === 'range') {
    const isElement =
      parent.left[1] === name && structureOf(checker.typeOf(parent.subject)).kind !== 'signature';
    return isElement ? parent : undefined;
  }
  const value =
    parent?.kind === 'assignment'
      ? parent.right[parent.left.indexOf(name)]
      : parent?.kind === 'valueSpec'
        ? parent.values[parent.names.indexOf(name)]
        : undefined;
  return value?.kind === 'index' ? value : undefined;
}
