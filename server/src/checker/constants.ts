// The values of constant expressions. They are needed only for array lengths and format strings, so
// they are computed apart from types, and only when asked for.
import type { Binary, Call, Expression, Unary } from '../syntax/nodes';
import { withoutParentheses } from '../syntax/traverse';
import { defaultType } from '../types/predeclared';
import { fieldOffsets, layoutOf } from '../types/sizes';
import { underlying } from '../types/substitution';
import { withoutPointer, type Type } from '../types/type';
import type { Checker } from './checker';
import { combineOperands } from './expressions';
import { encodeBytes, literalValue, type ConstantValue } from './literals';
import { iota as iotaEntity } from './universe';

/** `iota` is the place of the constant being declared, if any. */
export function constantValue(
  checker: Checker,
  expression: Expression,
  iota?: number,
): ConstantValue | undefined {
  return new Evaluation(checker, iota).of(expression);
}

export function constantInteger(checker: Checker, expression: Expression): number | undefined {
  const value = toInteger(constantValue(checker, expression));
  return value === undefined ? undefined : Number(value);
}

/** What a conversion to `type` makes of the value: `const n int = 1e3` divides as an integer. */
export function convertConstant(value: ConstantValue | undefined, type: Type): ConstantValue | undefined {
  const under = underlying(type);
  if (value === undefined || under.kind !== 'basic') return undefined;
  switch (under.category) {
    case 'integer':
      return toInteger(value);
    case 'float':
      return under.identity === 'float32' ? Math.fround(Number(value)) : Number(value);
    case 'string':
      if (typeof value !== 'bigint') return value;
      return encodeBytes(String.fromCodePoint(value >= 0n && value <= 0x10ffffn ? Number(value) : 0xfffd));
    case 'boolean':
      return value;
    default:
      return undefined;
  }
}

/** The compiler rejects larger constants, and a few lines could otherwise fill the memory. */
const maximumBits = 1024n;
const maximumStringLength = 1 << 24;

class Evaluation {
  constructor(
    private readonly checker: Checker,
    private readonly iota: number | undefined,
  ) {}

  of(expression: Expression): ConstantValue | undefined {
    switch (expression.kind) {
      case 'literal':
        return literalValue(expression);
      case 'parenthesized':
        return this.of(expression.inner);
      case 'name':
      case 'selector': {
        const entity = this.checker.entityOf(expression);
        if (entity === iotaEntity) return this.iota === undefined ? undefined : BigInt(this.iota);
        return entity?.kind === 'constant' ? entity.value.value : undefined;
      }
      case 'unary':
        return this.ofUnary(expression);
      case 'binary':
        return this.ofChain(expression);
      case 'call':
        return this.ofCall(expression);
      default:
        return undefined;
    }
  }

  private ofUnary(unary: Unary): ConstantValue | undefined {
    const value = this.of(unary.operand);
    if (typeof value === 'boolean') return unary.operator === '!' ? !value : undefined;
    if (value === undefined || typeof value === 'string') return undefined;
    if (unary.operator === '+') return value;
    if (unary.operator === '-') return -value;
    if (unary.operator !== '^' || typeof value !== 'bigint') return undefined;
    const type = underlying(this.checker.typeOf(unary));
    const size =
      type.kind === 'basic' && type.identity.startsWith('uint') ? this.layout(type)?.size : undefined;
    return size === undefined ? ~value : BigInt.asUintN(size * 8, ~value);
  }

  private ofChain(last: Binary): ConstantValue | undefined {
    const chain = binaryChain(last);
    const first = chain[0]?.left ?? last.left;
    let value = this.of(first);
    let operand = this.checker.operandOf(first);
    for (const link of chain) {
      const right = value === undefined ? undefined : this.of(link.right);
      if (value === undefined || right === undefined) return undefined;
      operand = combineOperands(operand, link.operator, this.checker.operandOf(link.right));
      value = this.combine(value, link.operator, right, operand.type);
    }
    return value;
  }

  private combine(
    left: ConstantValue,
    operator: string,
    right: ConstantValue,
    type: Type,
  ): ConstantValue | undefined {
    if (isComparison(operator)) return compare(operator, left, right);
    if (operator === '&&') return left === true && right === true;
    if (operator === '||') return left === true || right === true;

    const [x, y] = [convertConstant(left, type), convertConstant(right, type)];
    if (typeof x === 'bigint' && typeof y === 'bigint') return integerOperation(operator, x, y);
    if (typeof x === 'number' && typeof y === 'number') return floatOperation(operator, x, y);
    const joins =
      typeof x === 'string' && typeof y === 'string' && x.length + y.length <= maximumStringLength;
    return joins ? x + y : undefined;
  }

