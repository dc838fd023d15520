// A selector as the compiler reads it, with its embedded fields and its final `&` or `*` written out.
import type { Checker } from '../checker/checker';
import type { Selection } from '../checker/selections';
import type { Selector } from '../syntax/nodes';
import { callOf } from '../syntax/traverse';
import { isMethod } from '../types/embedding';
import { adjustmentFor } from '../types/lookup';
import { code, goBlock, say, type DocumentBlock, type Phrase } from './document';
import { argumentsExcerpt, excerptOf } from './excerpt';
import { selectorsOf } from './phrases';
import { compilersOwnComment, unwritableClause, writabilityOfPath, type Writability } from './writability';

export type ExplicitSelector = Writability & {
  readonly selector: Selector;
  /** What goes before the operand: `(&`, `(*` or nothing. */
  readonly opening: string;
  /** What goes after the operand: `.shape`, or nothing. */
  readonly path: string;
  /** What closes `opening`, after the path. */
  readonly closing: string;
};

/** For a field or method of a value. Nothing where nothing is implicit, or the selector does not compile. */
export function explicitSelectorOf(checker: Checker, selection: Selection): ExplicitSelector | undefined {
  const { selector, operand, lookup } = selection;
  if (lookup.kind !== 'found' || operand.mode === 'type') return undefined;
  const { member } = lookup;
  const adjustment = isMethod(member) ? adjustmentFor(operand.type, member) : 'none';
  if (adjustment === 'none' && member.path.length === 0) return undefined;

  return {
    ...writabilityOfPath(member.path, checker.viewpoint),
    selector,
    opening: { address: '(&', dereference: '(*', none: '' }[adjustment],
    path: selectorsOf(member.path),
    closing: adjustment === 'none' ? '' : ')',
  };
}

/** `(&t.shape).grow`, given the text of `t`. It can stand wherever the selector does. */
export function explicitText(
  { opening, path, closing, selector }: ExplicitSelector,
  operand: string,
): string {
  return `${opening}${operand}${path}${closing}.${selector.name.text}`;
}

/** The selector with its call, if it has one, shortened for reading. */
function explicitExcerpt(checker: Checker, explicit: ExplicitSelector): string {
  const { selector } = explicit;
  const call = callOf(selector);
  const callee = explicitText(explicit, excerptOf(checker, selector.operand));
  return call ? callee + argumentsExcerpt(checker, selector, call) : callee;
}

/** What `explicitBlock` shows, in less room. */
export function explicitSentence(checker: Checker, selection: Selection, ending: Phrase): Phrase | undefined {
  const explicit = explicitSelectorOf(checker, selection);
  if (!explicit) return undefined;
  const verb = callOf(selection.selector) ? 'calls' : 'reads';
  return say`Go ${verb} it as ${code(explicitExcerpt(checker, explicit))}${unwritableClause(explicit)}${ending}.`;
}

export function explicitBlock(checker: Checker, selection: Selection): DocumentBlock[] {
  const explicit = explicitSelectorOf(checker, selection);
  if (!explicit) return [];
  return goBlock([...compilersOwnComment(explicit), explicitExcerpt(checker, explicit)].join('\n'));
}
