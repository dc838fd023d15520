// Fields that a mutex behind a pointer guards. A value receiver copies them before its method can lock.
import type { Checker } from '../../checker/checker';
import { reaches } from '../../flow/order';
import { ownReceiverEffects, receiverEffectsOf } from '../../flow/receiver-effects';
import { siteOfWitness } from '../../flow/summary';
import type { Site } from '../../syntax/source-file';
import { overlap, ownPart, type Path } from '../../types/paths';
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
  const { locks, reads: allReads } = ownReceiverEffects(checker);
  const [locking] = locks;
  if (!locking) return undefined;

  const lock = ownPart(locking.path);
  const follows = reaches(checker, locking.node);
  const reads = allReads.filter(({ node }) => follows(node));

  for (const writer of type.definition.methods(checker.viewpoint).values()) {
    const writes = writer.receiver === 'pointer' ? receiverEffectsOf(program, writer).writes : [];
    // A method that sets the mutex itself prepares the value, before anything shares it.
    if (writes.some(({ path }) => overlap(path, lock))) continue;
    for (const write of writes) {
      const read = reads.find(({ path }) => overlap(path, write.path));
      const site = read && siteOfWitness(write.witness);
      if (site) return { lock, field: write.path, read: checker.siteOf(read.node), writer, write: site };
    }
  }
  return undefined;
}
