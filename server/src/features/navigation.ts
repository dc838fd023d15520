// Go to Definition and Go to Implementations, for where no gopls answers them.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { cursorAt } from '../queries/cursor';
import { definitionOf, methodNamedBy } from '../queries/definition';
import { namedTypeAt } from '../queries/denotation';
import { findImplementers, findInterfaces } from '../search/implementations';
import type { Site } from '../syntax/source-file';
import { embeddingOf } from '../types/embedding';
import type { Method, Type } from '../types/type';
import { isInterface } from '../types/type-set';

export function definitionAt(scope: FileScope, offset: number): Site | undefined {
  const cursor = cursorAt(scope, offset);
  return cursor?.node.kind === 'name' ? definitionOf(cursor.checker, cursor.node) : undefined;
}

/**
 * Finds the types that implement the interface at the cursor, or the interfaces that the type there implements.
 * On a method, it finds their methods of that name.
 */
export function implementationsAt(scope: FileScope, offset: number): Task<Site[]> | undefined {
  const cursor = cursorAt(scope, offset);
  if (cursor?.node.kind !== 'name') return undefined;
  const method = methodNamedBy(cursor.checker, cursor.node);
  const type = method?.holder ?? namedTypeAt(cursor.checker, cursor.node);
  return (
    type &&
    counterparts(scope, type.kind === 'typeParameter' ? type.constraint.value : type, method?.declared)
  );
}

function* counterparts(scope: FileScope, subject: Type, method: Method | undefined): Task<Site[]> {
  const pairings = yield* (isInterface(subject) ? findImplementers : findInterfaces)(scope, subject, 'full');
  const sites = pairings
    .filter(({ type, fit }) => (fit.kind === 'value' || fit.kind === 'pointer') && !isInterface(type))
    .flatMap(({ type, wanted }) => {
      const found = isInterface(subject) ? type : wanted;
      if (!method) return (found.kind === 'named' ? found.definition.site : undefined) ?? [];
      const resolution = embeddingOf(found).resolve(method, scope.package.fullViewpoint);
      return (resolution.kind === 'found' ? resolution.member.declared.site : undefined) ?? [];
    });
  // Types that embed one another share a method.
  return [...new Map(sites.map(site => [`${site.span.start} ${site.file.path}`, site])).values()];
}
