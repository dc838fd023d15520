// What passes between the extension and the panel's page.
import type { CheckView, EffectsView, RelationsView, TypeView } from '../../../server/src/lsp/protocol';

export interface Views {
  readonly type: TypeView;
  readonly effects: EffectsView;
  readonly relations: RelationsView;
  readonly check: CheckView;
}

export type Part = keyof Views;

/** A part that the user can ask to see. */
export type Section = Exclude<Part, 'effects'>;

/** All that the page shows. It is sent whole after each change. */
export interface PanelState {
  /** Rises when a view changes. The numbers of links and actions hold for one edition only. */
  readonly edition: number;
  /** Rises when another type is shown, and not when the same one changes. */
  readonly subject: number;
  readonly views: { readonly [Key in Part]?: Views[Key] | undefined };
  readonly following: boolean;
  /** Why the views are absent or out of date. */
  readonly notice: string | undefined;
  /** What the user last asked to see. The serial rises each time that they ask. */
  readonly request: { readonly section: Section; readonly serial: number } | undefined;
}

export const emptyPanel: PanelState = {
  edition: 0,
  subject: 0,
  views: {},
  following: false,
  notice: undefined,
  request: undefined,
};

export type PageMessage =
  | { readonly kind: 'ready' | 'toggleFollowing' | 'chooseInterface' | 'closeCheck' }
  | { readonly kind: 'check'; readonly qualifiedName: string }
  | { readonly kind: 'open' | 'run'; readonly edition: number; readonly part: Part; readonly index: number };

/** The page shows other people's source text, so nothing that it sends is taken on trust. */
export function readPageMessage(data: unknown): PageMessage | undefined {
  if (typeof data !== 'object' || data === null) return undefined;
  const { kind, qualifiedName, edition, part, index } = data as Record<string, unknown>;
  switch (kind) {
    case 'ready':
    case 'toggleFollowing':
    case 'chooseInterface':
    case 'closeCheck':
      return { kind };
    case 'check':
      return typeof qualifiedName === 'string' ? { kind, qualifiedName } : undefined;
    case 'open':
    case 'run':
      return isIndex(edition) && isIndex(index) && isPart(part) ? { kind, edition, part, index } : undefined;
    default:
      return undefined;
  }
}

function isIndex(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0;
}

function isPart(value: unknown): value is Part {
  return value === 'type' || value === 'effects' || value === 'relations' || value === 'check';
}
