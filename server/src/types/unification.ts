// Solves for type parameters by laying two types over each other. It gathers what a valid program
// implies and reports no mismatch: that is the compiler's business.
import { isMethod } from './embedding';
import { componentsOf } from './identity';
import { lookup } from './lookup';
import { signatureOf, underlying } from './substitution';
import { coreType, isInterface, typeSetOf } from './type-set';
import type { Type, TypeParameter, Viewpoint } from './type';

/**
 * - `loose`: a defined type matches its underlying type, and an interface what implements it.
 * - `assignment`: loose at the top level, and exact in the components.
 */
export type Matching = 'exact' | 'assignment' | 'loose';

/** Type parameters that were unified with each other share one. */
interface Slot {
  type: Type | undefined;
  /** The caller wrote it out, so nothing may replace it. */
  fixed?: boolean;
}

const maximumDepth = 30;

export class Unifier {
  private readonly slots = new Map<Type, Slot>();
  private depth = 0;

  constructor(
    parameters: readonly TypeParameter[],
    private readonly viewpoint: Viewpoint,
  ) {
    for (const parameter of parameters) this.slots.set(parameter, { type: undefined });
  }

  solves(type: Type): boolean {
    return this.slots.has(type);
  }

  /** It may still mention other type parameters. */
  solution(parameter: Type): Type | undefined {
    return this.slots.get(parameter)?.type;
  }

  fix(parameter: TypeParameter, type: Type): void {
    this.slots.set(parameter, { type, fixed: true });
  }

  /** Gives an unsolved type parameter its type. */
  suggest(parameter: Type, type: Type): void {
    const slot = this.slots.get(parameter);
    if (slot) slot.type ??= type;
  }

  unify(x: Type, y: Type, matching: Matching): void {
    if (x === y || this.depth >= maximumDepth) return;
    this.depth++;
    const [left, right] = [this.slots.get(x), this.slots.get(y)];
    if (left && right) this.join(left, right, matching);
    else if (left) this.fill(left, y, matching);
    else if (right) this.fill(right, x, matching);
    else if (matching === 'exact') this.unifyComponents(x, y, matching);
    else this.unifyLoosely(x, y, matching === 'loose' ? matching : 'exact');
    this.depth--;
  }

  /** Matches the methods that an interface wants against those of a type. */
  unifyMethods(wantedBy: Type, type: Type): void {
    for (const { method } of typeSetOf(wantedBy).methods.values()) {
      const found = lookup(type, method, this.viewpoint, true);
      if (found.kind !== 'found' || !isMethod(found.member)) continue;
      this.unify(method.signature.value, signatureOf(found.member.declared, found.member.holder), 'exact');
    }
  }

  private join(kept: Slot, merged: Slot, matching: Matching): void {
    if (kept === merged) return;
    for (const [parameter, slot] of this.slots) if (slot === merged) this.slots.set(parameter, kept);
    if (merged.type) this.fill(kept, merged.type, matching);
  }

  /** Whatever the order of arguments, a defined type wins over a literal, and a directed channel over a plain one. */
  private fill(slot: Slot, type: Type, matching: Matching): void {
    const known = slot.type;
    if (!known) {
      slot.type = type;
      return;
    }
    this.unify(known, type, matching);
    if (slot.fixed || known.kind === 'named') return;
    if (type.kind === 'named' || (type.kind === 'channel' && type.direction !== 'both')) slot.type = type;
  }

  private unifyLoosely(x: Type, y: Type, inner: Matching): void {
    if (isInterface(x)) this.unifyMethods(x, y);
    else if (isInterface(y)) this.unifyMethods(y, x);
    else if (x.kind === 'named' && y.kind === 'named') this.unifyComponents(x, y, inner);
    else this.unifyComponents(underlying(x), underlying(y), inner);
  }

  private unifyComponents(x: Type, y: Type, matching: Matching): void {
    const unifyLists = (xs: readonly Type[], ys: readonly Type[]): void => {
      for (const [index, left] of xs.entries()) {
        const right = ys[index];
        if (right) this.unify(left, right, matching);
      }
    };
    // A type parameter of the enclosing function stands for the structure that its constraint gives it.
    if ((x.kind === 'typeParameter') !== (y.kind === 'typeParameter')) {
      const [left, right] = [coreType(x), coreType(y)];
      if (left && right) this.unify(left, right, matching);
    } else if (x.kind === 'named' && y.kind === 'named') {
      if (x.definition === y.definition) unifyLists(x.typeArguments, y.typeArguments);
    } else if (x.kind === 'interface' && y.kind === 'interface') {
      this.unifyMethods(x, y);
    } else if (x.kind === y.kind) {
      unifyLists(componentsOf(x), componentsOf(y));
    }
  }
}
