// Go's types. Aliases do not appear: they denote the type that they name. Whatever could lead into
// another declaration or package is lazy, so that a question resolves only what it touches.
import { Lazy } from '../base/lazy';
import type { Site } from '../syntax/source-file';
import type { PackageSource } from '../workspace/model';

export type Type =
  | Basic
  | Named
  | Pointer
  | Slice
  | ArrayType
  | MapType
  | Channel
  | Signature
  | Struct
  | Interface
  | TypeParameter
  | Union
  | Tuple
  | Unknown;

export interface Basic {
  readonly kind: 'basic';
  readonly name: string;
  /** `byte` is `uint8` and `rune` is `int32`; the others are their own names. */
  readonly identity: string;
  readonly category: 'boolean' | 'integer' | 'float' | 'complex' | 'string' | 'unsafePointer' | 'nil';
  readonly untyped: boolean;
}

/** A defined type, or an instantiation of a generic one. */
export interface Named {
  readonly kind: 'named';
  readonly definition: Definition;
  /** Empty for a generic type that is not instantiated. */
  readonly typeArguments: readonly Type[];
}

/** What a `type` declaration says. All instantiations share one. */
export interface Definition {
  readonly name: string;
  /** Absent for `error` and `comparable`. */
  readonly package: PackageSource | undefined;
  readonly site: Site | undefined;
  /** Declared inside a function. */
  readonly local: boolean;
  readonly typeParameters: Lazy<readonly TypeParameter[]>;
  readonly underlying: Lazy<Type>;
  methods(viewpoint: Viewpoint): ReadonlyMap<string, Method>;
}

/** Where a question is asked from, which decides what it can see. */
export interface Viewpoint {
  /** Whose unexported names it may use. */
  readonly package: PackageSource | undefined;
  /** In a test, its folder: methods declared in that folder's test files exist only for it. */
  readonly testFolder: string | undefined;
}

export interface Pointer {
  readonly kind: 'pointer';
  readonly element: Type;
}

export interface Slice {
  readonly kind: 'slice';
  readonly element: Type;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  readonly length: Lazy<number | undefined>;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: Type;
  readonly element: Type;
}

export interface Channel {
  readonly kind: 'channel';
  readonly direction: 'both' | 'send' | 'receive';
  readonly element: Type;
}

export interface Signature {
  readonly kind: 'signature';
  readonly typeParameters: readonly TypeParameter[];
  /** The first type arguments, where `f[int]` leaves the others to inference. */
  readonly givenTypeArguments: readonly Type[];
  /** A variadic function's last parameter has the slice type. */
  readonly parameters: readonly Parameter[];
  readonly results: readonly Parameter[];
  readonly variadic: boolean;
}

export interface Struct {
  readonly kind: 'struct';
  readonly fields: readonly StructField[];
}

export interface Interface {
  readonly kind: 'interface';
  readonly methods: readonly Method[];
  readonly embedded: Lazy<readonly Type[]>;
}

export interface TypeParameter {
  readonly kind: 'typeParameter';
  readonly name: string;
  readonly constraint: Lazy<Type>;
}

/** `A | ~B`, which occurs only in constraints. */
export interface Union {
  readonly kind: 'union';
  readonly terms: readonly Term[];
}

export interface Term {
  readonly tilde: boolean;
  readonly type: Type;
}

/** The results of a call that has none, or several. */
export interface Tuple {
  readonly kind: 'tuple';
  readonly elements: readonly Parameter[];
}

/** What we could not resolve. It is identical to nothing, and every answer that needs it says so. */
export interface Unknown {
  readonly kind: 'unknown';
  /** A clause for users, such as "`x` is not declared". */
  readonly reason: string;
  /** How the source spells it, where it does. */
  readonly written: string | undefined;
}

export function unknown(reason: string, written?: string): Unknown {
  return { kind: 'unknown', reason, written };
}

export const cyclic = unknown('a declaration refers to itself');

/** Anything with a name and a type that is resolved when first asked for. */
export class Typed {
  private readonly lazyType: Lazy<Type>;

  constructor(
    readonly name: string,
    resolve: () => Type,
  ) {
    this.lazyType = new Lazy(resolve, cyclic);
  }

  get type(): Type {
    return this.lazyType.value;
  }
}

/** Its name is empty when it has none. */
export type Parameter = Typed;

export interface FieldFacts {
  readonly name: string;
  readonly package: PackageSource;
  readonly site: Site;
  readonly embedded: boolean;
  readonly tag: string;
}

export class StructField extends Typed implements FieldFacts {
  readonly kind = 'field';
  readonly package: PackageSource;
  readonly site: Site;
  readonly embedded: boolean;
  readonly tag: string;

  constructor(facts: FieldFacts, resolve: () => Type) {
    super(facts.name, resolve);
    this.package = facts.package;
    this.site = facts.site;
    this.embedded = facts.embedded;
    this.tag = facts.tag;
  }
}

export type ReceiverKind = 'value' | 'pointer' | 'interface';

/** A declared method is one object for all instantiations of its type; see `signatureOf`. */
export interface Method {
  readonly kind: 'method';
  readonly name: string;
  readonly package: PackageSource | undefined;
  readonly site: Site | undefined;
  readonly receiver: ReceiverKind;
  /** It has type parameters of its own, and so satisfies no interface. */
  readonly generic: boolean;
  /** Unknown when its header does not parse. */
  readonly signature: Lazy<Signature | Unknown>;
  /** The `K` and `V` of `func (m *Map[K, V])`, in terms of which the signature is written. */
  readonly receiverParameters: Lazy<readonly TypeParameter[]>;
}

export const noTypeParameters = new Lazy<readonly TypeParameter[]>(() => [], []);

export function pointerTo(element: Type): Pointer {
  return { kind: 'pointer', element };
}

export function sliceOf(element: Type): Slice {
  return { kind: 'slice', element };
}

/** `T` for `*T`. A defined pointer type stays as it is. */
export function withoutPointer(type: Type): Type {
  return type.kind === 'pointer' ? type.element : type;
}

export function plainSignature(
  parameters: readonly Parameter[],
  results: readonly Parameter[],
  variadic = false,
): Signature {
  return { kind: 'signature', typeParameters: [], givenTypeArguments: [], parameters, results, variadic };
}

export function interfaceOf(
  methods: readonly Method[],
  embedded: () => readonly Type[] = () => [],
): Interface {
  return { kind: 'interface', methods, embedded: new Lazy(embedded, [cyclic]) };
}

export function typeParameter(name: string, constraint: () => Type): TypeParameter {
  return { kind: 'typeParameter', name, constraint: new Lazy(constraint, cyclic) };
}
