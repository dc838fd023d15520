// The types that embed a method's type, and declare a method of the same name.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { receiverTypeOf } from '../queries/cursor';
import { embeddingOf, type Member } from '../types/embedding';
import type { Method } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { workspaceAround } from './type-catalogue';

/**
 * Returns the overrides of a method that one package declares. Only a type that has a method of that name is
 * resolved.
 */
export function overridesIn(source: PackageSource, method: Method, reader: FileScope): Member<Method>[] {
  const owner = reader.package.program.packageOf(source);
  const files =
    reader.file.isTest && source === reader.package.source
      ? [...source.files, ...source.testFiles]
      : source.files;
  return files
    .flatMap(file => (file.text.includes(method.name) ? file.declarations : []))
    .flatMap(declaration => {
      const declared = declaration.names[0]?.text === method.name ? owner.methodOf(declaration) : undefined;
      const scope = owner.scopeOf(declaration.file);
      const holder =
        declared && declared !== method ? receiverTypeOf(scope.headerChecker(declaration)) : undefined;
      const hides =
        holder &&
        embeddingOf(holder)
          .hidden(method, scope.viewpoint)
          .some(each => each.declared === method);
      return declared && holder && hides ? { declared, holder, path: [], through: [] } : [];
    });
}

/** Finds the overrides of a method in the rest of the workspace. */
export function* findOverrides(reader: FileScope, method: Method): Task<Member<Method>[]> {
  const found: Member<Method>[] = [];
  for (const source of yield* workspaceAround(reader.package, 'withoutTests')) {
    if (source !== reader.package.source) found.push(...overridesIn(source, method, reader));
    yield { message: `Searching ${source.importPath}` };
  }
  return found;
}
