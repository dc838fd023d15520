// The words for types, members and paths that every surface shares.
import { explicitPath } from '../queries/explicit-path';
import type { Site } from '../syntax/source-file';
import { embeddingOf, isMethod, type Member, type Step } from '../types/embedding';
import { formatType, type Qualifier } from '../types/format';
import { inValueSet, pointerHasMethods } from '../types/lookup';
import type { AmbiguousName, HiddenMethod } from '../types/method-set';
import { pointerTo, withoutPointer, type Method, type Type, type Viewpoint } from '../types/type';
import type { PackageSource } from '../workspace/model';
import type { FetchFailed } from '../workspace/unfetched';
import { code, counted, fromMessage, joined, listed, say, type Phrase } from './document';

/** Whose names the words use. A `FileScope` is one. */
export interface Reader {
  readonly qualifier: Qualifier;
  readonly viewpoint: Viewpoint;
}

const longestTypeLiteral = 40;
const longestPath = 7;

/** Where a link can lead: the shipped standard library has no files to open. */
export function sourceOf(declared: {
  readonly package: PackageSource | undefined;
  readonly site: Site | undefined;
}): Site | undefined {
  return declared.package?.origin === 'shipped' ? undefined : declared.site;
}

/** A type as Go source, with the inside of a long struct or interface literal left out. */
export function typeText(type: Type, { qualifier }: Reader): string {
  const text = formatType(type, qualifier);
  return text.length > longestTypeLiteral ? text.replace(/\{ .* \}/s, '{…}') : text;
}

export function typePhrase(type: Type, reader: Reader): Phrase {
  const base = withoutPointer(type);
  return code(typeText(type, reader), base.kind === 'named' ? sourceOf(base.definition) : undefined);
}

/** `grow`. */
export function namePhrase({ declared }: Member): Phrase {
  return code(declared.name, sourceOf(declared));
}

/** `(*shape).grow`, `shape.area` or `shape.width`: the member, on the type that declares it. */
export function memberPhrase(member: Member, reader: Reader): Phrase {
  const { declared, holder, through } = member;
  const owner = typeText(through.at(-1) ?? holder, reader);
  const needsPointer = isMethod(member) && member.declared.receiver === 'pointer';
  return code(`${needsPointer ? `(*${owner})` : owner}.${declared.name}`, sourceOf(declared));
}

/** `badge` → `*shape` → `(*shape).grow`, with each embedded type as its field declares it. */
export function pathPhrase(type: Type, member: Member, reader: Reader): Phrase {
  const types = [type, ...member.path.map(step => step.field.type), ...member.through.slice(0, -1)];
  const stops = types.map(stop => typePhrase(stop, reader));
  if (stops.length > longestPath) stops.splice(3, stops.length - 5, say`${stops.length - 5} more`);
  return joined([...stops, memberPhrase(member, reader)], ' → ');
}

/** "promoted from `shape`" or "declared in `io.Reader`". Nothing for a type's own member. */
export function originPhrase({ path, holder, through }: Member, reader: Reader): Phrase | undefined {
  if (path.length > 0) return say`promoted from ${typePhrase(holder, reader)}`;
  const declaring = through.at(-1);
  return declaring && say`declared in ${typePhrase(declaring, reader)}`;
}

/** "in the method set of `*badge`, not of `badge`". `type` has no star. */
export function methodSetPhrase(type: Type, member: Member<Method>, reader: Reader): Phrase {
  const [value, pointer] = [typePhrase(type, reader), typePhrase(pointerTo(type), reader)];
  if (!pointerHasMethods(type)) return say`in the method set of ${value}`;
  return inValueSet(member)
    ? say`in the method sets of ${value} and ${pointer}`
    : say`in the method set of ${pointer}, not of ${value}`;
}

/** `.shape.base`: the embedded fields of a path, as selectors. */
export function selectorsOf(path: readonly Step[]): string {
  return path.map(step => `.${step.field.name}`).join('');
}

