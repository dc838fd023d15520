import { isExported } from '../syntax/tokens';
import type { PackageSource } from '../workspace/model';
import type { Workspace } from '../workspace/workspace';
import type { Consequence } from './consequences';

/** Blocks a plan at each import that may lead to the declarations, but that its search could not follow. */
export function unseenImporters(
  workspace: Workspace,
  source: PackageSource,
  declarations: readonly { readonly name: string }[],
): Consequence[] {
  const names = [...new Set(declarations.map(({ name }) => name))].filter(isExported);
  return workspace.doubtfulImportsOf(source, names).map(({ site, reason }) => ({
    kind: 'unresolved',
    site,
    message: `Code that uses this import may break, and cannot be checked, because ${reason}.`,
  }));
}
