// The panel's page. It draws the state that the extension sends, and owns only what the reader has chosen.
import type { MethodGroup, MethodRow, RelationsView, TypeView } from '../../../../server/src/lsp/protocol';
import { emptyPanel, type PageMessage, type PanelState, type Part, type Section } from '../messages';
import { checkCard } from './check';
import { Diagram } from './diagram';
import { button, element, fill, inline, offerButtons, richText, type Child, type Targets } from './dom';
import { Effects } from './effects';
import { MethodTable } from './method-table';
import { keepRows, matchingMethods } from './narrowing';
import { keepingPlace } from './place';
import { Relations } from './relations';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

class Page {
  private state: PanelState = emptyPanel;
  /** The section that was asked for, while parts that would push it out of sight are still to come. */
  private wanted: Section | undefined;
  private readonly header = element('header', { 'data-key': 'header' });
  private readonly notice = element('p', { class: 'notice', role: 'status' });
  private readonly check = element('div');
  private readonly diagram = new Diagram(this.targets('type'));
  private readonly effects = new Effects(this.targets('effects'), () => this.drawMethods());
  private readonly table = new MethodTable(
    this.targets('type'),
    row => this.effects.lineOf(row),
    lighting => this.diagram.light(lighting),
  );
  private readonly relations = new Relations(this.targets('relations'), qualifiedName =>
    this.send({ kind: 'check', qualifiedName }),
  );
  private readonly filter = element('input', {
    type: 'search',
    placeholder: 'Filter methods',
    'aria-label': 'Filter methods',
    spellcheck: false,
  });
  private readonly outside = element('input', { type: 'checkbox', role: 'switch' });
  private readonly tally = element('p', { class: 'note tally', role: 'status' });
  private readonly content = element('main', { hidden: '' });

