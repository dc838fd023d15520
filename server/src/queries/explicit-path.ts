// How source code can spell the way to a promoted, hidden or ambiguous member.
import { isExported } from '../syntax/tokens';
import { embeddingOf, type Member, type Step } from '../types/embedding';
import { sameName, type MemberName } from '../types/identity';
import { withoutPointer, type Type, type Viewpoint } from '../types/type';

/** Tells whether a member is exported, or declared in the viewpoint's own package. */
export function isAccessible(member: MemberName, viewpoint: Viewpoint): boolean {
  return sameName(member, { name: member.name, package: viewpoint.package });
}

/**
 * Returns the fields to select on a `type` so that the member's name then selects just that member. Another
 * package's unexported field is left to promotion, as `common` is in `x.T.Log` for an embedded `*testing.T`.
 * There is no such path when what follows that field is hidden or ambiguous without it.
 */
export function explicitPath(type: Type, member: Member, viewpoint: Viewpoint): Step[] | undefined {
  const written: Step[] = [];
  let from = { type, depth: 0 };
  const selects = (name: MemberName, depth: number): boolean => {
    if (!isAccessible(name, viewpoint)) return false;
    const found = embeddingOf(from.type).resolve(name, viewpoint);
    return found.kind === 'found' && found.member.path.length === depth - from.depth;
  };
  for (const [depth, step] of member.path.entries()) {
    if (!selects(step.field, depth)) continue;
    written.push(step);
    from = { type: step.type, depth: depth + 1 };
  }
  return selects(member.declared, member.path.length) ? written : undefined;
}

/** Returns another package's unexported member that is spelled like `name`. */
export function foreignMember(type: Type, name: string, viewpoint: Viewpoint): Member | undefined {
  return (isExported(name) ? [] : embeddingOf(withoutPointer(type)).membersByName(viewpoint))
    .map(([shallowest]) => shallowest)
    .find(({ declared }) => declared.name === name && declared.package !== viewpoint.package);
}
