import { Lazy } from '../base/lazy';
import {
  cyclic,
  interfaceOf,
  noTypeParameters,
  plainSignature,
  Typed,
  type Basic,
  type Interface,
  type Method,
  type Named,
  type Signature,
  type Type,
  type Unknown,
} from './type';

export const bool = basic('bool', 'boolean');
export const int = basic('int', 'integer');
export const uintptr = basic('uintptr', 'integer');
export const byte = basic('byte', 'integer', 'uint8');
export const rune = basic('rune', 'integer', 'int32');
export const float32 = basic('float32', 'float');
export const float64 = basic('float64', 'float');
export const complex64 = basic('complex64', 'complex');
export const complex128 = basic('complex128', 'complex');
export const string = basic('string', 'string');
export const unsafePointer = basic('unsafe.Pointer', 'unsafePointer');

export const untyped = {
  bool: untypedBasic('bool', 'boolean'),
  int: untypedBasic('int', 'integer'),
  rune: untypedBasic('rune', 'integer'),
  float: untypedBasic('float', 'float'),
  imaginary: untypedBasic('complex', 'complex'),
  string: untypedBasic('string', 'string'),
  nil: untypedBasic('nil', 'nil'),
} as const;

export const anyType = interfaceOf([]);
export const errorType = predeclaredInterface('error', interfaceOf([errorMethod()]));
/** Its underlying type is an empty interface that type sets recognise by identity. */
export const comparableInterface = interfaceOf([]);

const sizedIntegers = ['int8', 'int16', 'int32', 'int64', 'uint', 'uint8', 'uint16', 'uint32', 'uint64'];

export const predeclaredTypes: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...[bool, int, uintptr, byte, rune, float32, float64, complex64, complex128, string]
    .concat(sizedIntegers.map(name => basic(name, 'integer')))
    .map(type => [type.name, type] as const),
  ['any', anyType],
  ['error', errorType],
  ['comparable', predeclaredInterface('comparable', comparableInterface)],
]);

const defaults = new Map<Type, Type>([
  [untyped.bool, bool],
  [untyped.int, int],
  [untyped.rune, rune],
  [untyped.float, float64],
  [untyped.imaginary, complex128],
  [untyped.string, string],
]);

/** The type that an untyped constant takes where nothing asks for another, as in `x := 1`. */
export function defaultType(type: Type): Type {
  return defaults.get(type) ?? type;
}

export function isUntyped(type: Type): boolean {
  return type.kind === 'basic' && type.untyped;
}

const numericOrder: readonly Type[] = [untyped.int, untyped.rune, untyped.float, untyped.imaginary];

/** The type that two operands share: the typed one's, or the later kind of two untyped constants. */
export function commonType(left: Type, right: Type): Type {
  if (isUntyped(left) && isUntyped(right)) {
    return numericOrder.indexOf(right) > numericOrder.indexOf(left) ? right : left;
  }
  if (isUntyped(left)) return right;
  return left.kind === 'unknown' && !isUntyped(right) ? right : left;
}

function basic(name: string, category: Basic['category'], identity = name): Basic {
  return { kind: 'basic', name, identity, category, untyped: false };
}

function untypedBasic(name: string, category: Basic['category']): Basic {
  return { ...basic(`untyped ${name}`, category), untyped: true };
}

function errorMethod(): Method {
  return {
    kind: 'method',
    name: 'Error',
    package: undefined,
    site: undefined,
    receiver: 'interface',
    generic: false,
    signature: new Lazy<Signature | Unknown>(() => plainSignature([], [new Typed('', () => string)]), cyclic),
    receiverParameters: noTypeParameters,
  };
}

function predeclaredInterface(name: string, underlying: Interface): Named {
  const methods = new Map<string, Method>();
  return {
    kind: 'named',
    typeArguments: [],
    definition: {
      name,
      package: undefined,
      site: undefined,
      local: false,
      typeParameters: noTypeParameters,
      underlying: new Lazy<Type>(() => underlying, cyclic),
      methods: () => methods,
    },
  };
}
