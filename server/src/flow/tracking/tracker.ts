// Follows one variable's memory through one function: to every value that can lead to it, and so to
// every place that touches it. Code that never meets such a value is not even typed.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import type { Expression, Node } from '../../syntax/nodes';
import {
  holdsPointers,
  isIndirect,
  isUnboxing,
  pathKey,
  steps,
  typeAtPath,
  type Path,
} from '../../types/paths';
import { underlying } from '../../types/substitution';
import type { Type } from '../../types/type';
import type { VariableDefinition } from '../reaching-definitions';
import {
  witnessAt,
  type Effect,
  type EffectKind,
  type EscapeReason,
  type KeepReason,
  type Summaries,
  type Transfer,
  type Witness,
} from '../summary';
import {
  coarse,
  copyOf,
  exposedBy,
  holdingKey,
  isCapture,
  isInPlace,
  isNearby,
  isTooDeep,
  isVague,
  parseArgumentStep,
  select,
  shortened,
  type Holding,
  type Holdings,
} from './holdings';

/** The place in the tracked function at which something happens. */
export interface Occasion {
  /** The expression that does it, or the call inside which it is done. */
  readonly node: Node;
  /** For what a callee does: the facts that its summary gives. */
  readonly like?: Pick<Effect, 'certain' | 'later' | 'witness'> & { readonly under?: Path | undefined };
}

export interface LocalEffect extends Effect {
  readonly node: Node;
}

export interface LocalTransfer extends Transfer {
  readonly node: Node;
}

/** A holding of a local variable. */
export interface Binding {
  readonly variable: Variable;
  readonly holding: Holding;
  /** Absent where it was stored through an alias, and so can be there at any time. */
  readonly definition: VariableDefinition | undefined;
}

/** More than these mean a recursive structure, whose pointers are not worth telling apart. */
const mostBindingsOfVariable = 48;
const mostTransfers = 24;

/** In effects and values, counted with their repeats. Past the first, only the tracked value's own memory is followed. */
const ampleWork = 20_000;
const mostWork = 300_000;

export class Tracker {
  readonly effects = new Map<Node, Map<string, LocalEffect>>();
  readonly transfers = new Map<string, LocalTransfer>();
  /** The closures and method values that the function calls, itself or through a callee, before it returns. */
  readonly invoked = new Set<number>();
  changesCopy = false;
  /** What is left to follow. */
  readonly values: { readonly expression: Expression; readonly holdings: Holdings }[] = [];
  readonly bindings: Binding[] = [];
  private readonly seen = new Map<object, Set<string>>();
  private readonly held = new Map<Variable, Set<string>>();
  private readonly pointerParts = new Map<string, boolean>();
  /** The paths of which anything is already known to be possible. */
  private readonly lost = new Set<string>();
  work = 0;

  constructor(
    readonly checker: Checker,
    readonly summaries: Summaries,
    readonly root: Variable,
    /** Its number, if the root is an input of the declared function. */
    readonly input: number | undefined,
    /** False where only a summary is wanted, for which one place of each effect is enough. */
    readonly wantsEveryPlace: boolean,
  ) {}

  get isExhausted(): boolean {
    return this.work > mostWork;
  }

  /** Tells whether this is the first time that `owner` meets `key`. */
  isNew(owner: object, key: string): boolean {
    const keys = remember(this.seen, owner, () => new Set<string>());
    this.work++;
    return keys.size < keys.add(key).size;
  }

  /** The same for a holding. One that only may be so adds nothing to the same that is certain. */
  isNewHolding(owner: object, holding: Holding, prefix = ''): boolean {
    const key = prefix + holdingKey(holding);
    return holding.certain
      ? this.isNew(owner, key)
      : !this.seen.get(owner)?.has(key) && this.isNew(owner, `${key}?`);
  }

  /** Takes note that an expression's value has these holdings, to be followed to whatever uses it. */
  flow(expression: Expression, holdings: Holdings): void {
    const fresh = this.worthFollowing(holdings, expression).filter(each =>
      this.isNewHolding(expression, each),
    );
    if (fresh.length > 0) this.values.push({ expression, holdings: fresh });
  }

  bind(variable: Variable, holdings: Holdings, node: Node, definition?: VariableDefinition): void {
    for (const holding of this.worthFollowing(holdings, node)) {
      const key = holdingKey(holding);
      const held = remember(this.held, variable, () => new Set<string>());
      if (!held.has(key) && held.size >= mostBindingsOfVariable) {
        this.escape([holding], 'limit', { node });
      } else if (this.isNewHolding(definition ?? variable, holding)) {
        held.add(key);
        this.bindings.push({ variable, holding, definition });
      }
    }
  }

