// Fields that a mutex behind a pointer guards. A value receiver copies them before its method can lock.
import type { Checker } from '../../checker/checker';
import { accessesOf, overlap, type Access, type Path } from '../../flow/accesses';
import { effectsOfAccess, receiverEffectsOf } from '../../flow/receiver-effects';
import type { Site } from '../../syntax/source-file';
import { callOf } from '../../syntax/traverse';
import type { Method, Named } from '../../types/type';

export interface EarlyCopy {
  /** The field that points to the mutex. */
  readonly lock: Path;
  readonly field: Path;
  readonly read: Site;
  readonly writer: Method;
  readonly write: Site;
}

/** For a value method of `type`: a field that it reads after locking, and that a pointer method writes. */
export function findEarlyCopy(checker: Checker, type: Named): EarlyCopy | undefined {
  const { receiver, program } = checker;
  if (!receiver || !checker.nodes('selector').some(({ name }) => /^R?Lock$/.test(name.text)))
    return undefined;
  const accesses = accessesOf(checker, receiver);
  const locking = accesses.find(locksMutex);
  if (!locking) return undefined;
  const lock = locking.path.includes('*') ? locking.path.slice(0, locking.path.indexOf('*')) : locking.path;
  const reads = accesses
    .filter(({ root }) => root.start > locking.root.start)
    .flatMap(access => effectsOfAccess(checker, access).reads);

  for (const writer of type.definition.methods(checker.viewpoint).values()) {
    const writes = writer.receiver === 'pointer' ? receiverEffectsOf(program, writer).writes : [];
    // A method that sets the mutex itself prepares the value, before anything shares it.
    if (writes.some(({ path }) => overlap(path, lock))) continue;
    for (const write of writes) {
      const read = reads.find(({ path }) => overlap(path, write.path));
      if (read) return { lock, field: write.path, read: read.site, writer, write: write.site };
    }
  }
  return undefined;
}

function locksMutex({ method, expression }: Access): boolean {
  const declared = method?.member.declared;
  return (
    declared?.package?.importPath === 'sync' &&
    /^R?Lock$/.test(declared.name) &&
    callOf(expression) !== undefined
  );
}
