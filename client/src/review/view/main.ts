// The review's page. It is drawn once, and changes only if the plan expires.
import type { PlacedRichText, ReviewGroup } from '../../../../server/src/lsp/protocol';
import { button, element, fill, inline, richText, type Links } from '../../panel/view/dom';
import type { ReviewMessage, ReviewState } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: ReviewMessage): void };

const rowsBeforeFold = 3;

const editor = acquireVsCodeApi();
const notice = element('p', { class: 'notice', role: 'alert' });
const apply = button('Apply', () => editor.postMessage({ kind: 'apply' }), { class: 'primary' });

window.addEventListener('message', ({ data: state }: MessageEvent<ReviewState>) => {
  if (!apply.isConnected) draw(state);
  apply.disabled = state.expiry !== undefined;
  fill(notice, state.expiry);
});
editor.postMessage({ kind: 'ready' });

function draw({ title, outcome, onlyExportedApi, groups, fileNames }: ReviewState): void {
  const heading = element('h1', { tabindex: -1 }, title);
  const consequences = groups.flatMap(group => group.consequences);
  const indexes = new Map(consequences.map((each, index) => [each, index]));
  fill(
    document.body,
    element(
      'header',
      {},
      heading,
      element('p', {}, onlyExportedApi && element('span', { class: 'badge' }, 'Exported API only'), outcome),
      element(
        'div',
        { class: 'controls' },
        apply,
        button('Discard', () => editor.postMessage({ kind: 'discard' })),
        button('Show the diff', () => editor.postMessage({ kind: 'showDiff' })),
      ),
      notice,
    ),
    element('main', {}, ...groups.map(group => groupSection(group, indexes)), filesSection(fileNames)),
  );
  // The focus is not on Apply, because the Enter that chose the action may still be held down.
  if (document.hasFocus()) heading.focus();
}

function groupSection(
  { heading, weight, consequences }: ReviewGroup,
  indexes: ReadonlyMap<PlacedRichText, number>,
): HTMLElement {
  const targets = linksTo('open');
  const rows = consequences.map(each => {
    const link = each.location && indexes.get(each);
    return element(
      'li',
      {},
      element('p', {}, ...richText(each.text, targets)),
      element('p', { class: 'place' }, inline({ kind: 'code', text: each.place, link }, targets)),
    );
  });
  return section(weight, weight === 'note' ? `Note: ${heading}` : heading, 'place', rows);
}

function filesSection(names: readonly string[]): HTMLElement {
  const targets = linksTo('showFile');
  const rows = names.map((text, link) =>
    element('li', { class: 'place' }, inline({ kind: 'code', text, link }, targets)),
  );
  return section('files', 'Apply will edit', 'file', rows);
}

function section(kind: string, heading: string, noun: string, rows: readonly HTMLElement[]): HTMLElement {
  const count = `${rows.length} ${noun}${rows.length === 1 ? '' : 's'}`;
  // A fold takes as much room as the one row that it would hide.
  const shown = rows.length > rowsBeforeFold + 1 ? rowsBeforeFold : rows.length;
  const rest = rows.slice(shown);
  return element(
    'section',
    { 'data-kind': kind },
    element('h2', {}, heading, ' ', element('span', { class: 'count' }, count)),
    element('ul', {}, ...rows.slice(0, shown)),
    rest.length > 0 &&
      element('details', {}, element('summary', {}, `${rest.length} more`), element('ul', {}, ...rest)),
  );
}

function linksTo(kind: 'open' | 'showFile'): Links {
  return { open: index => editor.postMessage({ kind, index }) };
}
