// Go's syntax as plain data. Types are expressions here, as `a[i](x)` shows they must be: only
// resolving `a` and `i` tells an index from an instantiation, and a call from a conversion.
import type { Span } from './positions';

export type Node = Expression | Statement | Field | Clause | FunctionHeader;

export type Expression =
  | Name
  | Literal
  | Composite
  | Keyed
  | FunctionLiteral
  | Parenthesized
  | Selector
  | Index
  | Slicing
  | Assertion
  | Call
  | Unary
  | Binary
  | TypeLiteral
  | Invalid;

export type TypeLiteral =
  | ArrayLiteralType
  | SliceLiteralType
  | MapLiteralType
  | ChannelLiteralType
  | FunctionType
  | StructLiteralType
  | InterfaceLiteralType;

export type Statement =
  | Block
  | ExpressionStatement
  | Send
  | Increment
  | Assignment
  | Return
  | GoOrDefer
  | If
  | For
  | Range
  | Switch
  | TypeSwitch
  | Select
  | Labeled
  | Branch
  | TypeSpec
  | ValueSpec
  | Invalid;

/** All of a top-level declaration but a function's body. */
export type Header = FunctionHeader | TypeSpec | ValueSpec | Invalid;

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  /**
   * A top-level function's body has its header as parent; a header has none. The commonest nodes are made with
   * it undefined, since a property that is added later costs V8 another allocation.
   */
  parent?: Node | undefined;
}

export interface Name extends Base<'name'> {
  readonly text: string;
}

export interface Literal extends Base<'literal'> {
  readonly of: 'int' | 'float' | 'imaginary' | 'rune' | 'string';
  readonly text: string;
}

export interface Composite extends Base<'composite'> {
  /** Absent where an enclosing literal implies it: `[]T{{1, 2}}`. */
  readonly type: Expression | undefined;
  readonly elements: readonly Expression[];
}

export interface Keyed extends Base<'keyed'> {
  readonly key: Expression;
  readonly value: Expression;
}

export interface FunctionLiteral extends Base<'function'> {
  readonly signature: FunctionType;
  readonly body: Block;
}

export interface Parenthesized extends Base<'parenthesized'> {
  readonly inner: Expression;
}

/** `x.f`, and the qualified name `pkg.F`. */
export interface Selector extends Base<'selector'> {
  readonly operand: Expression;
  readonly name: Name;
}

/** `a[i]`, and the instantiation `G[A, B]`. */
export interface Index extends Base<'index'> {
  readonly operand: Expression;
  readonly indices: readonly Expression[];
}

export interface Slicing extends Base<'slicing'> {
  readonly operand: Expression;
  readonly bounds: readonly Expression[];
}

export interface Assertion extends Base<'assertion'> {
  readonly operand: Expression;
  readonly type: Expression;
}

/** `f(x)`, and the conversion `T(x)`. */
export interface Call extends Base<'call'> {
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
  /** The last argument is followed by `...`. */
  readonly spread: boolean;
}

/** Includes the pointer type `*T` and the constraint term `~T`. */
export interface Unary extends Base<'unary'> {
  readonly operator: string;
  readonly operand: Expression;
}

