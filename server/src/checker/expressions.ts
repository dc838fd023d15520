// The type of each form of expression, and whether it is addressable.
import type { Binary, Expression, Index, Slicing, Unary } from '../syntax/nodes';
import { callOf } from '../syntax/traverse';
import { findUnknown } from '../types/identity';
import { inferTypeArguments, isGeneric } from '../types/inference';
import { byte, commonType, defaultType, isUntyped, untyped } from '../types/predeclared';
import { bind, instantiateSignature } from '../types/substitution';
import { pointerTo, sliceOf, unknown, type Signature, type Type } from '../types/type';
import { coreType, underlyingTypes } from '../types/type-set';
import { callResult } from './calls';
import type { Checker } from './checker';
import { compositeType } from './composites';
import { binaryChain, isComparison } from './constants';
import type { Entity } from './entities';
import { selectedOperand } from './selections';
import { instantiateType, signatureFrom, typeFromLiteral, unionFrom } from './type-expressions';

export interface Operand {
  /** Only a `variable` is addressable. A `mapElement` can be assigned to, but has no address. */
  readonly mode: 'variable' | 'mapElement' | 'constant' | 'value' | 'type' | 'builtin' | 'package';
  readonly type: Type;
}

export function evaluate(checker: Checker, expression: Expression): Operand {
  switch (expression.kind) {
    case 'name':
      return entityOperand(checker.entityOf(expression));
    case 'literal':
      return { mode: 'constant', type: untyped[expression.of] };
    case 'composite':
      return value(compositeType(checker, expression));
    case 'function':
      return value(signatureFrom(checker, expression.signature));
    case 'parenthesized':
      return checker.operandOf(expression.inner);
    case 'selector': {
      const selection = checker.selectionOf(expression);
      return selection ? selectedOperand(selection) : entityOperand(checker.entityOf(expression));
    }
    case 'index':
      return evaluateIndex(checker, expression);
    case 'slicing':
      return value(slicedType(checker, expression));
    case 'assertion':
      return value(checker.typeFrom(expression.type));
    case 'call':
      return callResult(checker, expression);
    case 'unary':
      return evaluateUnary(checker, expression);
    case 'binary':
      return evaluateBinary(checker, expression);
    case 'keyed':
    case 'invalid':
      return value(unknown('there is a syntax error'));
    default:
      return { mode: 'type', type: typeFromLiteral(checker, expression) };
  }
}

export function value(type: Type): Operand {
  return { mode: 'value', type };
}

/**
 * What indexing, calling or ranging works on. Go allows some of these on a type parameter whose types
 * differ, as with `string | []byte`, but only where they agree on the result: so any one will do.
 */
export function structureOf(type: Type): Type {
  return coreType(type) ?? underlyingTypes(type)[0] ?? type;
}

/** The type itself if it is unknown, since its reason is the better one. */
export function unsupported(structure: Type, operation: string): Type {
  return structure.kind === 'unknown'
    ? unknown(structure.reason)
    : unknown(`this value cannot be ${operation}`);
}

const notAValue = unknown('a package or built-in function is not a value');

function entityOperand(entity: Entity | undefined): Operand {
  switch (entity?.kind) {
    case 'variable':
    case 'constant':
    case 'type':
      return { mode: entity.kind, type: entity.type };
    case 'function':
      return value(entity.type);
    case 'builtin':
    case 'package':
      return { mode: entity.kind, type: notAValue };
    default:
      return value(unknown(entity?.reason ?? 'there is a syntax error'));
  }
}

function evaluateIndex(checker: Checker, index: Index): Operand {
  const operand = checker.operandOf(index.operand);
  if (operand.mode === 'type') return { mode: 'type', type: instantiateType(checker, index) };
  if (isGeneric(operand.type)) return value(instantiateFunction(checker, operand.type, index));

  const structure = structureOf(operand.type);
  const container = structure.kind === 'pointer' ? structureOf(structure.element) : structure;
  if (container.kind === 'map') return { mode: 'mapElement', type: container.element };
  if (container.kind !== 'slice' && container.kind !== 'array') {
    return value(container.kind === 'basic' ? byte : unsupported(container, 'indexed'));
  }
  // For a type parameter, the element must be addressable in each of its types.
  const addressable = underlyingTypes(operand.type).every(
    ({ kind }) => kind !== 'basic' && (kind !== 'array' || operand.mode === 'variable'),
  );
  return { mode: addressable ? 'variable' : 'value', type: container.element };
}

function instantiateFunction(checker: Checker, generic: Signature, { operand, indices }: Index): Signature {
  const instance = (typeArguments: readonly Type[]): Signature =>
    instantiateSignature(generic, bind(generic.typeParameters, typeArguments));
  const givenTypeArguments = indices.map(index => checker.typeFrom(index));
  if (givenTypeArguments.length >= generic.typeParameters.length) return instance(givenTypeArguments);
  const partial = { ...generic, givenTypeArguments };
  if (callOf(operand)) return partial;
  // With no call, the constraints alone may give the rest: `var first = First[[]int]`.
  const inferred = inferTypeArguments(partial, { types: [], spread: false }, checker.viewpoint);
  return inferred.some(findUnknown) ? partial : instance(inferred);
}

function slicedType(checker: Checker, { operand }: Slicing): Type {
  const type = checker.typeOf(operand);
  const structure = structureOf(type);
  const container = structure.kind === 'pointer' ? structureOf(structure.element) : structure;
  if (container.kind === 'array') return sliceOf(container.element);
  return container.kind === 'slice' || container.kind === 'basic'
    ? defaultType(type)
    : unsupported(container, 'sliced');
}

function evaluateUnary(checker: Checker, unary: Unary): Operand {
  if (unary.operator === '~') return { mode: 'type', type: unionFrom(checker, unary) };
  const { mode, type } = checker.operandOf(unary.operand);
  switch (unary.operator) {
    case '&':
      return value(pointerTo(type));
    case '*': {
      if (mode === 'type') return { mode, type: pointerTo(type) };
      const structure = structureOf(type);
      return {
        mode: 'variable',
        type: structure.kind === 'pointer' ? structure.element : unsupported(structure, 'dereferenced'),
      };
    }
    case '<-': {
      const structure = structureOf(type);
      return value(
        structure.kind === 'channel' ? structure.element : unsupported(structure, 'received from'),
      );
    }
    default:
      return { mode: mode === 'constant' ? mode : 'value', type };
  }
}

function evaluateBinary(checker: Checker, binary: Binary): Operand {
  const chain = binaryChain(binary);
  const first = checker.operandOf(chain[0]?.left ?? binary.left);
  if (first.mode === 'type') return { mode: 'type', type: unionFrom(checker, binary) };
  return chain.reduce(
    (left, { operator, right }) => combineOperands(left, operator, checker.operandOf(right)),
    first,
  );
}

export function combineOperands(left: Operand, operator: string, right: Operand): Operand {
  const mode = left.mode === 'constant' && right.mode === 'constant' ? 'constant' : 'value';
  if (isComparison(operator)) return { mode, type: untyped.bool };
  if (operator !== '<<' && operator !== '>>') return { mode, type: commonType(left.type, right.type) };
  // A constant shift of an untyped constant is an integer, even `1.0 << 3`.
  const becomesInteger = mode === 'constant' && isUntyped(left.type) && left.type !== untyped.rune;
  return { mode, type: becomesInteger ? untyped.int : left.type };
}
