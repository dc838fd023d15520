import type { FileScope } from '../checker/file-scope';
import { typeAt, typeNamed } from '../features/type-choice';
import type { Type } from '../types/type';
import type { TypeQuery } from './protocol';
import type { Session } from './session';

/** Puts a question about the type that a query means. Undefined when it means none. */
export function askAboutType<Answer>(
  { documents, lens }: Session,
  { uri, name, position }: TypeQuery,
  question: (scope: FileScope, type: Type) => Answer,
): Answer | undefined {
  return lens.ask('describing a type', documents.pathOf(uri), scope => {
    const type =
      name === undefined
        ? position && typeAt(scope, documents.offsetAt(scope.file, position))
        : typeNamed(scope, name);
    return type && question(scope, type);
  });
}
