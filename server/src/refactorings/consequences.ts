// What a plan can lead to, by kind. The kind decides the weight, and the order in which a reviewer reads.
import type { Site } from '../syntax/source-file';

export interface Consequence {
  readonly kind: ConsequenceKind;
  readonly site: Site;
  /** Plain text, with code between backticks. */
  readonly message: string;
}

/** A `note` tells what the plan left alone or did on the side, and does not affect the verdict. */
export type Weight = 'blocked' | 'risky' | 'note';

/** The worst comes first. The names are released: `receivers --format json` prints them. */
const kinds = {
  cannotCompile: ['blocked', 'The code would not compile'],
  unreadable: ['blocked', 'Some code cannot be read'],
  unresolved: ['blocked', 'Some code cannot be resolved'],
  notEditable: ['blocked', 'Some code is generated or belongs to a dependency'],
  lostWrite: ['risky', 'A change would be lost'],
  copiedLock: ['risky', 'A lock would be copied'],
  nilPointer: ['risky', 'A nil pointer would behave differently'],
  runTimeMethod: ['risky', 'Code that looks for a method at run time would get another answer'],
  otherMethod: ['risky', 'Another method would run'],
  identity: ['risky', 'Addresses would be compared instead of values'],
  dynamicType: ['risky', 'An interface would hold another type'],
  leakedWrite: ['risky', 'A change to a copy would reach the original'],
  sharedValue: ['risky', 'A value would be shared instead of copied'],
  escapedAddress: ['risky', 'Other code would get a different address'],
  interference: ['risky', 'The value may change while the method runs'],
  evaluationTime: ['risky', 'A value would be read at another time'],
  callStack: ['risky', 'The call stack would change'],
  callersMustFollow: ['risky', 'Other code must be changed by hand'],
  stillCopy: ['risky', 'A caller has only a copy, so its change is still lost'],
  likelyCure: ['risky', 'A change that seems meant for the caller will reach it'],
  cure: ['risky', 'A change that was lost will reach the caller'],
  exportedApi: ['risky', 'Code outside this workspace may need a change'],
  methodFound: ['note', 'A library will now find the method'],
  keptReceiver: ['note', 'Some methods keep their receiver'],
  changedResult: ['note', 'A function will return a pointer'],
  size: ['note', 'Calls would copy a large value'],
} as const satisfies Record<string, readonly [Weight, string]>;

export type ConsequenceKind = keyof typeof kinds;

export interface ConsequenceGroup {
  readonly kind: ConsequenceKind;
  readonly weight: Weight;
  readonly heading: string;
  readonly consequences: readonly Consequence[];
}

export function weightOf({ kind }: Pick<Consequence, 'kind'>): Weight {
  return kinds[kind][0];
}

/** The worst kind comes first, and no group is empty. */
export function groupByKind(all: readonly Consequence[]): ConsequenceGroup[] {
  return (Object.keys(kinds) as ConsequenceKind[]).flatMap(kind => {
    const [weight, heading] = kinds[kind];
    const consequences = all.filter(each => each.kind === kind);
    return consequences.length > 0 ? { kind, weight, heading, consequences } : [];
  });
}
