import type { Checker } from '../checker/checker';
import type { FileScope } from '../checker/file-scope';
import type { Name, Node } from '../syntax/nodes';
import { nodeAt } from '../syntax/traverse';
import { selfInstance } from '../types/substitution';
import { withoutPointer, type Named } from '../types/type';

export interface Cursor {
  readonly checker: Checker;
  /** This is the deepest node at the cursor. */
  readonly node: Node;
}

/**
 * Returns what is at an offset, or undefined between declarations. A cursor in a header leaves the body
 * unparsed.
 */
export function cursorAt(scope: FileScope, offset: number): Cursor | undefined {
  const declaration = scope.file.declarationAt(offset);
  if (!declaration) return undefined;
  const body = offset >= (declaration.bodyStart ?? Infinity) ? declaration.body : undefined;
  const checker = body ? scope.checker(declaration) : scope.headerChecker(declaration);
  return { checker, node: nodeAt(body ?? declaration.header, offset) };
}

/** Returns the defined type that a method's declaration belongs to, unless its receiver is invalid. */
export function receiverTypeOf({ scope, declaration }: Checker): Named | undefined {
  const name = declaration.receiver?.typeName;
  const entity = name === undefined ? undefined : scope.package.lookup(name, scope.viewpoint);
  const base = entity?.kind === 'type' ? selfInstance(withoutPointer(entity.type)) : undefined;
  return base?.kind === 'named' && base.definition.package === scope.package.source ? base : undefined;
}

/**
 * Tells whether `checker.entityOf` and `typeOf` mean anything for this name. They do not for the names of
 * fields, methods and the parameters of a function type, nor for the `f` of `x.f`.
 */
export function isScopedName(name: Name): boolean {
  const { parent } = name;
  if (parent?.kind === 'selector') return parent.name !== name;
  if (parent?.kind === 'functionHeader') return parent.receiver === undefined;
  if (parent?.kind === 'typeSwitch') return parent.binding !== name;
  if (parent?.kind !== 'field' || parent.type === name) return true;
  const list = parent.parent;
  if (list?.kind === 'structType' || list?.kind === 'interfaceType') return false;
  return (
    list?.kind !== 'functionType' ||
    list.parent?.kind === 'function' ||
    list.parent?.kind === 'functionHeader'
  );
}
