// Whether it matters that a value is printed as its fields, and not by its `String`.
import type { Program } from '../../checker/program';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { wellKnownRole } from '../../libraries/conventions';
import { underlying } from '../../types/substitution';
import type { Method, Type } from '../../types/type';

const secretName = /pass(?:w|phrase|$)|pwd|secret|token|credential|(?:api|private|access)_?key/i;
const maximumDepth = 4;

/** True for a `String` or the like that is there to keep the value out of print. */
export function guardsSecret(program: Program, method: Method): boolean {
  const checker = wellKnownRole(method) === 'formatter' ? program.checkerAt(method) : undefined;
  const hides = /\*\*\*|xxx|redact|mask|secret|hidden|sensitive/i;
  return (
    checker !== undefined &&
    method.name !== 'Error' &&
    (hides.test(checker.textOf(checker.declaration)) || receiverEffectsOf(program, method).reads.length === 0)
  );
}

/** True when fmt's own text for a struct, such as `{web-1 200 true}`, has no address, list of bytes or secret in it. */
export function printsLegibly(type: Type): boolean {
  return underlying(type).kind === 'struct' && isLegible(type, 0);
}

function isLegible(type: Type, depth: number): boolean {
  const under = underlying(type);
  if (depth > maximumDepth || (type.kind === 'named' && type.definition.package?.importPath === 'time'))
    return true;
  switch (under.kind) {
    case 'struct':
      return under.fields.every(field => !secretName.test(field.name) && isLegible(field.type, depth + 1));
    case 'slice':
    case 'array':
      return !isByte(under.element) && isLegible(under.element, depth + 1);
    case 'map':
      return isLegible(under.element, depth + 1);
    default:
      return under.kind === 'basic' || under.kind === 'interface';
  }
}

function isByte(type: Type): boolean {
  const under = underlying(type);
  return under.kind === 'basic' && under.identity === 'uint8';
}
