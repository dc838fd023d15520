// Which of a type's methods have to do with a part of the receiver.
import { remember } from '../../base/remember';
import type { Program } from '../../checker/program';
import type { Path } from '../../types/paths';
import type { Method } from '../../types/type';
import { receiverEffectsOf } from '../receiver-effects';

/** The methods that read or write a field, by its name. */
type Users = ReadonlyMap<string, readonly Method[]>;

/** Returns, in their order, those of the siblings that read or write the outermost field on one of the paths. */
export function usersOfParts(
  program: Program,
  siblings: readonly Method[],
  paths: readonly Path[],
): readonly Method[] {
  const [field, ...others] = new Set(paths.map(([first]) => first));
  if (field === undefined || others.length > 0) return siblings;
  return (
    remember(program.derived(createUsers), siblings, () => findUsers(program, siblings)).get(field) ?? []
  );
}

function createUsers(): WeakMap<readonly Method[], Users> {
  return new WeakMap();
}

function findUsers(program: Program, methods: readonly Method[]): Users {
  const users = new Map<string, Method[]>();
  for (const method of methods) {
    const { reads, writes } = receiverEffectsOf(program, method);
    for (const field of new Set([...reads, ...writes].flatMap(({ path }) => path[0] ?? [])))
      remember(users, field, () => []).push(method);
  }
  return users;
}
