import type { Checker } from '../semantics/checker';
import type { Selection } from '../semantics/selections';
import type { Keyed } from '../syntax/nodes';
import { isAccessible } from '../semantics/writable-path';
import type { Member } from '../types/embedding';
import { withoutPointer, type StructField, type Type } from '../types/type';
import { compareGoVersions } from '../workspace/go-version';
import { code, factLine, goBlock, paragraph, say, strong, type Block, type Phrase } from './document';
import { excerptOf } from './excerpt';
import type { Explanation } from './explanation';
import { explicitBlock } from './explicit-selector';
import { hidingSentences, pathPhrase, selectorsOf, typePhrase, typeText } from './phrases';
import { compilersOwnComment, writableUnless } from './writability';

export function explainPromotedField(
  checker: Checker,
  selection: Selection,
  member: Member<StructField>,
): Explanation {
  const { scope } = checker;
  const type = withoutPointer(selection.operand.type);
  const operand = excerptOf(checker, selection.selector.operand);
  const crossed = member.path.findLastIndex(step => step.via === 'pointer') + 1;
  const pointer = code(operand + selectorsOf(member.path.slice(0, crossed)));
  const sharing = say`It lies behind the pointer ${pointer}, so copies of the ${typePhrase(type, scope)} share it, and a nil pointer panics.`;
  return {
    summary: [
      ...title(checker, member),
      ...explicitBlock(checker, selection),
      ...(crossed > 0 ? paragraph(sharing) : []),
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
  const foreign = member.path.find(step => !isAccessible(step.field, viewpoint))?.field;
  const mark = compilersOwnComment(
    writableUnless(foreign && `\`${foreign.name}\` is unexported in package ${foreign.package.name}`),
  );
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

function title({ scope }: Checker, { holder }: Member): Block[] {
  return factLine(strong('Promoted field'), say`from ${typePhrase(holder, scope)}`);
}

function whyKeyIsRefused({ scope }: Checker, { path }: Member): Phrase | undefined {
  const pointer = path.find(step => step.via === 'pointer');
  if (pointer)
    return say`This does not compile: a key cannot reach through the embedded ${typePhrase(pointer.field.type, scope)}. Nest the literals as above.`;
  const { goVersion } = scope.package.source;
  if (goVersion === undefined || compareGoVersions(goVersion, '1.27') >= 0) return undefined;
  return say`A promoted field can be a key only from Go 1.27, and this module is on ${goVersion}. Nest the literals as above.`;
}
