// The methods, grouped by origin. It is one tab stop, and the arrow keys move within it.
import type { MethodGroup, MethodRow } from '../../../../server/src/lsp/protocol';
import type { Lighting } from './diagram';
import { declaration, element, fill, glyph, richText, spoken, type Targets } from './dom';
import { keepingPlace } from './place';

interface Line {
  readonly row: MethodRow;
  readonly node: string;
  readonly element: HTMLElement;
}

export class MethodTable {
  readonly element = element('table', { role: 'treegrid', 'aria-label': 'Methods' });
  private readonly unfolded = new Set<string>();
  private selected: string | undefined;
  private lines: Line[] = [];
  private groups: readonly MethodGroup[] = [];
  private hasPointerSet = true;

  constructor(
    private readonly targets: Targets,
    private readonly effectOf: (row: MethodRow) => HTMLElement | undefined,
    private readonly onSelect: (lighting: Lighting | undefined) => void,
  ) {}

  /** For another type. Between showings of the same one, the selection and the unfolded rows stay. */
  reset(): void {
    this.unfolded.clear();
    this.selected = undefined;
  }

  show(groups: readonly MethodGroup[], hasPointerSet: boolean): void {
    this.groups = groups;
    this.hasPointerSet = hasPointerSet;
    this.lines = [];
    const heading = (text: string, className: string): HTMLElement =>
      element('th', { scope: 'col', class: className }, text);
    const headings = element(
      'tr',
      {},
      heading('T', 'set'),
      hasPointerSet && heading('*T', 'set'),
      heading('Method', 'method'),
      heading('Receiver', 'receiver'),
    );
    this.element.hidden = groups.length === 0;
    fill(this.element, element('thead', {}, headings), ...groups.map(group => this.group(group)));
    this.markSelection();
  }

  focus(): void {
    this.select(this.current ?? this.lines[0]);
  }

  private get current(): Line | undefined {
    return this.lines.find(({ row }) => row.key === this.selected);
  }

  private get columnCount(): number {
    return this.hasPointerSet ? 4 : 3;
  }

  private group({ node, title, rows }: MethodGroup): HTMLElement {
    const heading = element(
      'th',
      { scope: 'rowgroup', colspan: this.columnCount },
      ...richText(title, this.targets),
    );
    // The diagram has the same links, outside the table's one tab stop.
    for (const link of heading.querySelectorAll('a')) link.tabIndex = -1;
    return element(
      'tbody',
      {},
      element('tr', { class: 'origin', 'aria-level': 1 }, heading),
      ...rows.map(row => this.line(row, node)),
    );
  }

  private line(row: MethodRow, node: string): HTMLElement {
    const { targets } = this;
    const wrapper = this.unfolded.has(row.key) ? row.wrapper : undefined;
    const made = element(
      'tr',
      {
        class: row.inValueSet || row.inPointerSet ? 'member' : 'member excluded',
        'data-key': row.key,
        'aria-level': 2,
        'aria-expanded': row.wrapper && wrapper !== undefined,
      },
      membership(row.inValueSet, 'T'),
      this.hasPointerSet && membership(row.inPointerSet, '*T'),
      element(
        'td',
        { class: 'method' },
        row.wrapper && glyph('', 'twistie'),
        declaration(
          row,
          targets,
          !row.exported && element('span', { class: 'tag' }, 'unexported'),
          ' ',
          row.remark && element('span', { class: 'remark' }, ...richText(row.remark, targets)),
        ),
        this.effectOf(row),
        wrapper &&
          element(
            'div',
            { class: 'wrapper' },
            element('div', { class: 'remark' }, 'Implicit wrapper: ', ...richText(wrapper.path, targets)),
            element('pre', {}, wrapper.source),
          ),
      ),
      element('td', { class: `receiver ${row.receiver}` }, row.receiver, spoken(' receiver')),
    );
    const line = { row, node, element: made };
    this.lines.push(line);
    made.addEventListener('focus', () => this.select(line));
    made.addEventListener('keydown', event => this.onKey(event, line));
    made.addEventListener('click', ({ target }) => {
      if (target instanceof Element && target.matches('.twistie')) this.unfold(line, !wrapper);
    });
    made.addEventListener('dblclick', ({ target }) => {
      if (target instanceof Element && !target.closest('.twistie, .wrapper, a')) this.unfold(line, !wrapper);
    });
    return made;
  }

  private onKey(event: KeyboardEvent, line: Line): void {
    const step = (distance: number) => (): void =>
      this.select(
        this.lines.at(Math.max(0, Math.min(this.lines.indexOf(line) + distance, this.lines.length - 1))),
      );
    const { link } = line.row.name;
    const commands: Partial<Record<string, () => void>> = {
      ArrowDown: step(1),
      ArrowUp: step(-1),
      PageDown: step(10),
      PageUp: step(-10),
      End: step(Infinity),
      Home: step(-Infinity),
      ArrowRight: () => this.unfold(line, true),
      ArrowLeft: () => this.unfold(line, false),
      ' ': () => this.unfold(line, !this.unfolded.has(line.row.key)),
      Enter: () => link !== undefined && this.targets.open(link),
    };
    const command = event.altKey || event.ctrlKey || event.metaKey ? undefined : commands[event.key];
    if (!command) return;
    event.preventDefault();
    command();
  }

  private unfold({ row }: Line, isOpen: boolean): void {
    if (!row.wrapper) return;
    if (isOpen) this.unfolded.add(row.key);
    else this.unfolded.delete(row.key);
    keepingPlace(() => this.show(this.groups, this.hasPointerSet));
  }

  private select(line: Line | undefined): void {
    if (!line) return;
    this.selected = line.row.key;
    this.markSelection();
    if (document.activeElement === line.element) return;
    line.element.focus({ preventScroll: true });
    line.element.scrollIntoView({ block: 'nearest' });
  }

  private markSelection(): void {
    const { current } = this;
    for (const line of this.lines) {
      line.element.setAttribute('aria-selected', String(line === current));
      line.element.tabIndex = line === (current ?? this.lines[0]) ? 0 : -1;
      for (const link of line.element.querySelectorAll('a')) link.tabIndex = line === current ? 0 : -1;
    }
    this.onSelect(current && { node: current.node, rivals: current.row.rivals });
  }
}

function membership(isMember: boolean, set: string): HTMLElement {
  return element(
    'td',
    { class: isMember ? 'set yes' : 'set no' },
    glyph(isMember ? '✓' : '–'),
    spoken(`${isMember ? 'in' : 'not in'} ${set}`),
  );
}
