// Pointer methods that a library misses on a value, where the author does not seem to mean it to.
import type { Checker } from '../../checker/checker';
import type { DeclaredMethod } from '../../flow/declared-methods';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import type { ArgumentLookup } from '../../flow/reflective-calls';
import { wellKnownRole } from '../../libraries/conventions';
import { findNoCopyPart } from '../../libraries/no-copy';
import { tagValue } from '../../libraries/serialised-fields';
import { isUnusedHandler, libraries } from '../../libraries/table';
import type { Call } from '../../syntax/nodes';
import type { Member } from '../../types/embedding';
import type { Method, Named } from '../../types/type';
import { fieldsHolding, lookupsOn, lookupsThroughHelpers, type HoldingField } from './library-uses';

export type Skip = ArgumentLookup & { readonly skipped: Member<Method> };

/** At most one for each argument: the outermost. */
export function skipsAt(checker: Checker, call: Call): Skip[] {
  const lookups = lookupsThroughHelpers(checker, call);
  const skips = lookups
    .filter(
      (lookup): lookup is Skip =>
        lookup.skipped !== undefined && lookup.certain && lookup.library.use !== 'decodes',
    )
    .filter(skip => !isUnusedHandler(skip.library, checker.scope.file.text) && !hasOwnText(skip, lookups))
    .filter(skip => !avoidsRecursion(checker, skip) && !wantsRawValue(checker, skip));
  return call.arguments.flatMap(argument => skips.find(skip => skip.argument === argument) ?? []);
}

/** Text for people is as good from one of the type's methods as from another. Data and redaction are not. */
function hasOwnText({ library, argument, type, skipped }: Skip, all: readonly ArgumentLookup[]): boolean {
  if (library.use !== 'prints' && !/^(?:String|Error)$/.test(skipped.declared.name)) return false;
  return all.some(
    each => each.called && each.library === library && each.argument === argument && each.type === type,
  );
}

/** `*r` is how a type's own `String` or `MarshalJSON` gets at the default behaviour. */
function avoidsRecursion({ declaration, scope }: Checker, { type, skipped }: Skip): boolean {
  const method = scope.package.methodOf(declaration);
  const isOwn = [type, skipped.holder].some(
    each => each.kind === 'named' && each.definition.name === declaration.receiver?.typeName,
  );
  if (!isOwn || !method) return false;
  return method === skipped.declared || wellKnownRole(method) !== undefined;
}

/** A star that is written out asks for the fields, and a package's own tests print what its methods would hide. */
function wantsRawValue(
  { scope: { file, package: owner } }: Checker,
  { library, argument, route, skipped }: Skip,
): boolean {
  if (library.parts !== 'printed') return false;
  if (file.isTest && skipped.declared.package?.folder === owner.source.folder) return true;
  return route.length === 0 && argument.kind === 'unary' && argument.operator === '*';
}

/** For a pointer method that an encoder looks for: a field that holds its type where no address can be counted on. */
export function findUnaddressedField(
  checker: Checker,
  { method, type, siblings }: DeclaredMethod,
): HoldingField | undefined {
  const isForSql =
    method.name === 'Value' && siblings.some(each => each.name === 'Scan' && wellKnownRole(each));
  const tags = isForSql
    ? []
    : libraries.flatMap(
        ({ use, methods, takesAddresses, fields }) =>
          (use === 'encodes' &&
            takesAddresses !== 'always' &&
            methods.includes(method.name) &&
            fields?.tags[0]) ||
          [],
      );
  if (!isForSql && tags.length === 0) return undefined;
  const { writes, escapes } = receiverEffectsOf(checker.program, method);
  if (
    writes.length > 0 ||
    escapes.some(({ detail }) => detail === 'stored') ||
    findNoCopyPart(type, checker.viewpoint)
  )
    return undefined;

  const isSerialised = ({ field }: HoldingField): boolean =>
    isForSql || tags.some(tag => (tagValue(field, tag) ?? '-') !== '-');
  const fields = fieldsHolding(checker, type).filter(isSerialised);
  // A use in sight is either reported there, or shows that the values have addresses.
  if (
    fields.length === 0 ||
    lookupsOn(checker, type).some(
      ({ lookup }) => lookup.library.use === 'encodes' && lookup.names.includes(method.name),
    )
  )
    return undefined;
  const isUsedByPointer = ({ definition: { name } }: Named): boolean =>
    checker.scope.package.source.files.some(
      ({ text }) =>
        text.includes(name) && new RegExp(`[*&]${name}\\b`).test(text.replace(/^func \(.*?\)/gm, '')),
    );
  return fields.find(({ holder, isInMap }) => isInMap || isForSql || !isUsedByPointer(holder));
}
