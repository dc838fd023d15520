// What passes between the extension and the review's page.
import type { PlanReview } from '../../../server/src/lsp/protocol';

/** The state is all that the page shows. */
export interface ReviewState extends Omit<PlanReview, 'files'> {
  readonly fileNames: readonly string[];
  /** This says why the plan can no longer be applied. */
  readonly expiry: string | undefined;
}

/** The index of `open` counts the consequences of all groups, and that of `showFile` counts the files. */
export type ReviewMessage =
  | { readonly kind: 'ready' | 'apply' | 'discard' | 'showDiff' }
  | { readonly kind: 'open' | 'showFile'; readonly index: number };

/** The page shows other people's source text, so nothing that it sends is taken on trust. */
export function readReviewMessage(data: unknown): ReviewMessage | undefined {
  if (typeof data !== 'object' || data === null) return undefined;
  const { kind, index } = data as Record<string, unknown>;
  switch (kind) {
    case 'ready':
    case 'apply':
    case 'discard':
    case 'showDiff':
      return { kind };
    case 'open':
    case 'showFile':
      return typeof index === 'number' ? { kind, index } : undefined;
    default:
      return undefined;
  }
}
