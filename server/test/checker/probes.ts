// Ways into a fixture's main.go by name.
import assert from 'node:assert/strict';
import type { Checker } from '../../src/checker/checker';
import type { FileScope } from '../../src/checker/file-scope';
import type { Expression } from '../../src/syntax/nodes';
import type { Method } from '../../src/types/type';
import { openFixture } from '../support/fixture';

export function checkerOf(scope: FileScope, name: string): Checker {
  const declaration = scope.file.declarations.find(({ names }) => names[0]?.text === name);
  assert.ok(declaration, `the fixture does not declare ${name}`);
  return scope.checker(declaration);
}

export function methodOf(scope: FileScope, name: string): Method {
  const method = scope.package.methodOf(checkerOf(scope, name).declaration);
  assert.ok(method, `${name} is no method`);
  return method;
}

/** An expression at the top level of a file that holds these declarations. */
export function probe(declarations: string, source: string): { checker: Checker; expression: Expression } {
  const checker = checkerOf(openFixture(`${declarations}\nvar probe = ${source}`).scope(), 'probe');
  const { header } = checker.declaration;
  assert.equal(header.kind, 'valueSpec');
  return { checker, expression: header.values[0] };
}
