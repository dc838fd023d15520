// What a mention of a variable does with it, as far as the syntax around it shows: which part it reaches,
// and whether it reads or writes there. What a callee then does is for `tracking/` to find out.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import { isPointer, methodUseOf, type MethodUse } from '../checker/selections';
import type { Expression, Name, Node } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { enclosing, withoutParentheses } from '../syntax/traverse';
import type { Member } from '../types/embedding';
import { adjustmentFor } from '../types/lookup';
import { pathThrough, steps, type Path } from '../types/paths';
import { untyped } from '../types/predeclared';
import type { Method, Type } from '../types/type';
import { underlyingTypes } from '../types/type-set';

export interface Access {
  /** Where the way starts: a mention of the variable. */
  readonly root: Expression;
  /** The whole of `g.peer.level`; for a method, the selector that names it. */
  readonly expression: Expression;
  readonly path: Path;
  readonly kind: AccessKind;
  /** For `method`. The path then leads to what the method gets: copied if it is a value method. */
  readonly method: MethodUse | undefined;
}

export type AccessKind =
  | 'read'
  /** Compared with `nil`, which is a kind of read. */
  | 'nilCheck'
  | 'write'
  /** `+=`, `++` and the like, which read and then write. */
  | 'update'
  /** `&x`, or slicing an array. */
  | 'address'
  | 'method'
  /** The way leads through something unresolved, so anything may happen to the part so far. */
  | 'unknown';

const knownAccesses = new WeakMap<readonly Name[], readonly Access[]>();

export function accessesOf(checker: Checker, variable: Variable): readonly Access[] {
  return remember(knownAccesses, checker.usesOf(variable), uses => uses.map(name => accessAt(checker, name)));
}

/** Follows an expression outwards, for as long as its parents select a part of it. */
export function accessAt(checker: Checker, root: Expression): Access {
  const path: string[] = [];
  for (let expression = root; ;) {
    const { parent } = expression;
    const end = (kind: AccessKind): Access => ({ root, expression, path, kind, method: undefined });
    const method = parent?.kind === 'selector' ? methodUseOf(checker, parent) : undefined;
    if (method) {
      path.push(...receiverPath(method.operand.type, method.member));
      return { root, expression: method.selector, path, kind: 'method', method };
    }
    if (parent?.kind === 'slicing' && parent.operand === expression) {
      const { kind } = structureOf(checker.typeOf(expression));
      if (kind === 'pointer') path.push(steps.pointee);
      return end(
        kind === 'unknown' ? 'unknown' : kind === 'array' || kind === 'pointer' ? 'address' : 'read',
      );
    }
    const further = parent && wholeOf(parent) === expression ? stepsTo(checker, parent) : undefined;
    if (further === 'unknown') return end('unknown');
    if (!further) return end(useBy(checker, expression, parent));
    path.push(...further);
    expression = parent as Expression;
  }
}

/** The inverse of `accessAt`: what an expression is a part of, and the way from there to it. */
export function placeOf(checker: Checker, expression: Expression): { root: Expression; path: Path } {
  const path: string[] = [];
  for (let root = expression; ;) {
    const whole = root.kind === 'selector' && !checker.selectionOf(root) ? undefined : wholeOf(root);
    const further = whole && stepsTo(checker, root);
    if (!whole || typeof further !== 'object') return { root, path };
    path.unshift(...further);
    root = whole;
  }
}

/** From an operand to what a method gets. A pointer method gets the pointer itself where there is one. */
export function receiverPath(operand: Type, member: Member<Method>): Path {
  const path = pathThrough(isPointer(operand), member.path);
  const getsPointer = member.declared.receiver === 'pointer' && adjustmentFor(operand, member) === 'none';
  return getsPointer ? path.slice(0, -1) : path;
}

/** The name at the root of `g.peer.level` or `(*p)[i]`, if there is one. This resolves nothing. */
export function rootOf(expression: Expression): Expression {
  const bare = withoutParentheses(expression);
  const whole = wholeOf(bare);
  return whole ? rootOf(whole) : bare;
}

export function isWrite({ kind }: Access): boolean {
  return kind === 'write' || kind === 'update';
}

/** The access gives out the address of the part: by `&`, by slicing an array, or to a pointer method. */
export function takesAddress({ kind, method }: Access): boolean {
  return kind === 'address' || method?.adjustment === 'address';
}

/** The mention is in a function literal that the variable is declared outside of. */
export function isCaptured(
  mention: Node,
  { declaredBy }: { readonly declaredBy: Name | undefined },
): boolean {
  const literal = enclosing(mention, 'function');
  return literal !== undefined && !(declaredBy && contains(literal, declaredBy));
}

/** The operand of which the node may select a part. */
function wholeOf(node: Node): Expression | undefined {
  if (node.kind === 'parenthesized') return node.inner;
  const selects =
    node.kind === 'selector' || node.kind === 'index' || (node.kind === 'unary' && node.operator === '*');
  return selects ? node.operand : undefined;
}

/** The way from `wholeOf(part)` to the part. A byte of a string, or a method, is no part. */
function stepsTo(checker: Checker, part: Node): Path | 'unknown' | undefined {
  if (part.kind === 'selector') {
    const selection = checker.selectionOf(part);
    if (selection?.lookup.kind !== 'found' && selection?.lookup.kind !== 'needsPointer') return 'unknown';
    const { declared, path } = selection.lookup.member;
    const startsAtPointer = isPointer(selection.operand.type);
    return declared.kind === 'field' ? [...pathThrough(startsAtPointer, path), declared.name] : undefined;
  }
  if (part.kind !== 'index') return part.kind === 'unary' ? [steps.pointee] : [];
  const indexed = checker.typeOf(part.operand);
  // With `[2]int | []int`, the way to an element depends on the type argument.
  const kinds = indexed.kind === 'typeParameter' ? underlyingTypes(indexed).map(({ kind }) => kind) : [];
  if (new Set(kinds.filter(kind => kind !== 'basic')).size > 1) return 'unknown';
  switch (structureOf(indexed).kind) {
    case 'unknown':
      return 'unknown';
    case 'pointer':
      return [steps.pointee, steps.element];
    case 'array':
      return [steps.element];
    case 'slice':
    case 'map':
      return [steps.pointee];
    default:
      return undefined;
  }
}

function useBy(checker: Checker, expression: Expression, parent: Node | undefined): AccessKind {
  switch (parent?.kind) {
    case 'unary':
      return parent.operator === '&' ? 'address' : 'read';
    case 'increment':
      return 'update';
    case 'assignment':
      if (!parent.left.includes(expression)) return 'read';
      return parent.operator === '=' || parent.operator === ':=' ? 'write' : 'update';
    case 'range':
      return parent.left.includes(expression) ? 'write' : 'read';
    case 'binary': {
      const other = parent.left === expression ? parent.right : parent.left;
      const compares = parent.operator === '==' || parent.operator === '!=';
      return compares && isNil(checker, other) ? 'nilCheck' : 'read';
    }
    default:
      return 'read';
  }
}

export function isNil(checker: Checker, expression: Expression): boolean {
  const bare = withoutParentheses(expression);
  return bare.kind === 'name' && bare.text === 'nil' && checker.typeOf(bare) === untyped.nil;
}
