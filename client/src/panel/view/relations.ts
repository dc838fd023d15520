// A type's interfaces, or an interface's implementers.
import type { RelationGroup, RelationRow, RelationsView } from '../../../../server/src/lsp/protocol';
import { button, element, fill, inline, richText, type Child, type Targets } from './dom';
import { keepingPlace } from './place';

const rowsAtFirst: Record<RelationGroup['kind'], number> = {
  value: 12,
  pointer: 12,
  interface: 6,
  nearly: 4,
};

export class Relations {
  readonly element = element('section', { class: 'relations', tabindex: -1, 'data-key': 'relations' });
  private readonly expanded = new Set<RelationGroup['kind']>();

  constructor(
    private readonly targets: Targets,
    private readonly check: (qualifiedName: string) => void,
  ) {}

  reset(): void {
    this.expanded.clear();
  }

  /** Without a view, the search is still running. */
  show(view: RelationsView | undefined, ofInterface: boolean): void {
    const title = ofInterface ? 'Implementers' : 'Interfaces';
    const note = (...text: Child[]): HTMLElement => element('p', { class: 'note' }, ...text);
    const redraw = (): void => keepingPlace(() => this.show(view, ofInterface));
    this.element.setAttribute('aria-label', title);
    this.element.setAttribute('aria-busy', String(!view));
    fill(
      this.element,
      element('h2', {}, title),
      !view && note('Searching…'),
      view?.groups.length === 0 && view.notes.length === 0 && note('None found.'),
      ...(view?.groups ?? []).map(group => this.group(group, ofInterface, redraw)),
      ...(view?.notes ?? []).map(text => note(...richText(text, this.targets))),
    );
  }

  private group({ kind, title, rows }: RelationGroup, ofInterface: boolean, redraw: () => void): HTMLElement {
    const isLong = rows.length > rowsAtFirst[kind] + 1;
    const isCut = isLong && !this.expanded.has(kind);
    const toggle = (): void => {
      if (!this.expanded.delete(kind)) this.expanded.add(kind);
      redraw();
    };
    const item = (row: RelationRow): HTMLElement =>
      this.row(
        row,
        !ofInterface && kind !== 'value',
        rows.some(other => other !== row && other.name.text === row.name.text),
      );
    const attributes = { class: 'quiet more', 'data-key': 'more', 'aria-expanded': !isCut };
    return element(
      'div',
      { class: `relation ${kind}`, 'data-key': kind },
      element(
        'h3',
        {},
        ...richText(title, this.targets),
        element('span', { class: 'count' }, `${rows.length}`),
      ),
      element('ul', {}, ...rows.slice(0, isCut ? rowsAtFirst[kind] : undefined).map(item)),
      isLong &&
        button(isCut ? `Show ${rows.length - rowsAtFirst[kind]} more` : 'Show fewer', toggle, attributes),
    );
  }

  private row(
    { name, qualifiedName, remark }: RelationRow,
    canAskWhy: boolean,
    hasNamesake: boolean,
  ): HTMLElement {
    const attributes = { class: 'quiet why', 'aria-label': `Check against ${name.text}` };
    return element(
      'li',
      { 'data-key': qualifiedName },
      element('span', { class: 'name', title: qualifiedName }, inline(name, this.targets)),
      canAskWhy && button('Why?', () => this.check(qualifiedName), attributes),
      hasNamesake && element('div', { class: 'remark' }, qualifiedName),
      remark && element('div', { class: 'remark' }, ...richText(remark, this.targets)),
    );
  }
}
