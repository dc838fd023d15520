import type { Checker } from '../checker/checker';
import { code, say } from '../explain/document';
import { declaredMethodOf } from '../flow/declared-methods';
import { planOf, quickAction, replace, type Action } from '../refactorings/plan';
import { startWithDoc } from '../syntax/comments';
import type { Declaration } from '../syntax/declaration';
import { fieldNamed } from '../types/fields';
import { sameName } from '../types/identity';
import { underlying } from '../types/substitution';
import { declaredAt } from './related';
import type { Rule } from './rule';

export const duplicateMember: Rule = {
  id: 'duplicate-member',
  category: 'compile-error',
  severity: 'error',
  summary: 'A type has two methods, or a field and a method, of one name.',
  description: `Go has no overloading: neither other parameters nor the other kind of receiver make a second method of
the same name. Fields share the namespace, embedded ones too. A method may have the name of a *promoted* field or
method, which it then hides.

The rule reports the later method. Files that are never built together, such as those for two platforms, do not
collide. Where the method repeats an earlier one of its file word for word, the fix removes it.`,
  example: `package main

type user struct{ name string }

func (u user) name() string { return "" } // want
`,
  equivalents: [],

  *check(checker) {
    const declared = declaredMethodOf(checker);
    if (!declared || declared.method.name === '_') return;
    const { method, header, type } = declared;
    const [owner, name] = [type.definition.name, method.name];

    const first = type.definition.methods(checker.viewpoint).get(name);
    const original = first?.site?.file.declarationAt(first.site.span.start);
    if (first && first !== method && original && !original.headerDamaged) {
      const rule =
        first.receiver === method.receiver
          ? 'Go has no overloading'
          : `\`${owner}\` and \`*${owner}\` share their method names`;
      yield {
        span: header.name,
        message: `\`${owner}\` already has a method \`${name}\`: ${rule}.`,
        related: declaredAt(first, say`The first ${code(name)}`),
        fixes: () => removeRepeat(checker, original),
      };
      return;
    }

    const under = underlying(type);
    const field = under.kind === 'struct' ? fieldNamed(under.fields, name) : undefined;
    if (!field || !sameName(field, method)) return;
    yield {
      span: header.name,
      message: `\`${owner}\` already has ${field.embedded ? 'an embedded' : 'a'} field \`${name}\`: fields and methods share their names.`,
      related: declaredAt(field, say`The field ${code(name)}`),
    };
  },
};

/** In another file, the removal could leave an import unused. */
function removeRepeat({ declaration, scope: { file } }: Checker, original: Declaration): Action[] {
  if (original.file !== file || file.textOf(original) !== file.textOf(declaration)) return [];
  const start = file.text.slice(0, startWithDoc(file, declaration)).trimEnd().length;
  const comment = /^[ \t]*\/\/.*/.exec(file.text.slice(declaration.end))?.[0] ?? '';
  const edit = replace(file, { start, end: declaration.end + comment.length }, '');
  return [quickAction('Remove the repeated method', () => planOf([edit]), true)];
}