  transfer(to: Pick<Transfer, 'to' | 'index' | 'into'>, holdings: Holdings, occasion: Occasion): void {
    const { node } = occasion;
    for (const holding of this.worthFollowing(
      holdings,
      node,
      to.to === 'input' && !parseArgumentStep(to.into.at(-1)),
    )) {
      if (to.to === 'input' && !this.leadsToMemory(holding)) continue;
      if (
        to.to === 'input' &&
        to.index === this.input &&
        !isNearby(holding) &&
        !parseArgumentStep(to.into.at(-1))
      ) {
        this.record(
          'move',
          coarse(exposedBy(holding)),
          pathKey(coarse([...to.into, steps.beyond])),
          false,
          occasion,
        );
        continue;
      }
      const transfer = { ...to, holding, witness: this.witnessOf(occasion), node };
      const key = transferKey(transfer);
      const known = this.transfers.get(key);
      if (known && (known.holding.certain || !holding.certain)) continue;
      if (known || (this.transfers.size < mostTransfers && !isTooDeep(to.into, isNearby(holding) ? 3 : 1)))
        this.transfers.set(key, transfer);
      else this.escape([holding], 'limit', occasion);
    }
  }

  /** The holdings of a part of a place. Each pointer on the way is read. */
  follow(place: Holdings, path: Path, occasion?: Occasion): Holdings {
    let part = place;
    for (const step of path) {
      if (occasion && isIndirect(step)) this.touch('read', part, occasion);
      part = isUnboxing(step) ? part.flatMap(each => this.unboxed(each, step)) : select(part, step);
    }
    return part;
  }

  /** A value that went into an interface as a type parameter's got no step there, so it comes out by none. */
  private unboxed(holding: Holding, step: string): Holdings {
    const { kind } = underlying(this.typeAt(holding.of));
    const isBare = holding.at.length === 0 && !['interface', 'typeParameter', 'unknown'].includes(kind);
    return isBare ? this.load([holding]) : select([holding], step);
  }

  /** Reads a place. A copy that cannot lead back to the tracked memory is of no more interest. */
  load(place: Holdings, occasion?: Occasion): Holdings {
    if (occasion) this.touch('read', place, occasion);
    return place.flatMap(holding => {
      const copy = copyOf(holding);
      return copy && (this.leadsToMemory(copy) || this.isWholeReceiver(copy)) ? copy : [];
    });
  }

  /** Records an effect on a place, where that is the tracked memory itself. */
  touch(kind: EffectKind, place: Holdings, occasion: Occasion, detail = ''): void {
    for (const holding of place) {
      if (holding.isAlias ? !isInPlace(holding) : holding.at.length > 0) continue;
      if (holding.isAlias) this.record(kind, holding.of, detail, holding.certain, occasion);
      else if (kind === 'write' && holding.of.at(-1) !== steps.pointee && holding.of.length > 0)
        this.changesCopy = true;
    }
  }

  /** Records an effect on all the tracked memory that a value leads to. */
  expose(kind: EffectKind, holdings: Holdings, occasion: Occasion, detail = ''): void {
    for (const holding of holdings) {
      if (this.leadsToMemory(holding))
        this.record(kind, exposedBy(holding), detail, holding.certain, occasion);
      // An escape covers what is behind its path as well. A write does not.
      const copy = { ...holding, isAlias: false };
      if ((kind === 'write' || kind === 'channel') && holding.isAlias && this.leadsToMemory(copy))
        this.record(kind, exposedBy(copy), detail, false, occasion);
    }
  }

  /** A closure's uses of what it has captured are tracked in any case, so no knowledge ends with it. */
  escape(holdings: Holdings, reason: EscapeReason, occasion: Occasion): void {
    this.keep(holdings.filter(isCapture), 'closure', occasion);
    this.expose(
      'escape',
      holdings.filter(each => !isCapture(each)),
      occasion,
      reason,
    );
  }

  keep(holdings: Holdings, reason: KeepReason, occasion: Occasion): void {
    this.expose('keep', holdings, occasion, reason);
  }

