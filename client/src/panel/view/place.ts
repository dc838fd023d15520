/** Redraws, and leaves the reader where they were: the same control focused, the same row at the same height. */
export function keepingPlace(redraw: () => void): void {
  const focused = document.activeElement;
  const focusKeys = keysOf(focused);
  const landmark = window.scrollY > 0 ? firstRowInSight() : undefined;
  const [landmarkKeys, top] = [keysOf(landmark), landmark?.getBoundingClientRect().top ?? 0];

  redraw();

  const moved = find(landmarkKeys);
  if (moved) window.scrollBy(0, moved.getBoundingClientRect().top - top);
  // Focusing in a page that is not in use would take the keyboard from the editor.
  if (document.hasFocus() && focused?.isConnected === false) find(focusKeys)?.focus({ preventScroll: true });
}

function firstRowInSight(): Element | undefined {
  const edge = document.querySelector('thead th')?.getBoundingClientRect().bottom ?? 0;
  return [...document.querySelectorAll('tr[data-key]')].find(
    row => row.getBoundingClientRect().bottom > edge,
  );
}

/** The keys of an element and of those around it, outermost first. */
function keysOf(element: Element | null | undefined): string[] {
  if (!element) return [];
  const key = element.getAttribute('data-key');
  return [...keysOf(element.parentElement), ...(key === null ? [] : [key])];
}

function find(keys: readonly string[]): HTMLElement | null {
  if (keys.length === 0) return null;
  return document.querySelector<HTMLElement>(keys.map(key => `[data-key="${CSS.escape(key)}"]`).join(' '));
}
