// Whether a piece of work read any text beyond one declaration. If it did not, no edit to another body, or to a
// comment elsewhere, can change its result.
import { contains, type Span } from './positions';

interface Place extends Span {
  readonly file: object;
}

/** The declaration that the work in hand has kept to so far. */
let home: Place | undefined;

export function readsOnly(declaration: Place, work: () => void): boolean {
  home = declaration;
  try {
    work();
    return isAtHome(declaration);
  } finally {
    home = undefined;
  }
}

/** Whatever hands out text or a body calls this. So does a cache of what was learnt from them, with no place. */
export function noteRead(file?: object, span?: Span): void {
  if (home && !(file === home.file && span && contains(home, span))) home = undefined;
}

function isAtHome(declaration: Place): boolean {
  return home === declaration;
}