  record(kind: EffectKind, path: Path, detail: string, certain: boolean, occasion: Occasion): void {
    if ((kind === 'lock' || kind === 'unlock') && isTooDeep(path, 2)) return;
    const { node, like } = occasion;
    const effect: LocalEffect = {
      kind,
      // Which parts are read matters only in the tracked value itself.
      path: kind === 'read' ? coarse(path) : path,
      detail,
      certain: certain && (like?.certain ?? true),
      later: like?.later ?? false,
      under: like?.under,
      witness: this.witnessOf(occasion),
      node,
    };
    this.work++;
    if (kind === 'escape') this.lost.add(pathKey(path));
    addEffect(
      remember(this.effects, node, () => new Map<string, LocalEffect>()),
      effect,
    );
  }

  /** An occasion whose witness names something, such as the function value that gets the pointer. */
  naming(node: Node, named: Node): Required<Occasion> {
    const name = this.checker.textOf(named);
    const witness = witnessAt(this.checker.declaration, node, /^\S{1,40}$/.test(name) ? name : '');
    return { node, like: { certain: true, later: false, witness } };
  }

  /** The static type of a part of the tracked value. */
  typeAt(path: Path): Type {
    return typeAtPath(this.root.type, path);
  }

  leadsToMemory({ of, isAlias }: Holding): boolean {
    return isAlias || remember(this.pointerParts, pathKey(of), () => holdsPointers(this.typeAt(of)));
  }

  /** Such a copy is followed even if it has no pointers, to learn whether it is returned. */
  private isWholeReceiver({ of }: Holding): boolean {
    return this.root.role === 'receiver' && of.length <= (this.root.type.kind === 'pointer' ? 1 : 0);
  }

  /**
   * The holdings that are worth following. Those of the tracked value's own memory always are. Memory behind its
   * pointers is given up once it is deep inside something else, which is where recursive structures would explode.
   */
  worthFollowing(holdings: Holdings, node: Node, isStored = false): Holdings {
    const kept: Holding[] = [];
    for (const holding of holdings) {
      if (isCapture(holding)) {
        // All that is left to learn of a closure is whether it is called, and for one that is put away we cannot tell.
        if (isStored || isTooDeep(holding.at, 1) || isVague(holding))
          this.keep([holding], 'closure', { node });
        else kept.push(holding);
        continue;
      }
      const isWrapped = isStored || holding.at.length > 0;
      if (isWrapped && this.work > ampleWork / 10 && this.lost.has(steps.beyond)) continue;
      const isFar = !isNearby(holding) && (isWrapped || this.work > ampleWork);
      const place = isFar ? coarse(exposedBy(holding)) : undefined;
      const isLost =
        place && (this.lost.has(pathKey(place)) || this.work > ampleWork || isDeepInside(holding));
      const short = isLost ? undefined : shortened(holding);
      if (short) kept.push(short);
      else this.escape([place ? { ...holding, of: place } : holding], 'limit', { node });
    }
    return kept;
  }

  private witnessOf({ node, like }: Occasion): Witness {
    return like?.witness ?? witnessAt(this.checker.declaration, node);
  }
}

function isDeepInside({ at, of }: Holding): boolean {
  return at.includes(steps.beyond) || of.at(-1) === steps.beyond || isTooDeep(at, 1);
}

export function transferKey({ to, index, into, holding }: Transfer): string {
  return `${to} ${index} ${pathKey(into)}<${holdingKey(holding)}`;
}

export function effectKey({ kind, detail, path }: Effect): string {
  return `${kind} ${detail} ${pathKey(path)}`;
}

/**
 * Of effects that differ only in their evidence, one is kept: the most definite, then the nearest, then the first.
 * Tells whether that changed anything.
 */
export function addEffect<Kept extends Effect>(effects: Map<string, Kept>, effect: Kept): boolean {
  const key = effectKey(effect);
  const known = effects.get(key);
  const best = known && compareEvidence(known, effect) <= 0 ? known : effect;
  const agrees = !known || (known.under && effect.under && pathKey(known.under) === pathKey(effect.under));
  const kept = agrees || !best.under ? best : { ...best, under: undefined };
  effects.set(key, kept);
  return kept !== known;
}

function compareEvidence(a: Effect, b: Effect): number {
  const place = ({ witness: { declaration } }: Effect): string => declaration?.file.path ?? '';
  return (
    Number(a.later) - Number(b.later) ||
    Number(b.certain) - Number(a.certain) ||
    a.witness.distance - b.witness.distance ||
    (place(a) === place(b) ? 0 : place(a) < place(b) ? -1 : 1) ||
    (a.witness.declaration?.start ?? 0) - (b.witness.declaration?.start ?? 0) ||
    a.witness.span.start - b.witness.span.start
  );
}
