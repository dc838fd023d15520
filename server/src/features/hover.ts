import type { Checker } from '../checker/checker';
import { fieldOfKey, isFieldKey } from '../checker/composites';
import type { FileScope } from '../checker/file-scope';
import { methodUseOf, type Selection } from '../checker/selections';
import { explainBrokenSelector } from '../explain/broken-selector';
import type { Document } from '../explain/document';
import { explainEmbeddedField } from '../explain/embedded-field';
import type { Explanation } from '../explain/explanation';
import { explainMethodDeclaration } from '../explain/method-declaration';
import { explainMethodUse } from '../explain/method-use';
import { explainPromotedField, explainPromotedKey } from '../explain/promoted-field';
import { explainTypeName } from '../explain/type-name';
import { cursorAt } from '../queries/cursor';
import { embeddedFieldAt, namedTypeAt } from '../queries/denotation';
import type { Name } from '../syntax/nodes';
import { contains, type Span } from '../syntax/positions';
import { workOn } from '../syntax/work-in-hand';
import { isField, stepsFrom, type Member } from '../types/embedding';
import { withoutPointer } from '../types/type';

export interface HoverOptions {
  /** `brief` keeps what happens and drops how; `implicit` is `full`, but only where Go adds something. */
  readonly detail: 'full' | 'brief' | 'implicit' | 'off';
}

export interface Hover {
  /** The name that it is about. */
  readonly span: Span;
  readonly document: Document;
}

export function hoverAt(scope: FileScope, offset: number, { detail }: HoverOptions): Hover | undefined {
  const cursor = detail === 'off' ? undefined : cursorAt(scope, offset);
  if (cursor?.node.kind !== 'name') return undefined;
  const { checker, node } = cursor;
  const explanation = workOn(checker.declaration, () => explainName(checker, node));
  if (!explanation || (detail === 'implicit' && !explanation.implicit)) return undefined;
  return {
    span: { start: cursor.node.start, end: cursor.node.end },
    document: detail === 'brief' ? explanation.summary : [...explanation.summary, ...explanation.details],
  };
}

function explainName(checker: Checker, name: Name): Explanation | undefined {
  const { scope, declaration } = checker;
  const { parent } = name;
  const selection =
    parent?.kind === 'selector' && parent.name === name ? checker.selectionOf(parent) : undefined;
  if (selection) return explainSelection(checker, selection);
  if (isFieldKey(checker, name)) return explainKey(checker, name);

  const { header } = declaration;
  if (header.kind === 'functionHeader' && header.receiver) {
    if (name === header.name) return explainMethodDeclaration(checker, header, 'name');
    // A receiver with no name has only its type to point at.
    if (contains(header.receiver.names[0] ?? header.receiver, name))
      return explainMethodDeclaration(checker, header, 'receiver');
  }
  const embedded = embeddedFieldAt(checker, name);
  if (embedded) {
    const { outer, step, outerName } = embedded;
    return explainEmbeddedField(outer, step, scope, outerName && checker.siteOf(outerName));
  }
  const type = namedTypeAt(checker, name);
  return type && explainTypeName(type, scope, checker.siteOf(name));
}

function explainSelection(checker: Checker, selection: Selection): Explanation | undefined {
  const { selector, operand, lookup } = selection;
  if (lookup.kind !== 'found') return explainBrokenSelector(checker, selection);
  const use = methodUseOf(checker, selector);
  if (use) return explainMethodUse(checker, use);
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
