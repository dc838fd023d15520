import type { Checker } from '../checker/checker';
import { indefinite } from '../explain/articles';
import { code, say } from '../explain/document';
import { wellKnownRole } from '../libraries/conventions';
import { findWellKnownMethod } from '../libraries/run-time-lookups';
import { tagValue } from '../libraries/serialised-fields';
import { typeDeclaredBy } from '../queries/declared-types';
import { bodyText, declareMethodsAction, type MethodDraft } from '../refactorings/fixes/declare-methods';
import type { Action } from '../refactorings/plan';
import { isExported } from '../syntax/tokens';
import { isMethod } from '../types/embedding';
import { lookup, type Lookup } from '../types/lookup';
import { underlying } from '../types/substitution';
import type { Named, Type } from '../types/type';
import { fieldsHolding, lookupsOn } from './evidence/library-uses';
import type { Sighting } from './evidence/nil-sources';
import { declaredAt } from './related';
import type { Rule } from './rule';
export const lostMethod: Rule = {
  id: 'lost-method',
  category: 'bug',
  severity: 'warning',
  summary: 'A type lacks the marshaler or `String` that it seems to have.',
  description: `\`type B A\` has the fields of \`A\`, and none of its methods. If \`A\` keeps its state in unexported fields, as \`time.Time\`
does, a \`B\` is encoded as \`{}\` and printed as its raw parts.

Two embedded types with the same method cancel out: the struct has neither, and a library falls back on its default.

The rule reports the type where its package prints or serialises it, or holds it in a field with a \`json\` tag. It stays silent on a
type that has another method which the library would use.

For \`type B A\` the fix forwards to the method of \`A\`. For rivals there is none, since forwarding to one would lose the other's fields.`,
  example: `package main

import "time"

type birthday time.Time // want

type person struct {
	Born birthday \`json:"born"\`
}
`,
  equivalents: ['staticcheck', 'SA9005'],

  *check(checker) {
    const { header } = checker.declaration;
    if (header.kind !== 'typeSpec' || checker.scope.file.isTest) return;
    const isDerived = header.type.kind === 'name' || header.type.kind === 'selector';
    const embedded =
      header.type.kind === 'structType' ? header.type.fields.filter(({ names }) => names.length === 0) : [];
    const type = isDerived || embedded.length > 1 ? typeDeclaredBy(checker)?.type : undefined;
    const struct = type && underlying(type);
    if (!type || struct?.kind !== 'struct') return;
    const base =
      isDerived && struct.fields.every(({ name }) => !isExported(name))
        ? checker.typeFrom(header.type)
        : undefined;

    const resolve = (of: Type, name: string): Lookup =>
      lookup(of, { name, package: undefined }, checker.viewpoint, true);
    const lost = sought.filter(name => {
      const own = resolve(type, name);
      if (own.kind === 'ambiguous')
        return own.rivals.filter(isMethod).filter(({ declared }) => wellKnownRole(declared)).length > 1;
      return (
        own.kind === 'missing' &&
        base !== undefined &&
        typeof findWellKnownMethod(base, name, checker.viewpoint) === 'object'
      );
    });
    const use = lost.length > 0 ? findUse(checker, type, lost, base !== undefined) : undefined;
    if (!use) return;
    const [own, name] = [type.definition.name, use.name];
    const rivals = resolve(type, name);
    yield {
      span: header.name,
      message: base
        ? `${use.library} finds no \`${name}\` on \`${own}\`: a type that is defined from \`${checker.textOf(header.type)}\` has none of its methods.`
        : `${use.library} finds no \`${name}\` on \`${own}\`: two embedded types have one, so neither is promoted.`,
      related: [
        use,
        ...(rivals.kind === 'ambiguous'
          ? rivals.rivals.flatMap(({ declared }) => declaredAt(declared, say`One ${code(name)}`))
          : []),
      ],
      fixes: () =>
        base
          ? forwardToBase(
              checker,
              type,
              checker.textOf(header.type),
              name === 'String' ? [name] : lost.filter(each => each.endsWith(name.slice(-4))),
            )
          : [],
    };
  },
};

const sought = ['MarshalJSON', 'UnmarshalJSON', 'MarshalText', 'UnmarshalText', 'String'];

function findUse(
  checker: Checker,
  type: Named,
  lost: readonly string[],
  trustsTags: boolean,
): (Sighting & { name: string; library: string }) | undefined {
  const message = `This handles ${indefinite(type.definition.name)}`;
  for (const { checker: user, lookup: each } of lookupsOn(checker, type)) {
    const name =
      each.called || each.skipped || !each.certain
        ? undefined
        : each.names.find(wanted => lost.includes(wanted));
    const isOwnMethod = user.declaration.receiver?.typeName === type.definition.name;
    // Rivals that are printed are printed one after the other, each by its own method.
    if (name && !isOwnMethod && (trustsTags || name !== 'String'))
      return { name, library: each.library.name, site: user.siteOf(each.argument), message };
  }
  const isJson = (name: string): boolean => /^(?:Un)?marshal(?:JSON|Text)$/i.test(name);
  const hasOwn = [...type.definition.methods(checker.viewpoint).keys()].some(isJson);
  const tagged = fieldsHolding(checker, type, 'anyhow').find(
    ({ field }) => (tagValue(field, 'json') ?? '-') !== '-',
  );
  const name = trustsTags && !hasOwn ? lost.find(isJson) : undefined;
  return tagged && name ? { name, library: 'encoding/json', site: tagged.field.site, message } : undefined;
}

function forwardToBase({ scope }: Checker, type: Named, base: string, names: readonly string[]): Action[] {
  const drafts = names.map((name): MethodDraft => {
    if (name.startsWith('Unmarshal'))
      return {
        name,
        pointer: true,
        rest: ({ receiver }) =>
          `(data []byte) error${bodyText(`return (*${base})(${receiver}).${name}(data)`)}`,
      };
    const results = name === 'String' ? 'string' : '([]byte, error)';
    return {
      name,
      pointer: false,
      rest: ({ receiver }) => `() ${results}${bodyText(`return (*${base})(&${receiver}).${name}()`)}`,
    };
  });
  return declareMethodsAction(
    scope,
    type,
    `Forward ${names.join(' and ')} to ${base}`,
    `Each \`${type.definition.name}\` will now be handled as ${indefinite(base)} is.`,
    drafts,
  );
}
