// The first pass over the code: facts about the whole workspace that each rewrite depends on.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import { reflectiveUsesAt, type ReflectiveUse } from '../../flow/reflective-calls';
import { assignabilitySitesIn, type AssignabilitySite } from '../../queries/assignability-sites';
import { definitionKey } from '../../search/references';
import type { Site } from '../../syntax/source-file';
import { formatType } from '../../types/format';
import { withoutPointer, type Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import type { ReceiverChange } from './change';
import { writesIn, type Write } from './writes';

/** How values of one type, the target or a struct that embeds it, get into interfaces. */
export interface Boxing {
  readonly type: Type;
  /** Values whose interface needs a changing method, so that they must become pointers. */
  readonly reboxed: { readonly site: Site; readonly into: Type; readonly checker: Checker }[];
  /** A value that stays one, in an interface that code can get it back from. */
  keptAsValue: Site | undefined;
  alreadyPointer: Site | undefined;
}

export class Survey {
  readonly writes: Write[] = [];
  readonly boxings = new Map<string, Boxing>();

  constructor(private readonly change: ReceiverChange) {}

  add(checker: Checker): void {
    const { change } = this;
    this.writes.push(...writesIn(change, checker));
    for (const flow of assignabilitySitesIn(checker)) {
      const from = flow.from();
      const type = withoutPointer(from);
      const into = change.affecting(type, checker.viewpoint).length > 0 ? flow.to() : undefined;
      if (!into || !isInterface(into) || isAssertionOnly(flow)) continue;
      const boxing = this.boxingOf(type);
      const site = checker.siteOf(flow.expression);
      if (from === type && change.neededBy(into, type, checker.viewpoint))
        boxing.reboxed.push({ site, into, checker });
      else if (reflectiveUsesOf(checker, flow).length > 0) continue;
      else if (from === type) boxing.keptAsValue ??= site;
      else boxing.alreadyPointer ??= site;
    }
  }

  boxingOf(type: Type): Boxing {
    const key =
      type.kind === 'named' ? definitionKey(type.definition) : formatType(type, owner => owner.importPath);
    return remember(this.boxings, key, () => ({
      type,
      reboxed: [],
      keptAsValue: undefined,
      alreadyPointer: undefined,
    }));
  }
}

/** `var _ I = T{}`, whose value nothing can use. */
export function isAssertionOnly({ consumer }: AssignabilitySite): boolean {
  return consumer.kind === 'valueSpec' && consumer.names.every(({ text }) => text === '_');
}

/** What fmt, slog, json or sql does with the value, if it goes straight to one of them. */
export function reflectiveUsesOf(
  checker: Checker,
  { consumer, expression, partial }: AssignabilitySite,
): ReflectiveUse[] {
  if (consumer.kind !== 'call' || partial) return [];
  return reflectiveUsesAt(checker, consumer).filter(
    ({ argument, library }) =>
      argument === expression && (library.use === 'prints' || library.use === 'encodes'),
  );
}
