import { copiedLock } from './copied-lock';
import { lostWrite } from './lost-write';
import { mutatedCopy } from './mutated-copy';
import { nilReceiver } from './nil-receiver';
import { pointerMethodSkipped } from './pointer-method-skipped';
import { promotedMarshaler } from './promoted-marshaler';
import { recursiveStringer } from './recursive-stringer';
import type { Rule } from './rule';
import { staleMethodValue } from './stale-method-value';

/** The rules for bugs that compile, in the manual's order. */
export const bugRules: readonly Rule[] = [
  lostWrite,
  copiedLock,
  pointerMethodSkipped,
  promotedMarshaler,
  mutatedCopy,
  staleMethodValue,
  nilReceiver,
  recursiveStringer,
];
