// The type of a variable, from the syntax that declares it.
import type { Clause, Expression, Name, TypeSwitch } from '../syntax/nodes';
import { bool, defaultType, int, rune } from '../types/predeclared';
import { sliceOf, unknown, type Type } from '../types/type';
import { underlyingTypes } from '../types/type-set';
import type { Checker } from './checker';
import { structureOf } from './expressions';

const mismatch = unknown('its declaration has more names than values');

export function variableType(checker: Checker, name: Name, clause: Clause | undefined): Type {
  const { parent } = name;
  switch (parent?.kind) {
    case 'field': {
      const type = checker.typeFrom(parent.type);
      return parent.variadic ? sliceOf(type) : type;
    }
    case 'valueSpec':
      if (parent.type) return checker.typeFrom(parent.type);
      return defaultType(assignedType(checker, parent.values, parent.names.indexOf(name)));
    case 'assignment':
      return defaultType(assignedType(checker, parent.right, parent.left.indexOf(name)));
    case 'range':
      return iterationType(checker.typeOf(parent.subject), parent.left.indexOf(name));
    case 'typeSwitch':
      return clauseType(checker, parent, clause);
    default:
      return mismatch;
  }
}

/** The type of what the target at `index` receives, in `a, b = 1, 2`, `a, b = f()` or `v, ok = m[k]`. */
export function assignedType(checker: Checker, values: readonly Expression[], index: number): Type {
  const value = values.length === 1 ? values[0] : values[index];
  if (!value) return mismatch;
  const type = checker.typeOf(value);
  if (type.kind === 'tuple') return type.elements[index]?.type ?? mismatch;
  if (values.length > 1 || index === 0 || type.kind === 'unknown') return type;
  return index === 1 && value.kind !== 'call' ? bool : mismatch;
}

/** The type of the first or second variable that ranges over a `subject`. */
export function iterationType(subject: Type, index: number): Type {
  const structure = structureOf(subject);
  const container = structure.kind === 'pointer' ? structureOf(structure.element) : structure;
  const pick = (...types: (Type | undefined)[]): Type => types[index] ?? mismatch;
  switch (container.kind) {
    case 'unknown':
      return container;
    case 'basic':
      return container.category === 'string' ? pick(int, rune) : pick(defaultType(subject));
    case 'array':
    case 'slice':
      return pick(int, container.element);
    case 'map':
      return pick(container.key, container.element);
    case 'channel':
      return pick(container.element);
    case 'signature': {
      const [yielder] = container.parameters.flatMap(parameter => underlyingTypes(parameter.type));
      if (yielder?.kind === 'unknown') return yielder;
      return (yielder?.kind === 'signature' ? yielder.parameters[index]?.type : undefined) ?? mismatch;
    }
    default:
      return unknown('this value cannot be ranged over');
  }
}

/** Only a clause with exactly one type narrows the variable. */
function clauseType(checker: Checker, { subject }: TypeSwitch, clause: Clause | undefined): Type {
  const [only, another] = clause?.cases ?? [];
  const narrows = only && !another && checker.operandOf(only).mode !== 'constant';
  return narrows ? checker.typeFrom(only) : checker.typeOf(subject);
}
