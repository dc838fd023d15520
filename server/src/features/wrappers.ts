import type { FileScope } from '../checker/file-scope';
import { printable } from '../explain/document';
import { typeText } from '../explain/phrases';
import { pointerWrapperComment, wrapperOf, wrapperSource, type Wrapper } from '../explain/wrapper';
import { compilersOwnComment } from '../explain/writability';
import { methodSetsOf } from '../types/method-set';
import type { Type } from '../types/type';

/** By name. Generic methods have none, since no interface can call them. */
function wrappersOf(scope: FileScope, type: Type): Wrapper[] {
  return methodSetsOf(type, scope.viewpoint)
    .methods.filter(({ member }) => !member.declared.generic)
    .flatMap(({ member }) => wrapperOf(type, member, scope) ?? []);
}

/** All of a type's wrappers as a Go file, to be read rather than compiled. `type` has no star. */
export function wrappersDocument(scope: FileScope, type: Type): string {
  const name = typeText(type, scope);
  const wrappers = wrappersOf(scope, type);
  const promotions = wrappers.filter(wrapper => wrapper.kind === 'promotion');
  const pointers = wrappers.filter(wrapper => wrapper.kind === 'pointer');
  const imports = new Set(
    promotions
      .flatMap(wrapper => wrapper.imports)
      .map(({ name: alias, path }) => `import ${alias ? `${alias} ` : ''}${JSON.stringify(path)}`),
  );
  const sections = [
    [
      `// The implicit wrappers of ${name}.`,
      '//',
      '// The compiler makes these to fill method sets: interfaces, method expressions and',
      '// reflection go through them. A direct call goes straight to the declared method.',
      `package ${scope.package.source.name}`,
    ],
    [...imports].sort(),
    methodSetsOf(type, scope.viewpoint).unknown.map(reason => `// There may be more, because ${reason}.`),
    wrappers.length === 0 ? [`// ${name} needs none.`] : [],
    promotions.length > 0
      ? [`// Promoted methods. Those with a value receiver have a twin on *${name}.`]
      : [],
    ...promotions.map(wrapper => [...compilersOwnComment(wrapper), ...wrapperSource(wrapper).split('\n')]),
    pointers.length > 0 ? [`// Value methods of ${name}, in the method set of *${name}.`] : [],
    ...pointers.map(wrapper => [pointerWrapperComment, ...wrapperSource(wrapper).split('\n')]),
  ];
  return sections
    .filter(lines => lines.length > 0)
    .map(lines => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}
