import { finish, type Task } from '../base/task';
import type { Checker } from '../checker/checker';
import { fieldOfKey, isFieldKey } from '../checker/composites';
import type { FileScope } from '../checker/file-scope';
import { methodUseOf, type Selection } from '../checker/selections';
import { explainBrokenSelector } from '../explain/broken-selector';
import { paragraph, type Document } from '../explain/document';
import { documentationBlocks, signatureBlock } from '../explain/documentation';
import { explainEmbeddedField } from '../explain/embedded-field';
import type { Explanation } from '../explain/explanation';
import { Groundwork, type Outstanding } from '../explain/groundwork';
import { explainMethodDeclaration } from '../explain/method-declaration';
import { explainMethodUse } from '../explain/method-use';
import { failedReadSentence } from '../explain/phrases';
import { explainPromotedField, explainPromotedKey } from '../explain/promoted-field';
import { explainTypeName } from '../explain/type-name';
import { cursorAt } from '../queries/cursor';
import { methodNamedBy } from '../queries/definition';
import { embeddedFieldAt, namedTypeAt } from '../queries/denotation';
import type { Name } from '../syntax/nodes';
import { contains, type Span } from '../syntax/positions';
import { workOn } from '../syntax/work-in-hand';
import { isField, stepsFrom, type Member } from '../types/embedding';
import { withoutPointer } from '../types/type';

/** The first is the default. */
export const hoverDetails = ['auto', 'full', 'brief', 'implicit', 'off'] as const;

export interface HoverOptions {
  /**
   * `auto` says all in less room, and little about a dependency's methods. `brief` keeps what happens and drops how.
   * `implicit` is `full`, but only where Go adds something.
   */
  readonly detail: (typeof hoverDetails)[number];
  /** Whether to give a method's signature and doc comment too. */
  readonly documents?: boolean;
}

export interface Hover {
  /** The name that it is about. */
  readonly span: Span;
  readonly document: Document;
  /** After this work, the same question has a fuller answer. */
  readonly outstanding: readonly Outstanding[];
}

export function hoverAt(
  scope: FileScope,
  offset: number,
  { detail, documents }: HoverOptions,
): Hover | undefined {
  const cursor = detail === 'off' ? undefined : cursorAt(scope, offset);
  if (cursor?.node.kind !== 'name') return undefined;
  const { checker, node } = cursor;
  const groundwork = new Groundwork(checker);
  const document = workOn(checker.declaration, (): Document => {
    const method = documents ? methodNamedBy(checker, node) : undefined;
    const signature = method ? signatureBlock(method, scope) : [];
    const explained = inDetail(explainName(checker, node, groundwork), detail, signature);
    const gap = paragraph(groundwork.failure && failedReadSentence(groundwork.failure));
    return [...signature, ...explained, ...gap, ...(method ? documentationBlocks(method) : [])];
  });
  if (document.length === 0) return undefined;
  return { span: { start: node.start, end: node.end }, document, outstanding: groundwork.outstanding };
}

function inDetail(
  explanation: Explanation | undefined,
  detail: HoverOptions['detail'],
  above: Document,
): Document {
  if (!explanation || (detail === 'implicit' && !explanation.implicit)) return [];
  if (detail === 'brief') return explanation.summary;
  return (
    (detail === 'auto' ? explanation.fitted?.(above) : undefined) ?? [
      ...explanation.summary,
      ...explanation.details,
    ]
  );
}

/** Works out what the methods selected in a span do, so that a hover on one need not wait. */
export function* prepareHovers(scope: FileScope, span: Span): Task<void> {
  const meets = ({ start, end }: Span): boolean => start < span.end && span.start < end;
  // Deep chains of calls come last, so that they do not hold up the other hovers.
  const putOff: Outstanding[] = [];
  for (const declaration of scope.file.declarations.filter(meets)) {
    const selectors = declaration.damaged ? [] : scope.checker(declaration).nodes('selector');
    for (const offset of selectors.flatMap(({ name }) => (meets(name) ? name.start : []))) {
      putOff.push(...(hoverAt(scope, offset, { detail: 'auto', documents: false })?.outstanding ?? []));
      yield { message: 'Preparing hovers' };
    }
  }
  for (const { kind, task } of putOff) if (kind === 'summary') yield* task();
}

/** The hover with nothing left out, for those who can wait. */
export function completeHoverAt(scope: FileScope, offset: number, options: HoverOptions): Hover | undefined {
  const hover = hoverAt(scope, offset, options);
  if (!hover || hover.outstanding.length === 0) return hover;
  for (const { task } of hover.outstanding) finish(task());
  return hoverAt(scope, offset, options);
}

function explainName(checker: Checker, name: Name, groundwork: Groundwork): Explanation | undefined {
  const { scope, declaration } = checker;
  const { parent } = name;
  const selection =
    parent?.kind === 'selector' && parent.name === name ? checker.selectionOf(parent) : undefined;
  if (selection) return explainSelection(checker, selection, groundwork);
  if (isFieldKey(checker, name)) return explainKey(checker, name);

  const { header } = declaration;
  if (header.kind === 'functionHeader' && header.receiver) {
    if (name === header.name) return explainMethodDeclaration(checker, header, 'name', groundwork);
    // A receiver with no name has only its type to point at.
    if (contains(header.receiver.names[0] ?? header.receiver, name))
      return explainMethodDeclaration(checker, header, 'receiver', groundwork);
  }
  const embedded = embeddedFieldAt(checker, name);
  if (embedded) {
    const { outer, step, outerName } = embedded;
    return explainEmbeddedField(outer, step, scope, outerName && checker.siteOf(outerName));
  }
  const type = namedTypeAt(checker, name);
  return type && explainTypeName(type, scope, checker.siteOf(name));
}

function explainSelection(
  checker: Checker,
  selection: Selection,
  groundwork: Groundwork,
): Explanation | undefined {
  const { selector, operand, lookup } = selection;
  if (lookup.kind !== 'found') return explainBrokenSelector(checker, selection);
  const use = methodUseOf(checker, selector);
  if (use) return explainMethodUse(checker, use, groundwork);
  const { member } = lookup;
  if (!isField(member) || operand.mode === 'type') return undefined;
  return member.path.length > 0
    ? explainPromotedField(checker, selection, member)
    : explainIfEmbedded(checker, member);
}

function explainKey(checker: Checker, key: Name): Explanation | undefined {
  const member = fieldOfKey(checker, key);
  const keyed = key.parent;
  if (!member || keyed?.kind !== 'keyed' || keyed.parent?.kind !== 'composite') return undefined;
  const type = withoutPointer(checker.typeOf(keyed.parent));
  return member.path.length > 0
    ? explainPromotedKey(checker, keyed, type, member)
    : explainIfEmbedded(checker, { ...member, holder: type });
}

function explainIfEmbedded({ scope }: Checker, { declared, holder }: Member): Explanation | undefined {
  const step = stepsFrom(holder).find(({ field }) => field.name === declared.name);
  return step && explainEmbeddedField(holder, step, scope, undefined);
}
