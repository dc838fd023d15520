// Where the name under a cursor is declared.
import type { Checker } from '../checker/checker';
import { fieldOfKey, isFieldKey } from '../checker/composites';
import { methodUseOf } from '../checker/selections';
import type { Name } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { selfInstance } from '../types/substitution';
import type { Method, Type } from '../types/type';
import { typeSetOf } from '../types/type-set';
import { isScopedName, receiverTypeOf } from './cursor';

export interface HeldMethod {
  readonly declared: Method;
  /** The type that has the method itself, without a star. */
  readonly holder: Type;
}

export function definitionOf(checker: Checker, name: Name): Site | undefined {
  const { parent } = name;
  const method = methodNamedBy(checker, name);
  if (method) return method.declared.site;
  if (isFieldKey(checker, name)) return fieldOfKey(checker, name)?.declared.site;
  const selector = parent?.kind === 'selector' && parent.name === name ? parent : undefined;
  const lookup = selector && checker.selectionOf(selector)?.lookup;
  if (lookup) return lookup.kind === 'found' ? lookup.member.declared.site : undefined;
  const entity = selector || isScopedName(name) ? checker.entityOf(selector ?? name) : undefined;
  return entity && 'origin' in entity ? entity.origin?.site : undefined;
}

/** Returns the method that a name selects or declares. */
export function methodNamedBy(checker: Checker, name: Name): HeldMethod | undefined {
  const { parent } = name;
  if (parent?.kind === 'selector')
    return parent.name === name ? methodUseOf(checker, parent)?.member : undefined;
  if (parent?.kind === 'functionHeader' && parent.name === name) {
    const [declared, holder] = [checker.scope.package.methodOf(checker.declaration), receiverTypeOf(checker)];
    return declared && holder && { declared, holder };
  }
  const list = parent?.kind === 'field' && parent.type !== name ? parent.parent : undefined;
  if (list?.kind !== 'interfaceType') return undefined;
  const holder = selfInstance(checker.typeOf(list.parent?.kind === 'typeSpec' ? list.parent.name : list));
  const found = [...typeSetOf(holder).methods.values()].find(({ method }) => method.name === name.text);
  return found && { declared: found.method, holder };
}
