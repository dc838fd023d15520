// What the name under a cursor stands for: a method, an embedded field or a type.
import type { Checker } from '../checker/checker';
import { methodUseOf, type MethodUse } from '../checker/selections';
import type { Name } from '../syntax/nodes';
import { enclosing, typeNameOf } from '../syntax/traverse';
import { stepsFrom, type Step } from '../types/embedding';
import { selfInstance } from '../types/substitution';
import { withoutPointer, type Type } from '../types/type';
import { typeSetOf } from '../types/type-set';
import { isScopedName, type Cursor } from './cursor';

export interface EmbeddedField {
  /**
   * This is the struct that has the field, or the defined type if the struct is the whole of its declaration.
   */
  readonly outer: Type;
  /** This is the name that declares `outer`, if it is a defined type. */
  readonly outerName: Name | undefined;
  readonly step: Step;
}

/**
 * Returns the use of a method at the cursor, which may be on the method's name, on the dot, or on the name
 * before it.
 */
export function methodUseAt({ checker, node }: Cursor): MethodUse | undefined {
  const selector = node.kind === 'name' ? node.parent : node;
  return selector?.kind === 'selector' ? methodUseOf(checker, selector) : undefined;
}

/** Returns the embedded field that a name declares, such as the `Mutex` of `struct{ sync.Mutex }`. */
export function embeddedFieldAt(checker: Checker, name: Name): EmbeddedField | undefined {
  const field = enclosing(name, 'field');
  const struct = field?.parent;
  if (struct?.kind !== 'structType' || field?.names.length !== 0 || typeNameOf(field.type) !== name)
    return undefined;
  const outerName = struct.parent?.kind === 'typeSpec' ? struct.parent.name : undefined;
  const outer = selfInstance(checker.typeOf(outerName ?? struct));
  const step = stepsFrom(outer).find(each => each.field.name === name.text);
  return step && { outer, outerName, step };
}

/**
 * Returns the type that a type's name stands for, without a star and with the type arguments that follow it.
 * It is undefined for the predeclared types and others that cannot have methods of interest, such as `[]T`.
 */
export function namedTypeAt(checker: Checker, name: Name): Type | undefined {
  const written = name.parent?.kind === 'selector' && name.parent.name === name ? name.parent : name;
  if (written === name && !isScopedName(name)) return undefined;
  const entity = checker.entityOf(written);
  if (entity?.kind !== 'type' || !entity.origin) return undefined;
  const instance =
    written.parent?.kind === 'index' && written.parent.operand === written ? written.parent : written;
  const type = selfInstance(withoutPointer(checker.typeOf(instance)));
  if (type.kind === 'typeParameter')
    return typeSetOf(type.constraint.value).methods.size > 0 ? type : undefined;
  return type.kind === 'named' || type.kind === 'struct' || type.kind === 'interface' ? type : undefined;
}
