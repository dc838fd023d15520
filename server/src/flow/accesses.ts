// What a mention of a variable does with it: which part it reaches, and whether it reads or writes there.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import { isPointer, methodUseOf, type MethodUse } from '../checker/selections';
import type { Expression, Name, Node } from '../syntax/nodes';
import { enclosing, withoutParentheses } from '../syntax/traverse';
import type { Step } from '../types/embedding';
import { untyped } from '../types/predeclared';

/**
 * The way from a variable to one of its parts: field names, embedded ones written out, `[]` for an
 * element of an array, and `*` wherever the way leaves the variable, through a pointer, slice or map.
 * For `g` of a struct type, `g.peer.level` is `['peer', '*', 'level']`.
 */
export type Path = readonly string[];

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

export function accessesOf(checker: Checker, variable: Variable): Access[] {
  return checker.usesOf(variable).map(name => accessAt(checker, name));
}

/** Follows an expression outwards, for as long as its parents select a part of it. */
export function accessAt(checker: Checker, root: Expression): Access {
  const path: string[] = [];
  for (let expression = root; ;) {
    const { parent } = expression;
    const end = (kind: AccessKind): Access => ({ root, expression, path, kind, method: undefined });
    if (parent?.kind === 'selector') {
      const selection = checker.selectionOf(parent);
      if (selection?.lookup.kind !== 'found' && selection?.lookup.kind !== 'needsPointer')
        return end('unknown');
      const { declared, path: steps } = selection.lookup.member;
      const method = methodUseOf(checker, parent);
      path.push(...pathThrough(isPointer(selection.operand.type), steps));
      if (method) {
        // A pointer method gets the pointer itself, and its own accesses start with the `*`.
        if (method.adjustment === 'none' && declared.kind === 'method' && declared.receiver === 'pointer')
          path.pop();
        return { root, expression: parent, path, kind: 'method', method };
      }
      path.push(declared.name);
    } else if ((parent?.kind === 'index' || parent?.kind === 'slicing') && parent.operand === expression) {
      const { kind } = structureOf(checker.typeOf(expression));
      if (kind === 'unknown') return end('unknown');
      if (kind === 'pointer') path.push('*');
      const isArray = kind === 'array' || kind === 'pointer';
      if (parent.kind === 'slicing') return end(isArray ? 'address' : 'read');
      if (!isArray && kind !== 'slice' && kind !== 'map') return end('read');
      path.push(isArray ? '[]' : '*');
    } else if (parent?.kind === 'unary' && parent.operator === '*') {
      path.push('*');
    } else if (parent?.kind !== 'parenthesized') {
      return end(useBy(checker, expression, parent));
    }
    expression = parent;
  }
}

/** The name at the root of `g.peer.level` or `(*p)[i]`, if there is one. */
export function rootOf(expression: Expression): Expression {
  const bare = withoutParentheses(expression);
  const inward =
    bare.kind === 'selector' || bare.kind === 'index' || (bare.kind === 'unary' && bare.operator === '*');
  return inward ? rootOf(bare.operand) : bare;
}

/** The part lies in the variable's own memory, so a copy of the variable has its own. */
export function staysInside(path: Path): boolean {
  return !path.includes('*');
}

/** One is a part of the other, or they are the same. */
export function overlap(a: Path, b: Path): boolean {
  return a.every((step, index) => index >= b.length || b[index] === step);
}

export function isWrite({ kind }: Access): boolean {
  return kind === 'write' || kind === 'update';
}

/** The mention is in a function literal that the variable is declared outside of. */
export function isCaptured(mention: Node, variable: { readonly declaredBy: Name | undefined }): boolean {
  const literal = enclosing(mention, 'function');
  return literal !== undefined && (variable.declaredBy?.start ?? -1) < literal.start;
}

function pathThrough(startsAtPointer: boolean, steps: readonly Step[]): string[] {
  const crossed = steps.flatMap(({ field, via }) => (via === 'pointer' ? [field.name, '*'] : [field.name]));
  return startsAtPointer ? ['*', ...crossed] : crossed;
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
      return compares && checker.typeOf(other) === untyped.nil ? 'nilCheck' : 'read';
    }
    default:
      return 'read';
  }
}