/** Includes the constraint union `A | B`. */
export interface Binary extends Base<'binary'> {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface ArrayLiteralType extends Base<'arrayType'> {
  /** Absent in `[...]T`. */
  readonly length: Expression | undefined;
  readonly element: Expression;
}

export interface SliceLiteralType extends Base<'sliceType'> {
  readonly element: Expression;
}

export interface MapLiteralType extends Base<'mapType'> {
  readonly key: Expression;
  readonly element: Expression;
}

export interface ChannelLiteralType extends Base<'channelType'> {
  readonly direction: 'both' | 'send' | 'receive';
  readonly element: Expression;
}

export interface FunctionType extends Base<'functionType'> {
  readonly parameters: readonly Field[];
  readonly results: readonly Field[];
}

export interface StructLiteralType extends Base<'structType'> {
  readonly fields: readonly Field[];
}

export interface InterfaceLiteralType extends Base<'interfaceType'> {
  /** A method has one name and a function type; an embedded element has no name. */
  readonly elements: readonly Field[];
}

/** Names that share a type: struct fields, parameters, results, type parameters, or a receiver. */
export interface Field extends Base<'field'> {
  readonly names: readonly Name[];
  readonly type: Expression;
  readonly variadic: boolean;
  readonly tag: Literal | undefined;
}

/** Text that does not parse. */
export interface Invalid extends Base<'invalid'> {
  /** Names that it may declare, which must not be mistaken for outer ones. */
  readonly mayDeclare: readonly string[];
}

export interface Block extends Base<'block'> {
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Base<'expressionStatement'> {
  readonly expression: Expression;
}

export interface Send extends Base<'send'> {
  readonly channel: Expression;
  readonly value: Expression;
}

/** `x++` and `x--`. */
export interface Increment extends Base<'increment'> {
  readonly operand: Expression;
}

export interface Assignment extends Base<'assignment'> {
  /** `=`, `:=`, `+=` and so on. */
  readonly operator: string;
  readonly left: readonly Expression[];
  readonly right: readonly Expression[];
}

export interface Return extends Base<'return'> {
  readonly values: readonly Expression[];
}

/** A call whose operands are evaluated now and which runs later. */
export interface GoOrDefer extends Base<'goOrDefer'> {
  readonly keyword: 'go' | 'defer';
  readonly call: Expression;
}

export interface If extends Base<'if'> {
  readonly setup: Statement | undefined;
  readonly condition: Expression;
  readonly body: Block;
  readonly otherwise: Statement | undefined;
}

export interface For extends Base<'for'> {
  readonly setup: Statement | undefined;
  readonly condition: Expression | undefined;
  readonly step: Statement | undefined;
  readonly body: Block;
}

export interface Range extends Base<'range'> {
  readonly left: readonly Expression[];
  /** With `:=` rather than `=`. */
  readonly declares: boolean;
  readonly subject: Expression;
  readonly body: Block;
}

export interface Switch extends Base<'switch'> {
  readonly setup: Statement | undefined;
  readonly subject: Expression | undefined;
  readonly clauses: readonly Clause[];
}

export interface TypeSwitch extends Base<'typeSwitch'> {
  readonly setup: Statement | undefined;
  readonly binding: Name | undefined;
  readonly subject: Expression;
  readonly clauses: readonly Clause[];
}

export interface Select extends Base<'select'> {
  readonly clauses: readonly Clause[];
}

/** `default` has neither cases nor a communication. */
export interface Clause extends Base<'clause'> {
  readonly cases: readonly Expression[];
  readonly communication: Statement | undefined;
  readonly statements: readonly Statement[];
}

export interface Labeled extends Base<'labeled'> {
  readonly label: string;
  readonly statement: Statement | undefined;
}

export interface Branch extends Base<'branch'> {
  readonly keyword: 'break' | 'continue' | 'goto' | 'fallthrough';
  /** Empty where there is none. */
  readonly label: string;
}

export interface TypeSpec extends Base<'typeSpec'> {
  readonly name: Name;
  readonly typeParameters: readonly Field[];
  readonly alias: boolean;
  readonly type: Expression;
}

export interface ValueSpec extends Base<'valueSpec'> {
  readonly keyword: 'var' | 'const';
  readonly names: readonly Name[];
  readonly type: Expression | undefined;
  readonly values: readonly Expression[];
  /** Its place in a local `const` group. At top level, the declaration knows this and `repeats`. */
  readonly iota: number;
  /** The earlier constant whose type and values this one leaves implicit. */
  readonly repeats: ValueSpec | undefined;
}

export interface FunctionHeader extends Base<'functionHeader'> {
  readonly receiver: Field | undefined;
  readonly name: Name;
  readonly typeParameters: readonly Field[];
  readonly signature: FunctionType;
}
