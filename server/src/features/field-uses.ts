// What a method does to one field of an outer type. The field and the method may each be promoted, so both
// are placed by their paths from that type: in `type Dog struct{ *Animal }`, `age` lies at `Animal * age`.
import type { ReceiverEffects } from '../flow/receiver-effects';
import type { Effect } from '../flow/summary';
import type { Member } from '../types/embedding';
import { holdsPointers, pathThrough, startsWith, staysInside, steps, type Path } from '../types/paths';
import type { Method, StructField } from '../types/type';

const changes = ['writes', 'writes through', 'may write', 'may write through'] as const;

/** The strongest first. A use is listed only when none before it in its row applies. */
const rankings = [
  [...changes, 'writes its copy of'],
  ['calls', 'reads', 'may read'],
] as const;

export type UseKind = (typeof rankings)[number][number];

export interface FieldUse {
  readonly kind: UseKind;
  /** Absent for an interface's method, which has no body. */
  readonly evidence: Effect | undefined;
}

/** Whether the caller may see such a use as a change. */
export function isChange(kind: UseKind): boolean {
  return changes.some(change => change === kind);
}

/** At most one way of writing and one of reading. `effects` is absent for an interface's method. */
export function usesOfField(
  field: Member<StructField>,
  method: Member<Method>,
  effects: ReceiverEffects | undefined,
): FieldUse[] {
  const place = [...pathThrough(false, field.path), field.declared.name];
  const receiver = pathThrough(false, method.path);
  if (!effects) return startsWith(receiver, place) ? [{ kind: 'calls', evidence: undefined }] : [];
  if (!startsWith(receiver, place) && !startsWith(place, receiver)) return [];

  const isPointer = method.declared.receiver === 'pointer';
  const uses: (FieldUse & { evidence: Effect })[] = [];
  const note = (list: readonly Effect[], kindOf: (reach: Reach, effect: Effect) => UseKind | false): void => {
    for (const evidence of list) {
      const reach = reachOf([...receiver, ...evidence.path], place);
      const kind = reach && kindOf(reach, evidence);
      if (kind) uses.push({ kind, evidence });
    }
  };
  const behind = holdsPointers(field.declared.type) && 'may write through';
  const write = (reach: Reach, { certain, detail }: Effect): UseKind | false => {
    const isSure = certain && detail !== 'append';
    if (reach === 'behind') return isSure ? 'writes through' : 'may write through';
    if (reach === 'anythingBehind') return behind;
    return isSure && reach === 'field' ? 'writes' : 'may write';
  };
  note(effects.writes, (reach, effect) => (isPointer ? write(reach, effect) : 'writes its copy of'));
  note(effects.sharedWrites, write);
  note(effects.unknowns, (reach, { path }) => {
    if (reach === 'behind') return 'may write through';
    const isCopied = !isPointer && staysInside(path) && reach === 'field';
    if (!isCopied) return reach === 'anythingBehind' ? behind : 'may write';
    return staysInside(receiver.slice(place.length)) ? behind : 'may write through';
  });
  note(effects.calls, reach => (reach === 'field' || reach === 'behind' ? 'calls' : 'may read'));
  note(effects.reads, reach => (reach === 'viaPointer' ? 'may read' : 'reads'));
  note(effects.unknowns, () => 'may read');
  uses.sort((a, b) => a.evidence.witness.distance - b.evidence.witness.distance);
  return rankings.flatMap(ranking =>
    ranking.flatMap(kind => uses.find(use => use.kind === kind) ?? []).slice(0, 1),
  );
}

/** How an effect's path meets a field. */
type Reach =
  /** It is the field, a part of it, or a value that contains it. */
  | 'field'
  /** It is memory that the field leads to. */
  | 'behind'
  /** It is an embedded pointer on the way to the field, or whatever may lie behind one. */
  | 'viaPointer'
  /** It is whatever may lie behind a value that contains the field. */
  | 'anythingBehind';

function reachOf(path: Path, field: Path): Reach | undefined {
  if (startsWith(path, field)) return staysInside(path.slice(field.length)) ? 'field' : 'behind';
  const isCut = path.at(-1) === steps.beyond;
  const known = isCut ? path.slice(0, -1) : path;
  if (!startsWith(field, known)) return undefined;
  if (!staysInside(field.slice(known.length))) return 'viaPointer';
  return isCut ? 'anythingBehind' : 'field';
}
