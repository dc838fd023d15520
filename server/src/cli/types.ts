import type { Lens } from '../features/lens';
import type { DeclaredType } from '../features/method-sets';
import { InputError } from '../workspace/workspace';
import { showProgress } from './output';
import { match } from './session';

/**
 * Yields the types that have a name, which is `T`, `pkg.T` or `import/path.T`. It throws `InputError` if
 * there is none.
 */
export function* typesMatching(
  lens: Lens,
  patterns: readonly string[],
  name?: string,
): Generator<DeclaredType> {
  let found = false;
  for (const each of match(lens, patterns)) {
    const { source } = each;
    showProgress(source.importPath);
    const prefixes = ['', `${source.name}.`, `${source.importPath}.`];
    for (const declared of lens.types(each)) {
      if (name !== undefined && !prefixes.some(prefix => prefix + declared.name === name)) continue;
      found = true;
      yield declared;
    }
  }
  if (name !== undefined && !found) {
    throw new InputError(`No defined type is named ${name} in ${patterns.join(' ') || './...'}.`);
  }
}
