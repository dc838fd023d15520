// Which concrete type an interface value holds, where every way to it shows the same.
import type { Checker } from '../checker/checker';
import type { Expression } from '../syntax/nodes';
import { withoutParentheses } from '../syntax/traverse';
import { findUnknown, identical, partsOf } from '../types/identity';
import { defaultType } from '../types/predeclared';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { accessesOf, isNil, takesAddress } from './accesses';
import { checkerOf, staticCalleeOf } from './functions';
import { returnedSources } from './purity';
import { reachingDefinitions, type DefinitionSource } from './reaching-definitions';

/** Values are followed through this many variables and calls. */
const maximumDepth = 8;
const mostSources = 200;

/** It may also be nil, since a call on nil runs no method. */
export function dynamicTypeOf(checker: Checker, expression: Expression): Type | undefined {
  const found: Type[] = [];
  const seen = new Set<DefinitionSource>();
  const follow = (at: Checker, source: DefinitionSource, depth: number): boolean => {
    if (source.kind === 'zero' || seen.has(source)) return true;
    if (source.kind !== 'value' || depth > maximumDepth || seen.add(source).size > mostSources) return false;
    const value = withoutParentheses(source.value);
    const whole = at.typeOf(value);
    const type = whole.kind === 'tuple' ? (whole.elements[source.result]?.type ?? whole) : whole;
    if (isNil(at, value)) return true;
    if (isInterface(type))
      return (
        sourcesOfInterface(at, value, source.result)?.every(([inner, each]) =>
          follow(inner, each, depth + 1),
        ) ?? false
      );
    // A callee's type parameters mean nothing to its caller.
    const isGeneric = [...partsOf(type)].some(part => part.kind === 'typeParameter');
    if (findUnknown(type) || type.kind === 'typeParameter' || (isGeneric && at !== checker)) return false;
    found.push(defaultType(type));
    return true;
  };
  if (!follow(checker, { kind: 'value', value: expression, result: 0 }, 0)) return undefined;
  const [first] = found;
  return first && found.every(type => identical(type, first)) ? first : undefined;
}

/** Where an interface value comes from, one step back. Undefined stands for anywhere. */
export function sourcesOfInterface(
  checker: Checker,
  value: Expression,
  result: number,
): [Checker, DefinitionSource][] | undefined {
  if (value.kind === 'assertion') return [[checker, { kind: 'value', value: value.operand, result: 0 }]];
  if (value.kind === 'call') {
    const callee = checker.calleeOf(value);
    const [argument] = value.arguments;
    if (callee.kind === 'conversion' && argument)
      return [[checker, { kind: 'value', value: argument, result: 0 }]];
    const subject = callee.kind === 'function' ? staticCalleeOf(callee) : undefined;
    // A library's choice of type is its own affair, and the answer must not depend on whether its source is at hand.
    const isOurs =
      subject?.package.origin === 'workspace' || subject?.package === checker.scope.package.source;
    const inner = subject && isOurs ? checkerOf(checker.program, subject) : undefined;
    return inner && returnedSources(inner, result).map(({ source }) => [inner, source]);
  }
  const variable = checker.variableOf(value);
  if (!variable || variable.role === 'global') return undefined;
  if (accessesOf(checker, variable).some(access => access.path.length === 0 && takesAddress(access)))
    return undefined;
  return reachingDefinitions(checker, variable, [], value).map(({ source }) => [checker, source]);
}
