// The language fixtures hold what can be inferred. These are the calls where a guess would be wrong.
import assert from 'node:assert/strict';
import { findUnknown } from '../../src/types/identity';
import { probe } from '../checker/probes';

const declarations = `
  func zero[T any]() T
  func either[T any](a, b T) T
  func second[A, B any](A, B) B
  func knot[A *B, B *A]() A`;

describe('inference', () => {
  const reasons: Record<string, RegExp> = {
    'zero()': /`T` cannot be inferred/,
    'either(nil, nil)': /`T` cannot be inferred/,
    'either(1, missing)': /`missing` is not declared/,
    'knot()': /cannot be inferred/,
  };
  for (const [source, reason] of Object.entries(reasons)) {
    it(`says why ${source} has no type`, () => {
      const { checker, expression } = probe(declarations, source);
      assert.match(findUnknown(checker.typeOf(expression))?.reason ?? 'known', reason);
    });
  }

  for (const source of ['second(missing, "")', 'either(missing, string(""))', 'either[string](missing, 1)']) {
    it(`does not need the unknown argument of ${source}`, () => {
      const { checker, expression } = probe(declarations, source);
      const type = checker.typeOf(expression);
      assert.equal(type.kind === 'basic' && type.name, 'string');
    });
  }
});
