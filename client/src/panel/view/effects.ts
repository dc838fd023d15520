// What methods do to the receiver: the line under each, and the controls that narrow the table by it.
import type { EffectRow, EffectsView, MethodGroup, MethodRow } from '../../../../server/src/lsp/protocol';
import { element, fill, glyph, inline, richText, type Targets } from './dom';
import { keepRows, passesEffectFilter } from './narrowing';

/** Shapes differ, so that they are told apart without colour. */
const glyphs: Record<EffectRow['change'], string> = { yes: '●', maybe: '◐', no: '○' };

export class Effects {
  private readonly changing = element('input', { type: 'checkbox', role: 'switch' });
  private readonly chooser = element('select', { 'aria-label': 'Methods that use a field' });
  private readonly switchLabel = element('label', {}, this.changing, 'Only those that change it');
  readonly controls = [this.chooser, this.switchLabel];
  private fields: EffectsView['fields'] = [];
  private rows = new Map<string, EffectRow>();

  constructor(
    private readonly targets: Targets,
    onChoice: () => void,
  ) {
    for (const control of [this.changing, this.chooser]) control.addEventListener('change', onChoice);
  }

  /** For another type. */
  reset(): void {
    this.changing.checked = false;
    this.chooser.value = '';
  }

  /** The chosen field stays chosen for as long as it is offered. */
  show(view: EffectsView | undefined, isInterface: boolean, onlyExported: boolean): void {
    this.fields = view?.fields ?? [];
    this.rows = new Map(view?.rows.map(row => [row.key, row]));
    const names = this.fields.filter(({ exported }) => exported || !onlyExported).map(({ name }) => name);
    const { value, options } = this.chooser;
    // Replacing the options would close a list that the reader has open.
    if ([...options].map(option => option.value).join() !== ['', ...names].join() || options.length === 0) {
      const choices = names.map(name => element('option', { value: name }, name));
      fill(this.chooser, element('option', { value: '' }, 'Any field'), ...choices);
      this.chooser.value = names.includes(value) ? value : '';
    }
    this.chooser.hidden = isInterface || (view !== undefined && names.length === 0);
    this.switchLabel.hidden = isInterface;
    this.chooser.disabled = this.changing.disabled = view === undefined;
  }

  narrow(groups: readonly MethodGroup[]): MethodGroup[] {
    const filter = { onlyChanging: this.changing.checked, field: this.field };
    return keepRows(groups, ({ key }) => passesEffectFilter(this.rows.get(key), filter));
  }

  lineOf({ key }: MethodRow): HTMLElement | undefined {
    const row = this.rows.get(key);
    if (!row) return undefined;
    const { field, targets } = this;
    const uses = row.uses
      .filter(use => use.field === field)
      .map(({ kind, link }) =>
        element(
          'span',
          { class: 'tag use' },
          inline({ kind: link === undefined ? 'text' : 'code', text: kind, link }, targets),
          ` ${this.chooser.value}`,
        ),
      );
    if (row.text.length + uses.length === 0) return undefined;
    return element(
      'div',
      { class: `effect remark change-${row.change}`, 'data-key': 'effect' },
      row.text.length > 0 && glyph(glyphs[row.change], 'mark'),
      ...uses,
      element('span', { class: 'sentence' }, ...richText(row.text, targets)),
    );
  }

  private get field(): number | undefined {
    const index = this.fields.findIndex(({ name }) => name === this.chooser.value);
    return index < 0 ? undefined : index;
  }
}
