// Pointer methods that a library misses on a value, where the author does not seem to mean it to.
import type { Checker } from '../../checker/checker';
import {
  mayBeReflective,
  reflectiveUsesAt,
  runTimeLookupsAt,
  type ArgumentLookup,
} from '../../flow/reflective-calls';
import { wellKnownRole } from '../../libraries/conventions';
import { fmt, slogJsonHandler, slogTextHandler } from '../../libraries/table';
import type { Call } from '../../syntax/nodes';
import type { Member } from '../../types/embedding';
import type { Method } from '../../types/type';

export type Skip = ArgumentLookup & { readonly skipped: Member<Method> };

/** At most one for each argument: the outermost. */
export function skipsAt(checker: Checker, call: Call): Skip[] {
  const lookups = mayBeReflective(call) ? runTimeLookupsAt(checker, call) : [];
  const skips = lookups
    .filter(
      (lookup): lookup is Skip =>
        lookup.skipped !== undefined && lookup.certain && lookup.library.use !== 'decodes',
    )
    .filter(skip => !isForUnusedHandler(checker, skip) && !hasOwnText(skip, lookups))
    .filter(skip => !avoidsRecursion(checker, skip) && !wantsRawValue(checker, call, skip));
  return call.arguments.flatMap(argument => skips.find(skip => skip.argument === argument) ?? []);
}

/** slog's default handler prints as the text one does. */
function isForUnusedHandler({ scope }: Checker, { library }: Skip): boolean {
  return library === (scope.file.text.includes('NewJSONHandler') ? slogTextHandler : slogJsonHandler);
}

/** Text for people is as good from one of the type's methods as from another. Data and redaction are not. */
function hasOwnText({ library, argument, type }: Skip, all: readonly ArgumentLookup[]): boolean {
  if (library !== fmt && library !== slogTextHandler) return false;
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
  return isOwn && method !== undefined && wellKnownRole(method) !== undefined;
}

/** `%+v` with `*p` asks for the fields, and a package's own tests print what its methods would hide. */
function wantsRawValue(checker: Checker, call: Call, { library, argument, route, skipped }: Skip): boolean {
  const { file, package: owner } = checker.scope;
  if (library === fmt && file.isTest && skipped.declared.package?.folder === owner.source.folder) return true;
  if (route.length > 0 || argument.kind !== 'unary' || argument.operator !== '*') return false;
  return reflectiveUsesAt(checker, call).some(each => each.argument === argument && each.verb?.plus);
}
