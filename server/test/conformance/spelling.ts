// Our types and members in the referee's words. referee/spell.go is the twin of this file.
import { isExported } from '../../src/syntax/tokens';
import type { Member } from '../../src/types/embedding';
import type { MemberName } from '../../src/types/identity';
import type { Parameter, Type } from '../../src/types/type';
import { typeSetOf } from '../../src/types/type-set';

/** Marks what we could not resolve. No Go source holds this character outside strings and comments. */
export const unknownMark = '¿';

export function spell(type: Type): string {
  switch (type.kind) {
    case 'basic':
      return type.identity;
    case 'typeParameter':
      return type.name;
    case 'named': {
      const { name, package: owner } = type.definition;
      const list = type.typeArguments.map(spell).join(', ');
      return `${owner ? `${owner.name}.` : ''}${name}${list && `[${list}]`}`;
    }
    case 'pointer':
      return `*${spell(type.element)}`;
    case 'slice':
      return `[]${spell(type.element)}`;
    case 'array':
      return `[${type.length.value ?? unknownMark}]${spell(type.element)}`;
    case 'map':
      return `map[${spell(type.key)}]${spell(type.element)}`;
    case 'channel':
      return `chan(${type.direction}) ${spell(type.element)}`;
    case 'signature':
      return `func${spellList(type.parameters)}${type.variadic ? '...' : ''}${spellList(type.results)}`;
    case 'tuple':
      return spellList(type.elements);
    case 'struct': {
      const fields = type.fields.map(
        field => `${field.embedded ? 'embedded ' : ''}${field.name} ${spell(field.type)}`,
      );
      return `struct{${fields.join('; ')}}`;
    }
    case 'interface': {
      const { methods, unknown } = typeSetOf(type);
      const names = [...methods.values()].map(({ method }) => method.name);
      return unknown ? spell(unknown) : `interface{${sortedAsBytes(names).join('; ')}}`;
    }
    case 'union':
      return 'union';
    case 'unknown':
      return `${unknownMark}${type.reason}`;
  }
}

/** `pointer shape.grow@main` or `field shape.Size`. */
export function spellMember({ declared, path }: Member): string {
  const kind = declared.kind === 'method' ? declared.receiver : 'field';
  return `${kind} ${[...path.map(step => step.field.name), memberName(declared)].join('.')}`;
}

export function memberName({ name, package: owner }: MemberName): string {
  return isExported(name) ? name : `${name}@${owner?.name ?? ''}`;
}

export function sortedAsBytes(texts: readonly string[]): string[] {
  return texts.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

function spellList(parameters: readonly Parameter[]): string {
  return `(${parameters.map(({ type }) => spell(type)).join(', ')})`;
}
