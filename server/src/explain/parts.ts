// Names for the parts of a receiver that a method touches, in the reader's own words.
import { siteOfWitness, type Effect } from '../flow/summary';
import { isAccessible } from '../queries/explicit-path';
import { fieldNamed } from '../types/fields';
import { ownPart, pathKey, staysInside, steps, typeAtPath, type Path } from '../types/paths';
import { underlying } from '../types/substitution';
import type { Type, Viewpoint } from '../types/type';
import { code, listed, say, type Phrase } from './document';

/** The value that a method works on. */
export interface ReceiverNames {
  /** Without a star. */
  readonly type: Type;
  /** What its fields are selected on: the `a` of `a.balance`. */
  readonly holder: string;
  /** A shorter holder for a field that promotion lets the reader select there: `d` for `d.Animal.age`. */
  readonly holderOf?: (field: string) => string;
  /** The whole of it, such as "what `p` points to". */
  readonly whole: Phrase;
  readonly viewpoint: Viewpoint;
}

const mostNamed = 4;

/** "`a.n`, the entries of `a.m` and 2 more", in the order of the fields. Each is linked to its evidence. */
export function partsPhrase(effects: readonly Effect[], names: ReceiverNames): Phrase {
  const parts = distinctParts(effects, names);
  const under = underlying(names.type);
  const isStruct = under.kind === 'struct';
  const showsFields = isStruct && under.fields.some(field => isAccessible(field, names.viewpoint));
  const whole = parts.find(({ fields, isBehind }) => fields.length === 0 && !isBehind);
  const named = parts.filter(({ fields }) => fields.length > 0 || !isStruct);
  if (whole && whole.effect.path.length === 0) return showsFields ? say`all of ${names.whole}` : names.whole;
  if (whole && named.length === 0) return names.whole;
  if (named.length === 0) return say`data that ${code(names.holder)} points to`;
  const phrases = named.map(part => phraseOf(part, names));
  return listed(named.length < parts.length ? [...phrases, say`private fields`] : phrases, mostNamed);
}

/** `a.mu` for a path, as far as the reader may write it. It is the receiver's own name where not even the first field is theirs. */
export function selectorText(path: Path, names: ReceiverNames): string {
  return selection(visibleFields(path, names), names);
}

/** Whether `selectorText` names that very part. */
export function isNameable(path: Path, names: ReceiverNames): boolean {
  const fields = path.filter((step, index) => step !== steps.pointee || index === path.length - 1);
  return visibleFields(path, names).length === fields.length;
}

/** What tells parts apart in a sentence: the field, and for an embedded one the field inside it. */
export function partKey({ path }: Effect, names: ReceiverNames): string {
  return pathKey(shownFields(path, names));
}

interface Part {
  readonly fields: Path;
  /** It is memory that the fields lead to, and not the fields themselves. */
  readonly isBehind: boolean;
  readonly effect: Effect;
}

/** A field that is assigned is not named again for what lies behind it. */
function distinctParts(effects: readonly Effect[], names: ReceiverNames): Part[] {
  const parts = new Map<string, Part>();
  const ownFirst = effects.toSorted(
    (a, b) =>
      Number(staysInside(b.path)) - Number(staysInside(a.path)) ||
      a.witness.distance - b.witness.distance ||
      a.path.length - b.path.length,
  );
  for (const effect of ownFirst) {
    const isBehind = !staysInside(effect.path);
    const key = partKey(effect, names);
    const fields = isBehind ? visibleFields(ownPart(effect.path), names) : shownFields(effect.path, names);
    if (!parts.has(key)) parts.set(key, { fields, isBehind, effect });
  }
  const under = underlying(names.type);
  const order = ({ fields }: Part): number =>
    under.kind === 'struct' ? under.fields.findIndex(({ name }) => name === fields[0]) : 0;
  return [...parts.values()].sort((a, b) => order(a) - order(b));
}

function phraseOf({ fields, isBehind, effect }: Part, names: ReceiverNames): Phrase {
  const name = code(selection(fields, names), siteOfWitness(effect.witness));
  if (!isBehind) return name;
  const { kind } = underlying(typeAtPath(names.type, fields));
  if (kind === 'slice' || kind === 'array') return say`the elements of ${name}`;
  if (kind === 'map') return say`the entries of ${name}`;
  if (kind === 'channel') return say`the channel ${name}`;
  return kind === 'interface' ? say`what ${name} holds` : say`what ${name} points to`;
}

function selection(fields: Path, { holder, holderOf }: ReceiverNames): string {
  const [first] = fields;
  return [first !== undefined && holderOf ? holderOf(first) : holder, ...fields].join('.');
}

function shownFields(path: Path, names: ReceiverNames): Path {
  const visible = visibleFields(ownPart(path), names);
  const isEmbedded = (depth: number): boolean => {
    const under = underlying(typeAtPath(names.type, visible.slice(0, depth)));
    return (
      under.kind === 'struct' &&
      under.fields.some(({ name, embedded }) => embedded && name === visible[depth])
    );
  };
  const plain = visible.findIndex((_, depth) => !isEmbedded(depth));
  return plain < 0 ? visible : visible.slice(0, plain + 1);
}

/** The fields that a path starts with, through pointers, up to the first that is another package's own. */
function visibleFields(path: Path, { type, viewpoint }: ReceiverNames): string[] {
  const fields: string[] = [];
  let part = underlying(type);
  for (const step of path) {
    const field = part.kind === 'struct' ? fieldNamed(part.fields, step) : undefined;
    if (part.kind === 'pointer' && step === steps.pointee) part = underlying(part.element);
    else if (field && isAccessible(field, viewpoint)) part = underlying(field.type);
    else break;
    if (field) fields.push(field.name);
  }
  return fields;
}
