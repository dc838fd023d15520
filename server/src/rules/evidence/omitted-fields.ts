// Literals that leave out an embedded pointer, and go to an encoder that calls a method promoted through it.
import type { Checker } from '../../checker/checker';
import { panicsOnNil } from '../../flow/nil-behaviour';
import { receiverOnNil } from '../../flow/receiver-effects';
import type { Expression } from '../../syntax/nodes';
import { fieldNamed } from '../../types/fields';
import { staysInside, type Path } from '../../types/paths';
import { underlying } from '../../types/substitution';
import type { Type } from '../../types/type';
import { lookupsThroughHelpers } from './library-uses';
import type { UnsetCall } from './unset-fields';

export function encodingsThroughOmittedFields(checker: Checker): UnsetCall[] {
  return checker
    .nodes('call')
    .filter(call => call.arguments.some(({ kind }) => kind === 'composite'))
    .flatMap(call => lookupsThroughHelpers(checker, call))
    .flatMap(({ argument, called, certain, held, library, path }) => {
      const step = called?.path.at(-1);
      const isReached = certain && library.use === 'encodes' && held.kind !== 'pointer' && staysInside(path);
      if (!isReached || !called || step?.via !== 'pointer') return [];
      const method = called.declared;
      const fields = [...path, ...called.path.map(({ field }) => field.name)];
      const panics =
        isOmitted(checker, argument, fields) &&
        !mayBeLeftOut(checker.typeOf(argument), path) &&
        (method.receiver === 'value' || panicsOnNil(receiverOnNil(checker.program, method)));
      return panics ? { node: argument, field: step.field, method } : [];
    });
}

function isOmitted(checker: Checker, value: Expression, [name, ...rest]: Path): boolean {
  if (value.kind !== 'composite' || name === undefined) return false;
  return value.elements.every(
    element =>
      element.kind === 'keyed' &&
      (checker.textOf(element.key) === name
        ? isOmitted(checker, element.value, rest)
        : !rest.includes(checker.textOf(element.key))),
  );
}

/** With `omitzero`, and in some formats with `omitempty`, an encoder passes over a zero struct. */
function mayBeLeftOut(type: Type, [name, ...rest]: Path): boolean {
  if (name === undefined) return false;
  const struct = underlying(type);
  const field = struct.kind === 'struct' ? fieldNamed(struct.fields, name) : undefined;
  return !field || field.tag.includes(',omit') || mayBeLeftOut(field.type, rest);
}
