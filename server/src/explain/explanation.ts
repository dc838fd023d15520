import type { Site } from '../syntax/source-file';
import type { Document, DocumentBlock, Link } from './document';

/** What there is to say about one name, in the parts that the hover's levels of detail choose from. */
export interface Explanation {
  /** What happens to the user's code. */
  readonly summary: Document;
  /** How that comes about: paths, method sets, wrappers, what is hidden. */
  readonly details: Document;
  /** What the default level shows in the room left below `above`, where that is not the summary and the details. */
  fitted?(above: Document): Document;
  /** Go does something here that the source does not show, or refuses to. */
  readonly implicit: boolean;
}

/** `type` is a place where `typeAt` finds the type whose method set to show. */
export function footer(type: Site, declaration?: Site): DocumentBlock[] {
  const links: Link[] = [{ text: 'Show method set', target: { kind: 'methodSet', site: type } }];
  if (declaration) links.push({ text: 'Go to declaration', target: { kind: 'site', site: declaration } });
  return [{ kind: 'links', links }];
}
