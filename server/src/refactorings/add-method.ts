// Declares a method that an interface wants, with a body still to be written.
import type { FileScope } from '../checker/file-scope';
import { typeText } from '../explain/phrases';
import { freeName, spellingOf } from '../explain/spelling';
import { inDialectOf, receiverNameOf } from '../explain/wrapper';
import { isAccessible } from '../queries/explicit-path';
import { isUninstantiated } from '../types/fit';
import { formatSignature } from '../types/format';
import { partsOf } from '../types/identity';
import { underlying } from '../types/substitution';
import type { Method, Named, Type } from '../types/type';
import { addImports } from './imports';
import { lineEndingOf } from './layout';
import { insert, planOf, quickAction, type Action } from './plan';
import { damage, duplicates } from './wrapper-consequences';
import { placeFor } from './write-wrapper';

/** Nothing where the type's file cannot declare the method, or is not ours to edit. */
export function addMethodAction(reader: FileScope, type: Type, wanted: Method): Action | undefined {
  const home = type.kind === 'named' ? homeOf(type, reader) : undefined;
  const signature = wanted.signature.value;
  if (!home || type.kind !== 'named' || signature.kind !== 'signature') return undefined;
  const spelling = spellingOf(signature, home);
  const isUnbound = (part: Type): boolean =>
    part.kind === 'typeParameter' && !type.typeArguments.includes(part);
  if (spelling.obstacle || !isAccessible(wanted, home.viewpoint) || [...partsOf(signature)].some(isUnbound))
    return undefined;

  const { name, site } = type.definition;
  return quickAction(`Add ${wanted.name} to ${name}`, () => {
    const taken = [...signature.parameters, ...signature.results, ...type.definition.typeParameters.value];
    const receiver = freeName(receiverNameOf(type, home), each => taken.some(other => other.name === each));
    const self = `${wantsPointer(type, home) ? '*' : ''}${typeText(type, home)}`;
    const rest = inDialectOf(home, formatSignature(signature, spelling.qualifier));
    const source = `\n\nfunc (${receiver} ${self}) ${wanted.name}${rest} {\n\tpanic("not implemented")\n}`;
    const { file } = home;
    const message =
      `The new \`${wanted.name}\` panics until you write its body. A type that embeds \`${name}\` ` +
      'gains it too, where it may hide or collide with a method of the same name.';
    return planOf(
      [
        ...addImports(file, spelling.imports),
        insert(file, placeFor(type, file), source.replaceAll('\n', lineEndingOf(file))),
      ],
      [
        ...damage(home),
        ...duplicates(home, type, wanted),
        ...(site ? [{ kind: 'callersMustFollow', site, message } as const] : []),
      ],
    );
  });
}

/** The file that declares the type, if methods can be added there. */
function homeOf(type: Named, { package: { program } }: FileScope): FileScope | undefined {
  const { package: owner, site, local } = type.definition;
  if (!owner || !site || local || site.file.isGenerated || !program.workspace.isEditable(owner))
    return undefined;
  if (type.typeArguments.length > 0 && !isUninstantiated(type)) return undefined;
  const takesMethods = !['interface', 'pointer', 'unknown'].includes(underlying(type).kind);
  return takesMethods ? program.scopeOf(owner, site.file) : undefined;
}

/** As its other methods have it. A struct's first gets a pointer. */
function wantsPointer(type: Named, { viewpoint }: FileScope): boolean {
  const methods = [...type.definition.methods(viewpoint).values()];
  return methods.length > 0
    ? methods.some(({ receiver }) => receiver === 'pointer')
    : underlying(type).kind === 'struct';
}
