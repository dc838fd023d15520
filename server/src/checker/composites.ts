// Composite literals, whose inner literals may leave their types out, and whose keys may be fields.
import type { Composite, Expression, Name } from '../syntax/nodes';
import { isField, type Member } from '../types/embedding';
import { lookup } from '../types/lookup';
import { int } from '../types/predeclared';
import { unknown, type StructField, type Type } from '../types/type';
import type { Checker } from './checker';
import { constantInteger } from './constants';
import { structureOf } from './expressions';

export function compositeType(checker: Checker, literal: Composite): Type {
  if (literal.type) return checker.typeFrom(literal.type);
  return typeWantedInComposite(checker, literal) ?? unknown('a literal has no type');
}

/** The type that the enclosing literal wants of an element or key, if `part` is one. */
export function typeWantedInComposite(checker: Checker, part: Expression): Type | undefined {
  const keyed = part.parent?.kind === 'keyed' ? part.parent : undefined;
  const literal = (keyed ?? part).parent;
  if (literal?.kind !== 'composite' || literal.type === part) return undefined;
  const structure = literalStructure(checker, literal);
  const isKey = keyed?.key === part;
  switch (structure.kind) {
    case 'unknown':
      return structure;
    case 'array':
    case 'slice':
      return isKey ? int : structure.element;
    case 'map':
      return isKey ? structure.key : structure.element;
    case 'struct':
      if (!keyed) return structure.fields[literal.elements.indexOf(part)]?.type;
      return isKey ? undefined : fieldOfKey(checker, keyed.key)?.declared.type;
    default:
      return undefined;
  }
}

/** The field that a key of a struct literal names. Since Go 1.27 it may be a promoted one. */
export function fieldOfKey(checker: Checker, key: Expression): Member<StructField> | undefined {
  const literal = literalOfKey(key);
  if (!literal || key.kind !== 'name') return undefined;
  const structure = literalStructure(checker, literal);
  if (structure.kind !== 'struct') return undefined;
  const found = lookup(
    structure,
    { name: key.text, package: checker.viewpoint.package },
    checker.viewpoint,
    true,
  );
  return found.kind === 'found' && isField(found.member) ? found.member : undefined;
}

/** Whether a name is the `x` of `T{x: 1}` for a struct, and so refers to no variable `x` in scope. */
export function isFieldKey(checker: Checker, name: Name): boolean {
  const literal = literalOfKey(name);
  return literal !== undefined && literalStructure(checker, literal).kind === 'struct';
}

/** The length of `[...]T{a, b, 7: c}`. */
export function elementCount(checker: Checker, { elements }: Composite): number | undefined {
  let next = 0;
  let count = 0;
  for (const element of elements) {
    const index = element.kind === 'keyed' ? constantInteger(checker, element.key) : next;
    if (index === undefined) return undefined;
    next = index + 1;
    count = Math.max(count, next);
  }
  return count;
}

/** In `[]*T{{…}}` the inner literal has type `*T`, and fills a `T`. */
export function literalStructure(checker: Checker, literal: Composite): Type {
  const structure = structureOf(checker.typeOf(literal));
  return structure.kind === 'pointer' ? structureOf(structure.element) : structure;
}

function literalOfKey(key: Expression): Composite | undefined {
  const keyed = key.parent;
  return keyed?.kind === 'keyed' && keyed.key === key && keyed.parent?.kind === 'composite'
    ? keyed.parent
    : undefined;
}
