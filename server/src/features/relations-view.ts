// The panel's list of a type's interfaces, or of an interface's implementers.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { counted, fromMessage, say, type Phrase } from '../explain/document';
import { typePhrase } from '../explain/phrases';
import { faultPhrase } from '../explain/verdicts';
import { fullNameOf } from '../queries/declared-types';
import { findImplementers, findInterfaces } from '../search/implementations';
import { wellKnownInterfaces } from '../search/type-catalogue';
import { isExported } from '../syntax/tokens';
import { isUninstantiated, lacksMethod, type Pairing } from '../types/fit';
import { selfInstance } from '../types/substitution';
import { pointerTo, type Named, type Type } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import type { RelationGroup, RelationRow, RelationsView } from './view-model';
import { ViewWriter, type Linked } from './view-writer';

/** `type` has no star. */
export function* relationsView(scope: FileScope, type: Type): Task<Linked<RelationsView>> {
  const writer = new ViewWriter(scope);
  const side = isInterface(type) ? 'type' : 'wanted';
  const search = side === 'type' ? findImplementers : findInterfaces;
  const pairings = byRelevance(yield* search(scope, type, 'full'), side, scope);
  const groups = titlesOf(side, type, scope).map(([kind, title]): RelationGroup => {
    const members = pairings.filter(pairing => groupOf(pairing) === kind);
    const rows = members.flatMap(pairing => relationRow(pairing, side, type, writer) ?? []);
    return { kind, title: writer.text(title), rows };
  });
  const notes = [noMethodsSentence(type), undecidedSentence(pairings, side)];
  return writer.finish({
    groups: groups.filter(({ rows }) => rows.length > 0),
    notes: notes.flatMap(note => (note ? [writer.text(note)] : [])),
  });
}

function titlesOf(side: Side, type: Type, reader: FileScope): [RelationGroup['kind'], Phrase][] {
  const nearly = say`Nearly: one method is missing or wrong`;
  if (side === 'type')
    return [
      ['value', say`As a value and as a pointer`],
      ['pointer', say`Only as a pointer`],
      ['interface', say`Interfaces that include it`],
      ['nearly', nearly],
    ];
  const [value, pointer] = [typePhrase(type, reader), typePhrase(pointerTo(type), reader)];
  return [
    ['value', say`Implemented by ${value} and ${pointer}`],
    ['pointer', say`Implemented only by ${pointer}`],
    ['nearly', nearly],
  ];
}

/** Which half of a pairing was searched for. */
type Side = 'type' | 'wanted';

/**
 * Near misses that have the method's name come before those that lack it. Then the reader's package,
 * the well-known interfaces, the workspace and the rest; then larger interfaces, which say more.
 */
export function byRelevance(pairings: readonly Pairing[], side: Side, scope: FileScope): Pairing[] {
  const ranked = pairings.map(pairing => {
    const { fit, wanted, [side]: found } = pairing;
    const lacksName = fit.kind === 'nearly' && lacksMethod(fit.off);
    return {
      pairing,
      rank: (lacksName ? 10 : 0) + (found.kind === 'named' ? distanceOf(found, scope) : 0),
      size: typeSetOf(wanted).methods.size,
      name: fullNameOf(found),
    };
  });
  ranked.sort((a, b) => a.rank - b.rank || b.size - a.size || (a.name < b.name ? -1 : 1));
  return ranked.map(({ pairing }) => pairing);
}

function distanceOf({ definition: { name, package: owner, site } }: Named, scope: FileScope): number {
  if (site?.file.isTest && !scope.file.isTest) return 4;
  if (owner === scope.package.source) return 0;
  if (!owner || wellKnownInterfaces.get(owner.importPath)?.includes(name)) return 1;
  return owner.origin === 'workspace' ? 2 : 3;
}

function groupOf({ type, fit }: Pairing): RelationGroup['kind'] | undefined {
  if (fit.kind === 'no' || fit.kind === 'unknown') return undefined;
  if (!isInterface(type)) return fit.kind;
  return fit.kind === 'value' ? 'interface' : undefined;
}

function relationRow(
  pairing: Pairing,
  side: Side,
  subject: Type,
  writer: ViewWriter,
): RelationRow | undefined {
  const { fit, [side]: found, [side === 'type' ? 'wanted' : 'type']: instance } = pairing;
  if (found.kind !== 'named') return undefined;
  const wasInstantiated = isUninstantiated(selfInstance(subject)) && !isUninstantiated(instance);
  const condition = wasInstantiated ? say`for ${typePhrase(instance, writer.reader)}` : undefined;
  const remark = fit.kind === 'nearly' ? faultPhrase(fit.off, writer.reader) : condition;
  return {
    name: writer.typeName(found),
    qualifiedName: fullNameOf(found),
    exported: isExported(found.definition.name) || !found.definition.package,
    remark: remark && writer.text(remark),
  };
}

function noMethodsSentence(type: Type): Phrase | undefined {
  if (!isInterface(type)) return undefined;
  const { methods, terms, comparable, unknown } = typeSetOf(type);
  if (methods.size > 0 || unknown) return undefined;
  return terms || comparable
    ? say`It asks for no methods, so none are listed.`
    : say`Every type implements it.`;
}

function undecidedSentence(pairings: readonly Pairing[], side: Side): Phrase | undefined {
  const reasons = pairings.flatMap(({ fit }) => (fit.kind === 'unknown' ? fit.reason : []));
  const [first] = reasons;
  if (first === undefined) return undefined;
  const count = counted(reasons.length, side === 'type' ? 'other type' : 'other interface');
  return say`${count} could not be checked${reasons.length > 1 ? ', the first' : ''} because ${fromMessage(first)}.`;
}
