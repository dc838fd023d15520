import type { FileScope } from '../../src/checker/file-scope';
import { methodUseOf } from '../../src/checker/selections';
import type { Declaration } from '../../src/syntax/declaration';
import { formatType } from '../../src/types/format';

/**
 * Each method selector in source order, described as `(*shape).grow via badge.shape, address`: the method
 * with the type that holds it, the embedded fields on the way, and what is done to get the receiver.
 */
export function methodSelectors(
  scope: FileScope,
  declarations: readonly Declaration[] = scope.file.declarations,
): { offset: number; answer: string }[] {
  return declarations
    .map(declaration => scope.checker(declaration))
    .flatMap(checker => checker.nodes('selector').flatMap(selector => methodUseOf(checker, selector) ?? []))
    .map(({ selector, member: { declared, holder, path }, adjustment, form, compiles }) => {
      const type = formatType(holder, scope.qualifier);
      const method = `${declared.receiver === 'pointer' ? `(*${type})` : type}.${declared.name}`;
      const via = path.length > 0 ? ` via ${path.map(step => step.field.name).join('.')}` : '';
      const notes = [adjustment !== 'none' && adjustment, form !== 'value' && form, !compiles && 'invalid'];
      return { offset: selector.name.start, answer: [method + via, ...notes.filter(Boolean)].join(', ') };
    })
    .sort((a, b) => a.offset - b.offset);
}

/** The answers alone, for a whole file. */
export function answersIn(scope: FileScope): string[] {
  return methodSelectors(scope).map(({ answer }) => answer);
}
