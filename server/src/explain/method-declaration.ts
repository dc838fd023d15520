import type { Checker } from '../checker/checker';
import { acceptsNil } from '../flow/nil-behaviour';
import { receiverOnNil } from '../flow/receiver-effects';
import { receiverTypeOf } from '../queries/cursor';
import type { FunctionHeader } from '../syntax/nodes';
import type { Member } from '../types/embedding';
import type { Method } from '../types/type';
import { code, factLine, paragraph, say, strong } from './document';
import { footer, type Explanation } from './explanation';
import type { Groundwork } from './groundwork';
import { hidingSentences, methodSetPhrase, typePhrase } from './phrases';
import { genericSentence, receiverSentences, receiverTitles } from './receiver';
import { receiverNameOf, wrapperBlock, wrapperOf } from './wrapper';

/** On the receiver, a value method also shows the wrapper that puts it in the method set of `*T`. */
export function explainMethodDeclaration(
  checker: Checker,
  header: FunctionHeader,
  focus: 'name' | 'receiver',
  groundwork: Groundwork,
): Explanation | undefined {
  const { scope } = checker;
  const declared = scope.package.methodOf(checker.declaration);
  const type = receiverTypeOf(checker);
  if (!declared || !type) return undefined;
  const member: Member<Method> = { declared, path: [], holder: type, through: [] };
  const effects = groundwork.effectsOf(declared);
  const holder = checker.receiver?.name ?? receiverNameOf(type, scope);
  const names = {
    type,
    holder,
    whole: say`the caller's ${typePhrase(type, scope)}`,
    viewpoint: scope.viewpoint,
  };
  const hiding = hidingSentences(holder, type, member, scope);
  const takesNil =
    effects && declared.receiver === 'pointer' && acceptsNil(receiverOnNil(checker.program, declared));
  return {
    summary: [
      ...factLine(strong(receiverTitles[declared.receiver]), methodSetPhrase(type, member, scope)),
      ...paragraph(
        ...receiverSentences(code(declared.name), declared, effects, names, checker.goarch),
        takesNil ? say`It accepts a nil receiver.` : undefined,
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
