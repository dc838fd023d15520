// The verdicts of one interface check.
import type { CheckRow, CheckView, RichText } from '../../../../server/src/lsp/protocol';
import { button, declaration, element, glyph, offerButtons, richText, type Targets } from './dom';

const glyphs: Record<CheckRow['grade'], string> = { met: '✓', partly: '!', unmet: '✕' };

export function checkCard(
  { name, fit, conclusion, rows }: CheckView,
  targets: Targets,
  close: () => void,
): HTMLElement {
  return element(
    'section',
    { class: `check ${fit}`, tabindex: -1, 'aria-label': `Check against ${name.text}`, 'data-key': 'check' },
    element('p', { class: 'conclusion' }, ...richText(conclusion, targets)),
    button('✕', close, { class: 'quiet close', 'aria-label': 'Close the check' }),
    element('ul', {}, ...rows.map(row => verdictItem(row, targets))),
  );
}

function verdictItem(row: CheckRow, targets: Targets): HTMLElement {
  const { name, grade, verdict, explanation, difference, offers } = row;
  const side = (label: string, text: RichText): HTMLElement[] => [
    element('dt', {}, label),
    element('dd', {}, ...richText(text, targets)),
  ];
  return element(
    'li',
    { class: grade, 'data-key': name.text },
    glyph(glyphs[grade], 'grade'),
    declaration(row, targets),
    element('span', { class: 'verdict' }, verdict),
    difference && element('dl', {}, ...side('want', difference.wanted), ...side('have', difference.found)),
    explanation.length > 0 && element('div', { class: 'remark' }, ...richText(explanation, targets)),
    offerButtons(offers, targets),
  );
}
