// Adds methods whose text a rule has worked out, with the imports that they need.
import type { FileScope } from '../../checker/file-scope';
import type { NeededImport } from '../../explain/spelling';
import { receiverNameOf } from '../../explain/wrapper';
import type { Named } from '../../types/type';
import type { Consequence } from '../consequences';
import { addImports } from '../imports';
import { lineEndingOf } from '../layout';
import { insert, planOf, quickAction, type Action, type Plan } from '../plan';
import { damage, duplicates } from '../wrapper-consequences';
import { placeFor } from '../write-wrapper';

export interface MethodDraft {
  readonly name: string;
  /** Without it, the receiver is of the kind that the type's other methods have. */
  readonly pointer?: boolean;
  /** What follows the name, up to the closing brace. Its own variables must be longer than two letters. */
  readonly rest: (names: DraftNames) => string;
}

export interface DraftNames {
  readonly receiver: string;
  readonly isPointer: boolean;
  /** `http.Flusher` for `net/http.Flusher`, which also imports the package. */
  readonly qualified: (name: string) => string;
}

/** Nothing where the type is generic, or its file is not ours to edit. `effect` says what will then be different. */
export function declareMethodsAction(
  scope: FileScope,
  type: Named,
  title: string,
  effect: string,
  drafts: readonly MethodDraft[],
): Action[] {
  const { file } = scope;
  const { name, site, typeParameters } = type.definition;
  if (
    site?.file !== file ||
    typeParameters.value.length > 0 ||
    !scope.package.program.workspace.isEditable(file.path)
  )
    return [];

  const build = (): Plan => {
    const needed = new Map<string, NeededImport>();
    const clashes: Consequence[] = [];
    const qualified = (full: string): string => {
      const dot = full.lastIndexOf('.');
      const path = full.slice(0, dot);
      const imported = file.preamble.imports.find(
        spec => spec.path === path && spec.name !== '_' && spec.name !== '.',
      );
      const prefix = imported?.name ?? path.slice(path.lastIndexOf('/') + 1);
      if (!imported) needed.set(path, { path, name: undefined });
      if (!imported && scope.lookup(prefix).kind !== 'unresolved')
        clashes.push({
          kind: 'cannotCompile',
          site,
          message: `\`${prefix}\` already means something else in this file.`,
        });
      return prefix + full.slice(dot);
    };
    const usual = receiverNameOf(type, scope);
    const receiver = usual.length > 2 ? usual.charAt(0) : usual;
    const hasPointers = [...type.definition.methods(scope.viewpoint).values()].some(
      each => each.receiver === 'pointer',
    );
    const source = drafts
      .map(
        ({ name: method, pointer: isPointer = hasPointers, rest }) =>
          `\n\nfunc (${receiver} ${isPointer ? '*' : ''}${name}) ${method}${rest({ receiver, isPointer, qualified })}`,
      )
      .join('');
    return planOf(
      [
        ...addImports(file, [...needed.values()]),
        insert(file, placeFor(type, file), source.replaceAll('\n', lineEndingOf(file))),
      ],
      [
        ...damage(scope),
        ...clashes,
        ...drafts.flatMap(draft => duplicates(scope, type, draft)),
        { kind: 'runTimeMethod', site, message: effect },
      ],
    );
  };
  return [quickAction(title, build, true)];
}

/** The statements of a body, between its braces. */
export function bodyText(...lines: string[]): string {
  return ` {\n${lines.map(line => `\t${line}\n`).join('')}}`;
}
