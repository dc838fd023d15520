// The types that type literals and instantiations denote.
import { Lazy } from '../base/lazy';
import type { Expression, Field, FunctionType, Index, Name, TypeLiteral } from '../syntax/nodes';
import { typeNameOf } from '../syntax/traverse';
import { bind, substitute } from '../types/substitution';
import {
  cyclic,
  interfaceOf,
  noTypeParameters,
  plainSignature,
  sliceOf,
  StructField,
  Typed,
  unknown,
  type Method,
  type Parameter,
  type Signature,
  type Term,
  type Type,
  type TypeParameter,
  type Unknown,
} from '../types/type';
import type { Checker } from './checker';
import { elementCount } from './composites';
import { constantInteger } from './constants';
import { decodeBytes, stringBytes } from './literals';

export function typeFromLiteral(checker: Checker, literal: TypeLiteral): Type {
  switch (literal.kind) {
    case 'arrayType': {
      const { length, parent } = literal;
      const count = (): number | undefined => {
        if (length) return constantInteger(checker, length);
        return parent?.kind === 'composite' ? elementCount(checker, parent) : undefined;
      };
      return {
        kind: 'array',
        element: checker.typeFrom(literal.element),
        length: new Lazy(count, undefined),
      };
    }
    case 'sliceType':
      return sliceOf(checker.typeFrom(literal.element));
    case 'mapType':
      return { kind: 'map', key: checker.typeFrom(literal.key), element: checker.typeFrom(literal.element) };
    case 'channelType':
      return { kind: 'channel', direction: literal.direction, element: checker.typeFrom(literal.element) };
    case 'functionType':
      return signatureFrom(checker, literal);
    case 'structType':
      return { kind: 'struct', fields: literal.fields.flatMap(field => structFields(checker, field)) };
    case 'interfaceType':
      return interfaceOf(
        literal.elements.flatMap(element => interfaceMethod(checker, element) ?? []),
        () =>
          literal.elements
            .filter(({ names }) => names.length === 0)
            .map(({ type }) => checker.typeFrom(type)),
      );
  }
}

export function signatureFrom(checker: Checker, { parameters, results }: FunctionType): Signature {
  const expand = (fields: readonly Field[]): Parameter[] =>
    fields.flatMap(({ names, type, variadic }) => {
      const resolve = (): Type => (variadic ? sliceOf(checker.typeFrom(type)) : checker.typeFrom(type));
      return names.length === 0 ? new Typed('', resolve) : names.map(name => new Typed(name.text, resolve));
    });
  return plainSignature(expand(parameters), expand(results), parameters.at(-1)?.variadic);
}

/** `G[A, B]`, where `G` is a generic type or a generic alias. */
export function instantiateType(checker: Checker, { operand, indices }: Index): Type {
  const generic = checker.typeOf(operand);
  const typeArguments = indices.map(index => checker.typeFrom(index));
  const entity = checker.entityOf(operand);
  const aliasParameters = entity?.kind === 'type' ? entity.aliasParameters.value : [];
  if (aliasParameters.length > 0) return substitute(generic, bind(aliasParameters, typeArguments));
  if (generic.kind === 'named') return { ...generic, typeArguments };
  return generic.kind === 'unknown' ? generic : unknown(`\`${checker.textOf(operand)}\` is not generic`);
}

/** The terms of `A | ~B` or `~B`. */
export function unionFrom(checker: Checker, expression: Expression): Type {
  const terms: Term[] = [];
  const add = (term: Expression): void => {
    const tilde = term.kind === 'unary' && term.operator === '~';
    terms.push({ tilde, type: checker.typeFrom(tilde ? term.operand : term) });
  };
  let rest = expression;
  for (; rest.kind === 'binary'; rest = rest.left) add(rest.right);
  add(rest);
  return { kind: 'union', terms: terms.reverse() };
}

/** The type parameters that these names declare. */
export function typeParametersOf(checker: Checker, names: readonly Name[]): TypeParameter[] {
  return names.map(name => checker.typeOf(name)).filter(type => type.kind === 'typeParameter');
}

function structFields(checker: Checker, { names, type, tag }: Field): StructField[] {
  const embedded = names.length === 0;
  // Text that does not parse may be an embedded field, so it makes the type's members uncertain.
  const declared = embedded ? [typeNameOf(type) ?? { ...type, text: '_' }] : names;
  const text = tag ? decodeBytes(stringBytes(tag.text)) : '';
  return declared.map(name => {
    const facts = { name: name.text, ...checker.originAt(name), embedded, tag: text };
    return new StructField(facts, () => checker.typeFrom(type));
  });
}

function interfaceMethod(checker: Checker, { names: [name], type }: Field): Method | undefined {
  if (!name || type.kind !== 'functionType') return undefined;
  return {
    kind: 'method',
    name: name.text,
    ...checker.originAt(name),
    receiver: 'interface',
    generic: false,
    signature: new Lazy<Signature | Unknown>(() => signatureFrom(checker, type), cyclic),
    receiverParameters: noTypeParameters,
  };
}
