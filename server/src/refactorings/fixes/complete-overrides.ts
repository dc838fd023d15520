// The overrides that lead a promoted method back through the wrapper.
import type { Checker } from '../../checker/checker';
import { findNoCopyPart } from '../../libraries/no-copy';
import { fullNameOf } from '../../queries/declared-types';
import type { Member } from '../../types/embedding';
import type { Method, Named, StructField } from '../../types/type';
import type { Action } from '../plan';
import { bodyText, declareMethodsAction, type DraftNames, type MethodDraft } from './declare-methods';

const throughOverride: Partial<Record<string, MethodDraft['rest']>> = {
  WriteString: ({ receiver }) =>
    `(text string) (int, error)${bodyText(`return ${receiver}.Write([]byte(text))`)}`,
  // The struct around the receiver hides this method from `io.Copy`, which would call it again.
  ReadFrom: ({ receiver, qualified }) =>
    `(source ${qualified('io.Reader')}) (int64, error)${bodyText(`return ${qualified('io.Copy')}(struct{ ${qualified('io.Writer')} }{${receiver}}, source)`)}`,
  WriteTo: ({ receiver, qualified }) =>
    `(target ${qualified('io.Writer')}) (int64, error)${bodyText(`return ${qualified('io.Copy')}(target, struct{ ${qualified('io.Reader')} }{${receiver}})`)}`,
};

/** For shortcuts that are promoted. One that is declared already is its author's to rewrite. */
export function overrideShortcuts(
  { scope }: Checker,
  type: Named,
  override: Method,
  shortcuts: readonly Member<Method>[],
): Action[] {
  const names = shortcuts.map(({ declared }) => declared.name);
  const drafts = names.flatMap(name => {
    const rest = throughOverride[name];
    return rest ? { name, pointer: override.receiver === 'pointer', rest } : [];
  });
  if (shortcuts.some(({ path }) => path.length === 0)) return [];
  return declareMethodsAction(
    scope,
    type,
    `Override ${names.join(' and ')} through ${override.name}`,
    `All data will now go through \`${override.name}\`.`,
    drafts,
  );
}

/** For the `WithAttrs` and `WithGroup` of a `slog.Handler`. */
export function wrapHandlerAgain(
  { scope, viewpoint }: Checker,
  type: Named,
  field: StructField,
  names: readonly string[],
): Action[] {
  if (fullNameOf(field.type) !== 'log/slog.Handler' || findNoCopyPart(type, viewpoint)) return [];
  const drafts = names.map(name => ({
    name,
    rest: ({ receiver, isPointer, qualified }: DraftNames): string => {
      const [parameter, kind] =
        name === 'WithAttrs' ? ['attrs', `[]${qualified('log/slog.Attr')}`] : ['name', 'string'];
      return `(${parameter} ${kind}) ${qualified('log/slog.Handler')}${bodyText(
        `wrapper := ${isPointer ? '*' : ''}${receiver}`,
        `wrapper.${field.name} = ${receiver}.${field.name}.${name}(${parameter})`,
        `return ${isPointer ? '&' : ''}wrapper`,
      )}`;
    },
  }));
  return declareMethodsAction(
    scope,
    type,
    `Override ${names.join(' and ')} to wrap again`,
    'Derived loggers will now keep the wrapper.',
    drafts,
  );
}
