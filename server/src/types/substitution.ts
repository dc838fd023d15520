import { Lazy } from '../base/lazy';
import { remember } from '../base/remember';
import {
  cyclic,
  interfaceOf,
  StructField,
  Typed,
  typeParameter,
  unknown,
  type Method,
  type Named,
  type Parameter,
  type Signature,
  type Type,
  type TypeParameter,
  type Unknown,
} from './type';

/** A function, so that inference runs only if some type really mentions a type parameter. */
export type Substitution = (parameter: TypeParameter) => Type | undefined;

export function bind(parameters: readonly TypeParameter[], typeArguments: readonly Type[]): Substitution {
  return parameter => {
    const index = parameters.indexOf(parameter);
    return index < 0
      ? undefined
      : (typeArguments[index] ?? unknown(`\`${parameter.name}\` has no type argument`));
  };
}

const instanceUnderlying = new WeakMap<Named, Type>();

/** A type parameter is its own underlying type here; `coreType` looks inside its constraint. */
export function underlying(type: Type): Type {
  if (type.kind !== 'named') return type;
  const { definition, typeArguments } = type;
  if (typeArguments.length === 0) return definition.underlying.value;
  return remember(instanceUnderlying, type, () =>
    substitute(definition.underlying.value, bind(definition.typeParameters.value, typeArguments)),
  );
}

/** The signature of a method of `holder`, with the holder's type arguments filled in. */
export function signatureOf(method: Method, holder: Type): Signature | Unknown {
  const signature = method.signature.value;
  if (signature.kind === 'unknown' || method.receiver === 'interface') return signature;
  if (holder.kind !== 'named' || holder.typeArguments.length === 0) return signature;
  return substituteSignature(signature, bind(method.receiverParameters.value, holder.typeArguments));
}

/** A generic type as its own methods see it, `List[T]`; any other type as it is. */
export function selfInstance(type: Type): Type {
  if (type.kind !== 'named' || type.typeArguments.length > 0) return type;
  const typeArguments = type.definition.typeParameters.value;
  return typeArguments.length === 0 ? type : { ...type, typeArguments };
}

export function substitute(type: Type, bindings: Substitution): Type {
  switch (type.kind) {
    case 'basic':
    case 'unknown':
      return type;
    case 'typeParameter':
      return bindings(type) ?? type;
    case 'named':
      if (type.typeArguments.length === 0) return type;
      return { ...type, typeArguments: type.typeArguments.map(argument => substitute(argument, bindings)) };
    case 'pointer':
    case 'slice':
    case 'array':
    case 'channel':
      return { ...type, element: substitute(type.element, bindings) };
    case 'map':
      return { ...type, key: substitute(type.key, bindings), element: substitute(type.element, bindings) };
    case 'signature':
      return substituteSignature(type, bindings);
    case 'struct':
      return {
        ...type,
        fields: type.fields.map(field => new StructField(field, () => substitute(field.type, bindings))),
      };
    case 'interface':
      return interfaceOf(
        type.methods.map(method => substituteMethod(method, bindings)),
        () => type.embedded.value.map(embedded => substitute(embedded, bindings)),
      );
    case 'union':
      return { ...type, terms: type.terms.map(term => ({ ...term, type: substitute(term.type, bindings) })) };
    case 'tuple':
      return { ...type, elements: substituteEach(type.elements, bindings) };
  }
}

/** Fills in a generic function's own type parameters. */
export function instantiateSignature(signature: Signature, bindings: Substitution): Signature {
  return substituteSignature({ ...signature, typeParameters: [], givenTypeArguments: [] }, bindings);
}

/** A generic function that calls itself must tell the type parameters it infers from its own. */
export function withFreshTypeParameters(signature: Signature): Signature {
  return substituteSignature(signature, () => undefined);
}

/** Its own type parameters are replaced by fresh ones, since their constraints may change too. */
function substituteSignature(signature: Signature, outer: Substitution): Signature {
  const typeParameters = signature.typeParameters.map(({ name, constraint }) =>
    typeParameter(name, () => substitute(constraint.value, bindings)),
  );
  const renamed = bind(signature.typeParameters, typeParameters);
  const bindings: Substitution =
    typeParameters.length === 0 ? outer : parameter => renamed(parameter) ?? outer(parameter);
  return {
    ...signature,
    typeParameters,
    givenTypeArguments: signature.givenTypeArguments.map(given => substitute(given, outer)),
    parameters: substituteEach(signature.parameters, bindings),
    results: substituteEach(signature.results, bindings),
  };
}

function substituteEach(parameters: readonly Parameter[], bindings: Substitution): Parameter[] {
  return parameters.map(parameter => new Typed(parameter.name, () => substitute(parameter.type, bindings)));
}

function substituteMethod(method: Method, bindings: Substitution): Method {
  const signature = new Lazy<Signature | Unknown>(() => {
    const original = method.signature.value;
    return original.kind === 'unknown' ? original : substituteSignature(original, bindings);
  }, cyclic);
  return { ...method, signature };
}
