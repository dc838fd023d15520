import type { Checker } from '../../checker/checker';
import { methodUseOf, type MethodUse } from '../../checker/selections';
import type { Field } from '../../syntax/nodes';
import type { Method } from '../../types/type';
import type { ReceiverChange } from './change';
import type { Constructors } from './constructors';
import type { Survey } from './survey';

/** What the rewriting of each declaration knows of all the others. */
export interface Context {
  readonly change: ReceiverChange;
  readonly survey: Survey;
  readonly constructors: Constructors;
  /** Methods that type assertions in the package ask for. */
  readonly asserted: ReadonlySet<string>;
}

/** The method that the declaration declares, if it is one that changes. */
export function changingMethodOf(
  change: ReceiverChange,
  checker: Checker,
): { method: Method; receiver: Field } | undefined {
  const { header, body } = checker.declaration;
  const method = checker.scope.package.methodOf(checker.declaration);
  if (!method || !change.includes(method) || header.kind !== 'functionHeader' || !header.receiver)
    return undefined;
  if (!body)
    change.report(
      'notEditable',
      checker.siteOf(header.name),
      `\`${method.name}\` has no body in Go, so its assembly or C code would not be changed.`,
    );
  return { method, receiver: header.receiver };
}

/** Blocks the change at a selector that has one of the names and cannot be resolved. */
export function changingUsesIn(change: ReceiverChange, checker: Checker): MethodUse[] {
  return checker.nodes('selector').flatMap(selector => {
    if (!change.names.has(selector.name.text)) return [];
    const found = checker.selectionOf(selector)?.lookup;
    if (found?.kind === 'unknown') {
      change.report(
        'unresolved',
        checker.siteOf(selector),
        `This may be a use of \`${change.typeName}.${selector.name.text}\`, but ${found.reason}.`,
      );
    }
    const use = methodUseOf(checker, selector);
    return use && change.includes(use.member.declared) ? use : [];
  });
}
