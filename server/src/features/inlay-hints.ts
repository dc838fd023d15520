import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { FileScope } from '../checker/file-scope';
import { explicitSelectorOf, type ExplicitSelector } from '../explain/explicit-selector';
import { selectorsOf, typeText } from '../explain/phrases';
import { explicitPath } from '../queries/explicit-path';
import type { Selector } from '../syntax/nodes';
import { touches, type Span } from '../syntax/positions';
import type { Site } from '../syntax/source-file';
import { workOn } from '../syntax/work-in-hand';
import { isMethod, type Member, type Step } from '../types/embedding';
import { withoutPointer } from '../types/type';

export interface InlayHintOptions {
  /** The embedded fields on the way to a promoted method. */
  readonly paths: boolean;
  /** The same for a promoted field. */
  readonly fields: boolean;
  /** The `&` or `*` that makes a method's receiver. */
  readonly operators: boolean;
}

export interface InlayHint {
  readonly offset: number;
  /** A part that names an embedded field has the place of its declaration. */
  readonly parts: readonly { readonly text: string; readonly site?: Site }[];
  /** Plain text. */
  readonly tooltip: string;
}

/** Returns the hints in the order to show them. A line with its hints is always code that the user could write. */
export function inlayHintsIn(scope: FileScope, span: Span, options: InlayHintOptions): InlayHint[] {
  if (!options.paths && !options.fields && !options.operators) return [];
  return scope.file.declarations
    .filter(declaration => overlaps(declaration, span))
    .flatMap(declaration => workOn(declaration, () => hintsIn(scope.checker(declaration), span, options)))
    .filter(hint => touches(span, hint.offset))
    .sort((a, b) => a.offset - b.offset);
}

/** A selector that leaves something out. */
interface Implicit {
  readonly explicit: ExplicitSelector;
  readonly member: Member;
  /** The embedded fields that can be named here. */
  readonly path: readonly Step[];
}

function hintsIn(checker: Checker, span: Span, options: InlayHintOptions): InlayHint[] {
  const selectors = checker.nodes('selector');
  const resolved = new Map<Selector, Implicit | undefined>();
  const implicitAt = (selector: Selector): Implicit | undefined =>
    remember(resolved, selector, () => implicitOf(checker, selector));
  const byOperand = new Map<string, Selector[]>();
  for (const selector of selectors)
    remember(byOperand, checker.textOf(selector.operand), () => []).push(selector);
  const pathToShow = (selector: Selector): string => {
    const implicit = implicitAt(selector);
    const isWanted = implicit && (isMethod(implicit.member) ? options.paths : options.fields);
    return isWanted ? selectorsOf(implicit.path) : '';
  };
  // A declaration shows each operand's path once, wherever the editor's view begins.
  const isFirst = (selector: Selector, path: string): boolean =>
    byOperand.get(checker.textOf(selector.operand))?.find(each => pathToShow(each) === path) === selector;

  return selectors.flatMap(selector => {
    const implicit = overlaps(selector, span) ? implicitAt(selector) : undefined;
    if (!implicit) return [];
    const { opening, writable } = implicit.explicit;
    if (options.operators && opening !== '' && writable) return operatorHints(checker, implicit);
    const path = pathToShow(selector);
    return path !== '' && isFirst(selector, path) ? pathHint(checker, implicit) : [];
  });
}

function implicitOf(checker: Checker, selector: Selector): Implicit | undefined {
  const selection = checker.selectionOf(selector);
  const explicit = selection && explicitSelectorOf(checker, selection);
  if (!explicit || selection.lookup.kind !== 'found') return undefined;
  const { member } = selection.lookup;
  const path = explicit.writable
    ? member.path
    : explicitPath(withoutPointer(selection.operand.type), member, checker.viewpoint);
  return { explicit, member, path: path ?? [] };
}

function pathHint({ scope }: Checker, { explicit: { selector }, member, path }: Implicit): InlayHint {
  const holder = typeText(path.at(-1)?.type ?? member.holder, scope);
  return {
    offset: selector.operand.end,
    parts: path.flatMap(({ field }) => [{ text: '.' }, { text: field.name, site: field.site }]),
    tooltip: `${selector.name.text} comes from the embedded ${holder}.`,
  };
}

/** The operator applies to the embedded field, so without the path `(&t)` would be false. */
function operatorHints(checker: Checker, implicit: Implicit): InlayHint[] {
  const { selector, opening, closing } = implicit.explicit;
  const tooltip =
    opening === '(&'
      ? `${selector.name.text} has a pointer receiver, so Go takes the address.`
      : `${selector.name.text} has a value receiver, so Go follows the pointer and copies the value.`;
  const { offset, parts } = pathHint(checker, implicit);
  return [
    { offset: selector.operand.start, parts: [{ text: opening }], tooltip },
    { offset, parts: [...parts, { text: closing }], tooltip },
  ];
}

function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