/** `shape.base.id`: the member, after the embedded fields that lead to it. */
export function pathText({ path, declared }: Member): string {
  return [...path.map(step => step.field.name), declared.name].join('.');
}

/** `n.badge`: the last embedded pointer on the path, if there is one. */
export function lastPointerText(operand: string, path: readonly Step[]): string | undefined {
  const length = path.findLastIndex(step => step.via === 'pointer') + 1;
  return length > 0 ? operand + selectorsOf(path.slice(0, length)) : undefined;
}

/** `t.shape.area()`, which gets past whatever hides or rivals the member, if the reader may write one. */
export function reachText(operand: string, type: Type, member: Member, reader: Reader): string | undefined {
  const path = explicitPath(type, member, reader.viewpoint);
  const signature = isMethod(member) ? member.declared.signature.value : undefined;
  const call = signature?.kind === 'signature' && signature.parameters.length === 0 ? '()' : '(…)';
  return path && `${operand}${selectorsOf(path)}.${member.declared.name}${signature ? call : ''}`;
}

/** "`a.Close` and `b.Close`". They go by their paths, since one declaration can be its own rival. */
export function rivalsPhrase(rivals: readonly Member[], count = rivals.length): Phrase {
  const shown = rivals
    .slice(0, count > 4 ? 3 : 4)
    .map(rival => code(pathText(rival), sourceOf(rival.declared)));
  return listed(count > shown.length ? [...shown, say`${count - shown.length} more`] : shown);
}

/** "`a.Close` and `b.Close` collide at depth 1". */
export function ambiguityPhrase({ rivals, count }: Pick<AmbiguousName, 'rivals' | 'count'>): Phrase {
  return say`${rivalsPhrase(rivals, count)} collide at depth ${rivals[0]?.path.length ?? 0}`;
}

/** "hidden by `badge.area`", "hidden by the field `badge.name`". */
export function hiddenByPhrase({ by }: Pick<HiddenMethod, 'by'>, reader: Reader): Phrase {
  const [winner] = by;
  if (!winner || by.length > 1) return say`hidden by the ambiguous ${rivalsPhrase(by)}`;
  return say`hidden by ${isMethod(winner) ? '' : 'the field '}${memberPhrase(winner, reader)}`;
}

/** What the member hides in `type`, and how `operand` still reaches it. Nothing if it hides nothing. */
export function hidingSentences(
  operand: string,
  type: Type,
  member: Member,
  reader: Reader,
): Phrase | undefined {
  const hidden = embeddingOf(type).hidden(member.declared, reader.viewpoint);
  const [nearest] = hidden;
  if (!nearest) return undefined;
  const names = hidden.map(each => say`${isMethod(each) ? '' : 'the field '}${memberPhrase(each, reader)}`);
  const reach = reachText(operand, type, nearest, reader);
  const which = hidden.length > 1 ? '; the first is still there as' : ', which is still there as';
  const hides = say`It hides ${listed(names, 3)}${reach ? say`${which} ${code(reach)}` : ''}.`;
  // Only the method of a type that embeds the other looks like an override.
  const embedsIt = member.path.every((step, depth) => step.field.name === nearest.path[depth]?.field.name);
  if (!isMethod(member) || !isMethod(nearest) || !embedsIt) return hides;
  return say`${hides} When the embedded ${typePhrase(nearest.holder, reader)} calls its own ${namePhrase(nearest)}, it never gets this override.`;
}

/** Why a method set may have more than is shown. Nothing if it is complete. */
export function incompleteSentence(reasons: readonly string[]): Phrase | undefined {
  const [first, ...others] = reasons;
  if (first === undefined) return undefined;
  const rest = others.length > 0 ? ` (and ${counted(others.length, 'other gap')})` : '';
  return say`There may be more, because ${fromMessage(first)}${rest}.`;
}

export function failedReadSentence({ message }: FetchFailed): Phrase {
  return say`Go Method Lens cannot tell all about this: ${message} It will try again.`;
}