  constructor(private readonly send: (message: PageMessage) => void) {
    const toolbar = element(
      'div',
      { class: 'toolbar' },
      this.filter,
      ...this.effects.controls,
      element('label', {}, this.outside, 'As seen from other packages'),
    );
    const pinned = element('div', { class: 'pinned' }, this.diagram.element, toolbar);
    const methods = element(
      'section',
      { class: 'methods', 'aria-label': 'Methods' },
      pinned,
      this.table.element,
      this.tally,
    );
    fill(this.content, methods, this.relations.element);
    document.body.append(this.header, this.notice, this.check, this.content);

    new ResizeObserver(() =>
      methods.style.setProperty('--pinned-height', `${pinned.offsetHeight}px`),
    ).observe(pinned);
    this.filter.addEventListener('input', () => this.drawMethods());
    this.filter.addEventListener('keydown', event => {
      if (event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.table.focus();
    });
    this.outside.addEventListener('change', () => this.draw(() => true));
    for (const action of ['wheel', 'pointerdown', 'keydown'])
      document.addEventListener(action, () => (this.wanted = undefined), { capture: true, passive: true });
    document.addEventListener('keydown', event => {
      if (event.key !== '/' || event.target === this.filter || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.filter.select();
    });
  }

  show(state: PanelState): void {
    const before = this.state;
    this.state = state;
    const isNew = state.subject !== before.subject;
    if (isNew) {
      this.wanted = undefined;
      this.table.reset();
      this.effects.reset();
      this.relations.reset();
      this.filter.value = '';
      this.outside.checked = state.views.type?.isForeign ?? false;
      window.scrollTo(0, 0);
    }
    // Most keystrokes change no view, and a redraw would drop the reader's text selection.
    const changed = (part: Part): boolean =>
      isNew || JSON.stringify(state.views[part]) !== JSON.stringify(before.views[part]);
    keepingPlace(() => this.draw(changed));
    const isAsked = state.request?.serial !== before.request?.serial;
    if (isAsked) this.wanted = state.request?.section;
    // Focusing later, in a page that is not in use, would take the keyboard from the editor.
    this.revealWanted(isAsked || document.hasFocus());
  }

  private revealWanted(takesFocus: boolean): void {
    const { wanted, state } = this;
    if (!wanted) return;
    const targets = {
      type: this.filter,
      relations: this.relations.element,
      check: this.check.querySelector('section'),
    };
    const target = targets[wanted];
    if (wanted === 'relations') target?.scrollIntoView();
    else window.scrollTo(0, 0);
    if (takesFocus) target?.focus({ preventScroll: true });
    if (target && (wanted !== 'relations' || (state.views.relations && state.views.effects)))
      this.wanted = undefined;
  }

  private draw(changed: (part: Part) => boolean): void {
    const { views, notice = '' } = this.state;
    if (this.notice.textContent !== notice) this.notice.textContent = notice;
    this.content.hidden = !views.type;
    this.content.classList.toggle('stale', notice !== '');
    this.drawHeader();
    if (changed('check')) {
      const close = (): void => this.send({ kind: 'closeCheck' });
      fill(this.check, views.check && checkCard(views.check, this.targets('check'), close));
    }
    if (!views.type) return;
    if (changed('type')) {
      const counts = this.visibleGroups(views.type).map(
        ({ node, rows }) => [node, rows.filter(isInASet).length] as const,
      );
      this.diagram.show(views.type, new Map(counts));
    }
    if (changed('type') || changed('effects')) {
      this.effects.show(views.effects, views.type.isInterface, this.outside.checked);
      this.drawMethods();
    }
    if (changed('relations')) this.relations.show(this.visibleRelations(), views.type.isInterface);
    // With a notice, no search is under way.
    this.relations.element.hidden = !views.relations && notice !== '';
  }

  private drawHeader(): void {
    const { following, views } = this.state;
    const view = views.type;
    const targets = this.targets('type');
    const follow = element('input', { type: 'checkbox', role: 'switch', 'data-key': 'follow' });
    follow.checked = following;
    follow.addEventListener('change', () => this.send({ kind: 'toggleFollowing' }));
    const controls = element(
      'div',
      { class: 'controls' },
      view && button('Check against…', () => this.send({ kind: 'chooseInterface' })),
      element('label', {}, follow, 'Follow cursor'),
    );
    const title = element(
      'div',
      { class: 'title' },
      element('h1', {}, view ? inline(view.name, targets) : 'Method set'),
      view && element('span', { class: 'note' }, view.description),
    );
    fill(
      this.header,
      title,
      view && element('p', { class: 'summary' }, ...this.summary(view)),
      controls,
      ...(view?.notes ?? []).map(note => element('p', { class: 'note wide' }, ...richText(note, targets))),
      view && offerButtons(view.offers, targets),
    );
  }

  private summary(view: TypeView): Child[] {
    const rows = this.visibleGroups(view).flatMap(group => group.rows);
    const size = (set: string, count: number): HTMLElement =>
      element('span', {}, element('code', { class: 'set-name' }, set), ` ${counted(count, 'method')}`);
    const related = this.visibleRelations()
      ?.groups.filter(({ kind }) => kind === 'value' || kind === 'pointer')
      .flatMap(group => group.rows);
    const jump = (): void => this.relations.element.focus();
    const label = counted(related?.length ?? 0, view.isInterface ? 'implementer' : 'interface');
    return [
      size('T', rows.filter(row => row.inValueSet).length),
      view.hasPointerSet && size('*T', rows.filter(row => row.inPointerSet).length),
      !!related?.length && button(label, jump, { class: 'quiet', 'data-key': 'related' }),
    ];
  }

  private drawMethods(): void {
    const view = this.state.views.type;
    if (!view) return;
    const visible = this.visibleGroups(view);
    const matching = this.effects.narrow(matchingMethods(visible, this.filter.value));
    this.table.show(matching, view.hasPointerSet);
    const count = (groups: readonly MethodGroup[]): number => groups.flatMap(group => group.rows).length;
    const [all, seen, shown] = [count(view.groups), count(visible), count(matching)];
    this.tally.textContent = [
      all === 0 ? 'It has no methods.' : '',
      shown < seen ? `${shown} of ${counted(seen, 'method')} ${shown === 1 ? 'matches' : 'match'}.` : '',
      seen < all ? `${counted(all - seen, 'unexported method')} not shown.` : '',
    ]
      .join(' ')
      .trim();
  }

  private visibleGroups({ groups }: TypeView): MethodGroup[] {
    return keepRows(groups, ({ exported }) => exported || !this.outside.checked);
  }

  private visibleRelations(): RelationsView | undefined {
    const view = this.state.views.relations;
    return (
      view && { ...view, groups: keepRows(view.groups, ({ exported }) => exported || !this.outside.checked) }
    );
  }

  private targets(part: Part): Targets {
    const send = (kind: 'open' | 'run', index: number): void =>
      this.send({ kind, part, index, edition: this.state.edition });
    return { open: link => send('open', link), run: action => send('run', action) };
  }
}

function isInASet({ inValueSet, inPointerSet }: MethodRow): boolean {
  return inValueSet || inPointerSet;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const editor = acquireVsCodeApi();
const page = new Page(message => editor.postMessage(message));
window.addEventListener('message', (event: MessageEvent<PanelState>) => page.show(event.data));
editor.postMessage({ kind: 'ready' });
