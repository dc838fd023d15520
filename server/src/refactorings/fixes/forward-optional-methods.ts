// The methods that give a wrapper back what the value inside it can do.
import type { Checker } from '../../checker/checker';
import { indefinite } from '../../explain/articles';
import { canReturnAvoiding } from '../../flow/order';
import type { Named, StructField } from '../../types/type';
import type { Action } from '../plan';
import { bodyText, declareMethodsAction, type MethodDraft } from './declare-methods';

/** Nothing where one of them would skip a buffer of the wrapper's own. */
export function forwardOptionalMethods(
  checker: Checker,
  type: Named,
  field: StructField,
  names: readonly string[],
): Action[] {
  const skipsBuffer =
    names.some(name => name === 'Flush' || name === 'CloseWrite') &&
    !writesStraightThrough(checker, type, field);
  const drafts = names.flatMap(name => draftOf(name, field.name) ?? []);
  const effect = `Code that asks ${indefinite(type.definition.name)} for ${names.map(name => `\`${name}\``).join(' or ')} will now reach the value inside.`;
  return skipsBuffer
    ? []
    : declareMethodsAction(checker.scope, type, `Add ${names.join(' and ')}`, effect, drafts);
}

/** The wrapper has no `Write` of its own, or one that always passes its bytes on to the field. */
export function writesStraightThrough(
  { program, viewpoint }: Checker,
  type: Named,
  field: StructField,
): boolean {
  const write = type.definition.methods(viewpoint).get('Write');
  const checker = write && program.checkerAt(write);
  const body = checker?.declaration.body;
  if (!checker || !body) return !write;
  const forwards = checker
    .nodes('call')
    .filter(({ callee }) => checker.textOf(callee) === `${checker.receiver?.name ?? ''}.${field.name}.Write`);
  return !canReturnAvoiding(checker, body, forwards);
}

function draftOf(name: string, field: string): MethodDraft | undefined {
  const texts: Partial<Record<string, MethodDraft['rest']>> = {
    Unwrap: ({ receiver }) => `() error${bodyText(`return ${receiver}.${field}`)}`,
    Flush: ({ receiver, qualified }) =>
      `()${bodyText(`if flusher, can := ${receiver}.${field}.(${qualified('net/http.Flusher')}); can {`, '\tflusher.Flush()', '}')}`,
    Hijack: ({ receiver, qualified }) =>
      `() (${qualified('net.Conn')}, *${qualified('bufio.ReadWriter')}, error)${bodyText(
        `if hijacker, can := ${receiver}.${field}.(${qualified('net/http.Hijacker')}); can {`,
        '\treturn hijacker.Hijack()',
        '}',
        `return nil, nil, ${qualified('net/http.ErrNotSupported')}`,
      )}`,
    CloseWrite: ({ receiver, qualified }) =>
      `() error${bodyText(
        `if closer, can := ${receiver}.${field}.(interface{ CloseWrite() error }); can {`,
        '\treturn closer.CloseWrite()',
        '}',
        `return ${qualified('errors.New')}("the connection cannot be half closed")`,
      )}`,
  };
  const rest = texts[name];
  return rest && { name, rest };
}
