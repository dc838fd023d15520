// What each declared method of a type does to its receiver, for the command line.
import { code, joined, say, type Phrase } from '../explain/document';
import { receiverSentences } from '../explain/receiver';
import { receiverNameOf } from '../explain/wrapper';
import { fieldEffectsOf, type FieldEffects } from '../flow/field-effects';
import { declaredFunctionOf } from '../flow/functions';
import { acceptsNil } from '../flow/nil-behaviour';
import { receiverEffectsOf, receiverOnNil } from '../flow/receiver-effects';
import type { Method } from '../types/type';
import type { DeclaredType } from './method-sets';

export interface MethodEffects extends FieldEffects {
  readonly method: Method;
  /** False when the whole receiver goes where we cannot follow, so that the lists may be short. */
  readonly complete: boolean;
  /** As a hover on its declaration says it. */
  readonly description: Phrase;
}

/** In source order, with the methods that tests declare. */
export function effectsOfType({ type, scope }: DeclaredType): MethodEffects[] {
  const { package: owner } = scope;
  return owner
    .declaredMethods(type.definition, owner.fullViewpoint)
    .filter(({ name }) => name !== '_')
    .map(method => {
      const effects = receiverEffectsOf(owner.program, method);
      const header = declaredFunctionOf(method)?.declaration.header;
      const written = header?.kind === 'functionHeader' ? header.receiver?.names[0]?.text : undefined;
      const holder = written !== undefined && written !== '_' ? written : receiverNameOf(type, scope);
      const names = { type, holder, whole: code(holder), viewpoint: scope.viewpoint };
      const { goarch } = owner.source.build.target;
      const takesNil = method.receiver === 'pointer' && acceptsNil(receiverOnNil(owner.program, method));
      const sentences = receiverSentences(code(method.name), method, effects, names, goarch);
      const description = joined([...sentences, takesNil ? say`It accepts a nil receiver.` : undefined], ' ');
      return { method, complete: effects.complete, description, ...fieldEffectsOf(effects, type) };
    });
}
