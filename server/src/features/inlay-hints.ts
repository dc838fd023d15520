import type { Checker } from '../checker/checker';
import type { FileScope } from '../checker/file-scope';
import { explicitSelectorOf } from '../explain/explicit-selector';
import type { Selector } from '../syntax/nodes';
import { touches, type Span } from '../syntax/positions';
import { workOn } from '../syntax/work-in-hand';

export interface InlayHintOptions {
  /** The embedded fields on the way to a promoted method or field. */
  readonly paths: boolean;
  /** The `&` or `*` that makes a method's receiver. */
  readonly operators: boolean;
}

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

/** In the order to show them. With both kinds on, the line reads as the explicit selector. */
export function inlayHintsIn(scope: FileScope, span: Span, options: InlayHintOptions): InlayHint[] {
  if (!options.paths && !options.operators) return [];
  return scope.file.declarations
    .filter(declaration => overlaps(declaration, span))
    .flatMap(declaration => {
      const checker = scope.checker(declaration);
      const selectors = checker.nodes('selector').filter(selector => overlaps(selector, span));
      return workOn(declaration, () => selectors.flatMap(selector => hintsFor(checker, selector, options)));
    })
    .filter(hint => touches(span, hint.offset))
    .sort((a, b) => a.offset - b.offset);
}

function hintsFor(checker: Checker, selector: Selector, { paths, operators }: InlayHintOptions): InlayHint[] {
  const selection = checker.selectionOf(selector);
  const explicit = selection && explicitSelectorOf(checker, selection);
  if (!explicit) return [];
  const { opening, path, closing } = explicit;
  const { start, end } = selector.operand;
  // The operator applies to the embedded field, so without the path `(&t)` would be false.
  const hints =
    operators && opening !== ''
      ? [
          { offset: start, label: opening },
          { offset: end, label: path + closing },
        ]
      : [{ offset: end, label: paths ? path : '' }];
  return hints.filter(hint => hint.label !== '');
}

function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
