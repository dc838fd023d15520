// The only place that makes elements. Strings become text nodes, so source text can never be markup.
import type { Offer, RichText, Run } from '../../../../server/src/lsp/protocol';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** What a view's numbered links and actions do. */
export interface Targets {
  open(link: number): void;
  run(action: number): void;
}

export type Links = Pick<Targets, 'open'>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = withAttributes(document.createElement(tag), attributes);
  fill(made, ...children);
  return made;
}

export function shape(
  tag: 'svg' | 'g' | 'path',
  attributes: Attributes,
  ...children: SVGElement[]
): SVGElement {
  const made = withAttributes(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes);
  made.append(...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter(child => child !== false && child !== undefined));
}

/** `data-key` names a control across redraws, so that it can keep the focus. */
export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', 'data-key': label, ...attributes }, label);
  made.addEventListener('click', event => {
    event.stopPropagation();
    onClick();
  });
  return made;
}

export function offerButtons(offers: readonly Offer[], targets: Targets): HTMLElement | undefined {
  const buttons = offers.map(({ title, action }) =>
    button(title, () => targets.run(action), { class: 'offer' }),
  );
  return buttons.length > 0 ? element('div', { class: 'offers' }, ...buttons) : undefined;
}

export function richText(text: RichText, targets: Links): Child[] {
  return text.map(run => inline(run, targets));
}

export function inline({ kind, text, link }: Run, targets: Links): Node | string {
  if (kind === 'text') return text;
  if (link === undefined) return element(kind === 'marked' ? 'mark' : kind, {}, text);
  const anchor = element('a', { role: 'link', tabindex: 0, 'data-key': text }, text);
  const open = (event: Event): void => {
    event.stopPropagation();
    targets.open(link);
  };
  anchor.addEventListener('click', open);
  anchor.addEventListener('keydown', event => {
    if (event.key === 'Enter') open(event);
  });
  return anchor;
}

/** A method's name and signature, and whatever follows them on their line. */
export function declaration(
  { name, signature }: { readonly name: Run; readonly signature: RichText },
  targets: Targets,
  ...rest: Child[]
): HTMLElement {
  return element(
    'div',
    { class: 'declaration' },
    element('span', { class: 'name' }, inline(name, targets)),
    element('wbr'),
    element('span', { class: 'signature' }, ...richText(signature, targets)),
    ...rest,
  );
}

/** Read out, but not shown. */
export function spoken(text: string): HTMLElement {
  return element('span', { class: 'spoken' }, text);
}

/** Shown, but not read out. */
export function glyph(text: string, className = ''): HTMLElement {
  return element('span', { class: className, 'aria-hidden': true }, text);
}

function withAttributes<Made extends Element>(made: Made, attributes: Attributes): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  return made;
}