  private ofCall(call: Call): ConstantValue | undefined {
    const callee = this.checker.calleeOf(call);
    const [first] = call.arguments;
    if (!first) return undefined;
    if (callee.kind === 'conversion') return convertConstant(this.of(first), callee.type);
    if (callee.kind !== 'builtin') return undefined;
    switch (callee.name) {
      case 'len':
      case 'cap':
        return toInteger(this.lengthOf(first));
      case 'min':
      case 'max':
        return this.extreme(call, callee.name === 'min' ? '<' : '>');
      case 'unsafe.Sizeof':
        return toInteger(this.layout(this.checker.typeOf(first))?.size);
      case 'unsafe.Alignof':
        return toInteger(this.layout(this.checker.typeOf(first))?.alignment);
      case 'unsafe.Offsetof':
        return toInteger(this.offsetOf(withoutParentheses(first)));
      default:
        return undefined;
    }
  }

  private lengthOf(argument: Expression): number | undefined {
    const type = underlying(withoutPointer(underlying(this.checker.typeOf(argument))));
    if (type.kind === 'array') return type.length.value;
    const value = this.of(argument);
    return typeof value === 'string' ? value.length : undefined;
  }

  private extreme(call: Call, better: '<' | '>'): ConstantValue | undefined {
    const best = call.arguments
      .map(argument => this.of(argument))
      .reduce((x, y) => (x === undefined || y === undefined ? undefined : compare(better, y, x) ? y : x));
    return convertConstant(best, this.checker.typeOf(call));
  }

  private offsetOf(argument: Expression): number | undefined {
    const selection = argument.kind === 'selector' ? this.checker.selectionOf(argument) : undefined;
    if (selection?.lookup.kind !== 'found') return undefined;
    const { path, declared } = selection.lookup.member;
    let holder = withoutPointer(underlying(selection.operand.type));
    let total = 0;
    for (const field of [...path.map(step => step.field), declared]) {
      const struct = underlying(holder);
      if (struct.kind !== 'struct' || field.kind !== 'field') return undefined;
      const offset = fieldOffsets(struct, this.checker.goarch)?.[
        struct.fields.findIndex(each => each.site === field.site)
      ];
      if (offset === undefined) return undefined;
      total += offset;
      holder = field.type;
    }
    return total;
  }

  private layout(type: Type): ReturnType<typeof layoutOf> {
    return layoutOf(defaultType(type), this.checker.goarch);
  }
}

export function isComparison(operator: string): boolean {
  return /^(?:[=!]=|[<>]=?)$/.test(operator);
}

/** `a + b + c` as its links, innermost first, so that long chains need no recursion. */
export function binaryChain(last: Binary): Binary[] {
  const chain: Binary[] = [];
  for (let link: Expression = last; link.kind === 'binary'; link = link.left) chain.push(link);
  return chain.reverse();
}

function toInteger(value: ConstantValue | undefined): bigint | undefined {
  // Beyond 53 bits a float has been rounded, and the integer would be wrong.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  return typeof value === 'bigint' ? value : undefined;
}

function compare(operator: string, x: ConstantValue, y: ConstantValue): boolean {
  const order = x < y ? '<' : x > y ? '>' : '=';
  return operator === '!=' ? order !== '=' : operator.includes(order);
}

function integerOperation(operator: string, x: bigint, y: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return x + y;
    case '-':
      return x - y;
    case '*':
      return (x * y) >> maximumBits > 0n ? undefined : x * y;
    case '/':
      return y === 0n ? undefined : x / y;
    case '%':
      return y === 0n ? undefined : x % y;
    case '&':
      return x & y;
    case '|':
      return x | y;
    case '^':
      return x ^ y;
    case '&^':
      return x & ~y;
    case '<<':
      return y < 0n || y > maximumBits ? undefined : x << y;
    case '>>':
      return y < 0n ? undefined : x >> y;
    default:
      return undefined;
  }
}

function floatOperation(operator: string, x: number, y: number): number | undefined {
  const result = { '+': x + y, '-': x - y, '*': x * y, '/': x / y }[operator];
  // Go computes exactly, and beyond 53 bits our rounding reaches the whole part.
  return result !== undefined && Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
}
