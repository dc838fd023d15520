import type { Checker } from '../checker/checker';
import { glanceAtReceiver } from '../flow/receiver-glance';
import { receiverTypeOf } from '../queries/cursor';
import type { FunctionHeader } from '../syntax/nodes';
import type { Member } from '../types/embedding';
import type { Method } from '../types/type';
import { code, factLine, paragraph, say, strong } from './document';
import { footer, type Explanation } from './explanation';
import { hidingSentences, methodSetPhrase, typePhrase } from './phrases';
import { changeSentence, copySentences, genericSentence, receiverTitles } from './receiver';
import { receiverNameOf, wrapperBlock, wrapperOf } from './wrapper';

/** On the receiver, a value method also shows the wrapper that puts it in the method set of `*T`. */
export function explainMethodDeclaration(
  checker: Checker,
  header: FunctionHeader,
  focus: 'name' | 'receiver',
): Explanation | undefined {
  const { scope } = checker;
  const declared = scope.package.methodOf(checker.declaration);
  const type = receiverTypeOf(checker);
  if (!declared || !type) return undefined;
  const member: Member<Method> = { declared, path: [], holder: type, through: [] };
  const glance = glanceAtReceiver(checker.program, declared);
  const [name, original] = [code(declared.name), say`the caller's ${typePhrase(type, scope)}`];
  const hiding = hidingSentences(checker.receiver?.name ?? receiverNameOf(type, scope), type, member, scope);
  return {
    summary: [
      ...factLine(strong(receiverTitles[declared.receiver]), methodSetPhrase(type, member, scope)),
      ...paragraph(
        declared.receiver === 'value'
          ? copySentences(name, original, type, checker.goarch, glance)
          : changeSentence(name, original, glance),
        glance?.acceptsNil() ? say`It accepts a nil receiver.` : undefined,
        genericSentence(declared),
      ),
    ],
    details: [
      ...paragraph(hiding),
      ...(focus === 'receiver' && !declared.generic ? wrapperBlock(wrapperOf(type, member, scope)) : []),
      ...footer(checker.siteOf(header.name)),
    ],
    implicit: hiding !== undefined,
  };
}
