// A method's declaration, seen beside the other methods of its type.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { receiverTypeOf } from '../queries/cursor';
import type { Field, FunctionHeader } from '../syntax/nodes';
import type { Definition, Method, Named } from '../types/type';
import { receiverEffectsOf, receiverOnNil } from './receiver-effects';

export interface DeclaredMethod {
  readonly method: Method;
  readonly header: FunctionHeader;
  readonly receiver: Field;
  readonly type: Named;
  /** All the type's methods that the file can see, this one too. They share one array, which can key a cache. */
  readonly siblings: readonly Method[];
}

/** Undefined unless the checker's declaration is a method of one of its package's types. */
export function declaredMethodOf(checker: Checker): DeclaredMethod | undefined {
  const { scope, declaration, viewpoint } = checker;
  const method = scope.package.methodOf(declaration);
  const type = method && receiverTypeOf(checker);
  const { header } = declaration;
  if (!type || header.kind !== 'functionHeader' || !header.receiver) return undefined;
  const lists = checker.program.derived(createLists)[scope.file.isTest ? 'withTests' : 'withoutTests'];
  const siblings = remember(lists, type.definition, each => scope.package.declaredMethods(each, viewpoint));
  return { method, header, receiver: header.receiver, type, siblings };
}

/** A generator would undo any change to the others. */
export function isHandWritten({ site }: Method): boolean {
  return site !== undefined && !site.file.isGenerated;
}

/** A pointer method that could not, as far as we can tell, do its work on a copy. */
export function reliesOnPointer(program: Program, method: Method): boolean {
  const { writes, escapes, reassignments } = receiverEffectsOf(program, method);
  return writes.length + escapes.length + reassignments.length > 0 || receiverOnNil(program, method).checks;
}

function createLists(): Record<'withTests' | 'withoutTests', Map<Definition, Method[]>> {
  return { withTests: new Map(), withoutTests: new Map() };
}
