// The first pass over the code: facts about the whole workspace that each rewrite depends on.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import { reflectiveUsesAt, type ReflectiveUse } from '../../flow/reflective-calls';
import {
  assignabilitySitesIn,
  isAssertionOnly,
  type AssignabilitySite,
} from '../../queries/assignability-sites';
import { instantiationsIn } from '../../queries/instantiations';
import { definitionKey } from '../../search/references';
import type { Site } from '../../syntax/source-file';
import { isExported } from '../../syntax/tokens';
import { callOf, enclosing } from '../../syntax/traverse';
import { crossesPointer } from '../../types/embedding';
import { formatType } from '../../types/format';
import { withoutPointer, type Method, type Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import type { ReceiverChange } from './change';
import { isImportable } from './exposure';
import { isPrivateOperand } from './local-values';
import { changingUsesIn } from './occurrences';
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

const shared = Symbol('shared');

export class Survey {
  readonly writes: Write[] = [];
  readonly boxings = new Map<string, Boxing>();

  /** For each changing method, the methods that call it on their own receiver, and `shared` for any other operand in reach of other code. */
  private readonly callers = new Map<string, Set<string | typeof shared>>();
  /** A value or a pointer goes into an interface or to generic code, where we do not see the calls. */
  private isCalledUnseen = false;

  constructor(private readonly change: ReceiverChange) {}

  add(checker: Checker): void {
    const { change } = this;
    this.writes.push(...writesIn(change, checker));
    this.addOperands(checker);
    for (const flow of assignabilitySitesIn(checker)) {
      const from = flow.from();
      const type = withoutPointer(from);
      const into = change.affecting(type, checker.viewpoint).length > 0 ? flow.to() : undefined;
      if (!into || !isInterface(into) || isAssertionOnly(flow)) continue;
      this.isCalledUnseen = true;
      const boxing = this.boxingOf(type);
      const site = checker.siteOf(flow.expression);
      if (from === type && change.neededBy(into, type, checker.viewpoint))
        boxing.reboxed.push({ site, into, checker });
      else if (reflectiveUsesOf(checker, flow).length > 0) continue;
      else if (from === type) boxing.keptAsValue ??= site;
      else boxing.alreadyPointer ??= site;
    }
  }

  /** Every call of the method is in sight, and is on a value that no other code can reach meanwhile. */
  hasOnlyPrivateOperands({ name }: Method): boolean {
    const { change } = this;
    if (this.isCalledUnseen || (isExported(name) && isImportable(change.source))) return false;
    const chain = new Set<string | typeof shared>([name]);
    for (const callee of chain) {
      if (callee === shared) return false;
      for (const caller of this.callers.get(callee) ?? []) chain.add(caller);
    }
    // A method that nothing calls yet is judged for the callers that it will get.
    return this.callers.has(name);
  }

  private addOperands(checker: Checker): void {
    const { change } = this;
    const own = checker.scope.package.methodOf(checker.declaration);
    const holdsTarget = (type: Type): boolean =>
      change.affecting(withoutPointer(type), checker.viewpoint).length > 0;
    this.isCalledUnseen ||= instantiationsIn(checker).some(({ typeArguments }) =>
      typeArguments.value.some(holdsTarget),
    );
    for (const { selector, member, form } of changingUsesIn(change, checker)) {
      const call = callOf(selector);
      const isDirect =
        form === 'value' &&
        call !== undefined &&
        call.parent?.kind !== 'goOrDefer' &&
        !crossesPointer(member.path);
      const isOwn = own && change.includes(own) && checker.variableOf(selector.operand) === checker.receiver;
      const callers = remember(this.callers, member.declared.name, () => new Set());
      if (isDirect && isOwn && !enclosing(selector, 'function')) callers.add(own.name);
      else if (!isDirect || !isPrivateOperand(checker, selector.operand)) callers.add(shared);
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
