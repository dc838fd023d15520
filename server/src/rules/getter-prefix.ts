import { declaredMethodOf } from '../flow/declared-methods';
import { maximumSearchedFiles, mayBeWantedByInterface, returnedField } from '../flow/getters';
import { embeddingOf } from '../types/embedding';
import type { Rule } from './rule';

export const getterPrefix: Rule = {
  id: 'getter-prefix',
  category: 'convention',
  severity: 'hint',
  summary: 'A method named `GetX` only returns a field.',
  description: `By convention a getter is named after what it returns: \`Owner\`, beside \`SetOwner\`. \`Get\` suggests work,
such as a request.

The rule is silent where the name is not free to change: the type already has an \`X\`, the method overrides an
embedded \`GetX\`, or an interface lists a \`GetX\`. It looks for interfaces in the workspace and within two imports of
the package. In a workspace of more than ${maximumSearchedFiles} Go files it does not search, and reports nothing.

There is no fix: use your editor's Rename, which updates the callers.`,
  example: `package main

type File struct{ owner string }

func (f *File) GetOwner() string { return f.owner } // want
`,
  equivalents: [],

  *check(checker) {
    const { declaration, program, scope, viewpoint } = checker;
    const better = /^Get(\p{Lu}.*)/u.exec(declaration.names[0]?.text ?? '')?.[1];
    const declared = better === undefined ? undefined : declaredMethodOf(checker);
    const field = declared && returnedField(checker);
    if (better === undefined || !field) return;
    const { method, header, type } = declared;
    const embedding = embeddingOf(type);
    const isTaken = embedding.resolve({ name: better, package: undefined }, viewpoint).kind !== 'missing';
    if (isTaken || embedding.hidden(method, viewpoint).length > 0) return;
    if (mayBeWantedByInterface(program, scope.package.source, method.name)) return;
    yield {
      span: header.name,
      message: `\`${method.name}\` only returns the field \`${field.name}\`. By Go convention, name it \`${better}\`.`,
    };
  },
};
