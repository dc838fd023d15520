import type { Checker } from '../checker/checker';
import type { Selection } from '../checker/selections';
import type { Keyed } from '../syntax/nodes';
import type { Member } from '../types/embedding';
import { withoutPointer, type StructField, type Type } from '../types/type';
import { releaseOf } from '../workspace/go-version';
import { code, factLine, goBlock, paragraph, say, strong, type DocumentBlock, type Phrase } from './document';
import { excerptOf } from './excerpt';
import type { Explanation } from './explanation';
import { explicitBlock } from './explicit-selector';
import { hidingSentences, lastPointerText, pathPhrase, typePhrase, typeText } from './phrases';
import { compilersOwnComment, writabilityOfPath } from './writability';

export function explainPromotedField(
  checker: Checker,
  selection: Selection,
  member: Member<StructField>,
): Explanation {
  const { scope } = checker;
  const type = withoutPointer(selection.operand.type);
  const operand = excerptOf(checker, selection.selector.operand);
  const pointer = lastPointerText(operand, member.path);
  const sharing =
    pointer &&
    say`It lies behind the pointer ${code(pointer)}: copies of the ${typePhrase(type, scope)} share it, and nil panics.`;
  return {
    summary: [
      ...title(checker, member),
      ...explicitBlock(checker, selection),
      ...(sharing ? paragraph(sharing) : []),
    ],
    details: [
      ...paragraph(pathPhrase(type, member, scope)),
      ...paragraph(hidingSentences(operand, type, member, scope)),
    ],
    implicit: true,
  };
}

/** `badge{width: 2}`, where `width` belongs to an embedded `shape`. */
export function explainPromotedKey(
  checker: Checker,
  { value }: Keyed,
  type: Type,
  member: Member<StructField>,
): Explanation {
  const { scope, viewpoint } = checker;
  const nested = member.path.reduceRight(
    (inner, { field, via, type: embedded }) =>
      `${field.name}: ${via === 'pointer' ? '&' : ''}${typeText(embedded, scope)}{${inner}}`,
    `${member.declared.name}: ${excerptOf(checker, value)}`,
  );
  const mark = compilersOwnComment(writabilityOfPath(member.path, viewpoint));
  return {
    summary: [
      ...title(checker, member),
      ...goBlock([...mark, `${typeText(type, scope)}{${nested}}`].join('\n')),
      ...paragraph(whyKeyIsRefused(checker, member)),
    ],
    details: paragraph(pathPhrase(type, member, scope)),
    implicit: true,
  };
}

function title({ scope }: Checker, { holder }: Member): DocumentBlock[] {
  return factLine(strong('Promoted field'), say`from ${typePhrase(holder, scope)}`);
}

function whyKeyIsRefused({ scope }: Checker, { path }: Member): Phrase | undefined {
  const pointer = path.find(step => step.via === 'pointer');
  if (pointer)
    return say`This does not compile: a key cannot reach through the embedded ${typePhrase(pointer.field.type, scope)}. Nest the literals as above.`;
  const { goVersion } = scope.package.source;
  if (goVersion === undefined || releaseOf(goVersion) >= 27) return undefined;
  return say`A promoted field can be a key only from Go 1.27, and this module is on ${goVersion}. Nest the literals as above.`;
}
