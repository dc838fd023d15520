import type { FileScope } from '../checker/file-scope';
import { methodUseOf, type MethodUse } from '../checker/selections';
import { sourceOf } from '../explain/phrases';
import type { Site } from '../syntax/source-file';
import { workOn } from '../syntax/work-in-hand';
import type { Adjustment } from '../types/lookup';
import type { ReceiverKind } from '../types/type';

/** A method selector, resolved. */
export interface CallRecord {
  /** Of the method's name. */
  readonly site: Site;
  readonly name: string;
  readonly form: MethodUse['form'];
  readonly receiver: ReceiverKind;
  readonly path: readonly string[];
  readonly adjustment: Adjustment;
  /** Absent where there is no source. */
  readonly declaration: Site | undefined;
}

/** In source order. A selector that cannot be resolved, or does not compile, has no record. */
export function callsIn(scope: FileScope): CallRecord[] {
  return scope.file.declarations
    .flatMap(declaration => {
      const checker = scope.checker(declaration);
      return workOn(declaration, () =>
        checker.nodes('selector').flatMap(selector => methodUseOf(checker, selector) ?? []),
      );
    })
    .filter(use => use.compiles)
    .sort((a, b) => a.selector.name.start - b.selector.name.start)
    .map(({ selector, form, member, adjustment }) => ({
      site: { file: scope.file, span: selector.name },
      name: member.declared.name,
      form,
      receiver: member.declared.receiver,
      path: member.path.map(step => step.field.name),
      adjustment,
      declaration: sourceOf(member.declared),
    }));
}
