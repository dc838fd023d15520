import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { isPointer } from '../checker/selections';
import { nilComparison } from '../flow/nilness';
import { returnedSources } from '../flow/purity';
import { sourceOfTarget } from '../flow/reaching-definitions';
import { effectsOnVariable, type PlacedEffect } from '../flow/receiver-effects';
import { receiverTypeOf } from '../queries/cursor';
import { curingAction } from '../refactorings/fixes/curing-action';
import { addImports } from '../refactorings/imports';
import { languageReleaseOf } from '../refactorings/language-release';
import { statementSeparator } from '../refactorings/layout';
import { insert, type Action } from '../refactorings/plan';
import type { Node } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { enclosing, typeNameOf } from '../syntax/traverse';
import { overlap, ownPart, staysInside, steps, typeAtPath } from '../types/paths';
import { underlying } from '../types/substitution';
import type { Rule } from './rule';
export const sharedCopy: Rule = {
  id: 'shared-copy',
  category: 'bug',
  severity: 'warning',
  summary: 'A builder returns a changed copy, but also writes into a map or slice that the original shares.',
  description: `Copying a struct copies its maps and slices as references. A method that changes a field of its copy and returns it
promises to leave the original alone. A write into a map or slice of that copy breaks the promise: the original, and
every other value built from it, changes too.

It stays silent where the map or slice is replaced first, on writes through pointers, which are shared on purpose, and on
a method that changes nothing else and is not named \`With…\`, which is a chained setter.

The fix clones the map or slice first.`,
  example: `package main

type request struct {
	retries int
	headers map[string]string
}

func (r request) withTrace(id string) request {
	r.retries = 0
	r.headers["Trace"] = id // want
	return r
}
`,
  equivalents: [],

  *check(checker) {
    const { declaration } = checker;
    const { header } = declaration;
    const own = declaration.receiver?.typeName;
    if (
      header.kind !== 'functionHeader' ||
      !header.signature.results.some(({ type }) => own && typeNameOf(type)?.text === own)
    )
      return;
    const type = receiverTypeOf(checker);
    const copy = type && underlying(type).kind === 'struct' ? returnedCopy(checker) : undefined;
    if (!type || !copy) return;

    const { writes, sharedWrites } = effectsOnVariable(checker, copy);
    const name = header.name.text;
    const reported = new Set<string>();
    for (const { path, node, certain, detail, kind } of sharedWrites) {
      const field = ownPart(path);
      const container = underlying(typeAtPath(type, field)).kind;
      if (
        kind !== 'write' ||
        !(
          certain || writes.some(write => overlap(write.path, field) && isFilledIfNil(checker, write.node))
        ) ||
        detail === 'append' ||
        (container !== 'map' && container !== 'slice')
      )
        continue;
      const isReplaced = (write: PlacedEffect): boolean =>
        overlap(write.path, field) && !isFilledIfNil(checker, write.node);
      if (
        !staysInside(path.slice(field.length + 1)) ||
        writes.some(write => isReplaced(write) && write.node.start <= node.start)
      )
        continue;
      if (!/^[wW]ith/.test(name) && writes.every(write => overlap(write.path, field))) continue;

      const text = [copy.name, ...field].join('.');
      if (reported.has(text)) continue;
      reported.add(text);
      yield {
        span: node,
        message: `This changes the original too: \`${name}\` returns a copy, but the ${container} \`${text}\` is shared with the value that it was called on.`,
        related: [{ site: copy.origin.site, message: `\`${copy.name}\` is a shallow copy` }],
        fixes: () => (field.includes(steps.element) ? [] : cloneFirst(checker, copy, text, container)),
      };
    }
  },
};

/** The value receiver, or the `c` of `c := *r` or `c := r`, if the method returns that. */
function returnedCopy(checker: Checker): Variable | undefined {
  const returned = returnedSources(checker, 0).flatMap(
    ({ node }) => checker.variableOf(node.kind === 'unary' ? node.operand : node) ?? [],
  );
  return returned.find(variable => {
    const source = variable.declaredBy && sourceOfTarget(variable.declaredBy);
    const original =
      source?.kind === 'value'
        ? checker.variableOf(source.value.kind === 'unary' ? source.value.operand : source.value)
        : variable;
    return original === checker.receiver && !isPointer(variable.type);
  });
}

function isFilledIfNil(checker: Checker, write: Node): boolean {
  const guard = enclosing(write, 'if');
  return (
    guard !== undefined &&
    contains(guard.body, write) &&
    nilComparison(checker, guard.condition)?.isEqual === true &&
    !guard.otherwise
  );
}

function cloneFirst(checker: Checker, copy: Variable, text: string, container: 'map' | 'slice'): Action[] {
  const { scope, declaration } = checker;
  const { file } = scope;
  const helper = `${container}s`;
  const imported = file.preamble.imports.some(({ path, name }) => path === helper && name === undefined);
  const isFree =
    (imported || scope.lookup(helper).kind === 'unresolved') &&
    !checker.nodes('name').some(name => name.text === helper && checker.variableOf(name));
  const statements = declaration.body?.statements ?? [];
  const next = statements.find(statement => statement.start > copy.origin.site.span.end);
  const isAtTop = copy === checker.receiver || statements.some(each => each === copy.declaredBy?.parent);
  if (!next || next.kind === 'valueSpec' || !isAtTop || !isFree || languageReleaseOf(scope) < 21) return [];
  const edits = [
    ...addImports(file, imported ? [] : [{ path: helper, name: undefined }]),
    insert(file, next.start, `${text} = ${helper}.Clone(${text})${statementSeparator(file, next.start)}`),
  ];
  return [
    curingAction(checker, `Clone ${text} first`, edits, next, `The original will keep its own ${container}.`),
  ];
}
