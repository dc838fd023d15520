import type { Checker } from '../checker/checker';
import { indefinite } from '../explain/articles';
import { typeText } from '../explain/phrases';
import { optionalMethods } from '../libraries/optional-methods';
import { fullNameOf, typeDeclaredBy } from '../queries/declared-types';
import {
  forwardOptionalMethods,
  writesStraightThrough,
} from '../refactorings/fixes/forward-optional-methods';
import { conversionsBeside } from '../search/mentions';
import { identical } from '../types/identity';
import { lookup } from '../types/lookup';
import { underlying } from '../types/substitution';
import { withoutPointer, type Named, type StructField } from '../types/type';
import { linkedWith } from '../workspace/import-graph';
import { findAsker, findUnwrapper } from './evidence/askers';
import type { Sighting } from './evidence/nil-sources';
import type { Rule } from './rule';

export const hiddenInterface: Rule = {
  id: 'hidden-interface',
  category: 'bug',
  severity: 'warning',
  summary: 'A wrapper hides `Flush`, `Hijack`, `CloseWrite` or `Unwrap` from code that asks for it.',
  description: `Embedding an interface promotes the methods that it lists, and no others. A wrapper of an \`http.ResponseWriter\` is
therefore no \`http.Flusher\` or \`http.Hijacker\`, whatever it wraps, so streaming and WebSockets stop working behind it.
A wrapper of a \`net.Conn\` loses \`CloseWrite\`, and one of an \`error\` stops \`errors.Is\` and \`errors.As\`.

It is a warning where the wrapper is passed on as that interface, and the same program asks for the method, itself or through
a reverse proxy, a response controller or a WebSocket library. Otherwise it is a hint, and so it is for a writer that
keeps the response to itself. It stays silent in tests, and on an error in a named field unless \`errors.Is\` or \`errors.As\` gets nothing but that wrapper.

The fix adds the method that the asker needs: \`Unwrap\` serves only \`http.ResponseController\` and package \`errors\`. It
adds no \`Flush\` or \`CloseWrite\` to a wrapper that writes through something of its own, which that would skip.`,
  example: `package main

import "net/http"

type recorder struct {
	http.ResponseWriter // want
	status int
}

func serve(w http.ResponseWriter) { stream(&recorder{ResponseWriter: w}) }

func stream(w http.ResponseWriter) { w.(http.Flusher).Flush() }
`,
  equivalents: [],

  *check(checker, context) {
    const { scope, declaration } = checker;
    const mayWrap =
      declaration.kind === 'type' &&
      !scope.file.isTest &&
      /ResponseWriter|Conn\b|\berror\b/.test(checker.textOf(declaration));
    const declared = mayWrap ? typeDeclaredBy(checker) : undefined;
    const struct = declared?.spec.type.kind === 'structType' ? underlying(declared.type) : undefined;
    if (!declared || struct?.kind !== 'struct') return;
    const { type } = declared;
    const has = (name: string): boolean =>
      lookup(type, { name, package: undefined }, checker.viewpoint, true).kind !== 'missing';

    for (const field of struct.fields) {
      const wrapped = fullNameOf(field.type);
      const isError = wrapped === 'error';
      const hidden = optionalMethods.filter(({ on, name }) => on === wrapped && !has(name));
      if (
        hidden.length === 0 ||
        (isError &&
          (!has('Error') ||
            ['Is', 'As', 'Cause'].some(has) ||
            struct.fields.some(other => other !== field && identical(other.type, field.type))))
      )
        continue;
      const passed = passedOnAs(checker, type, field);
      if (!passed) continue;

      const packages = isError || keepsToItself(checker, type, field) ? [] : context.workspacePackages();
      if (!packages) continue;
      const linked = linkedWith(packages, scope.package.source);
      const asked = hidden.flatMap(method => {
        const asker = isError
          ? findUnwrapper(checker, type, field.embedded ? 'some' : 'every')
          : findAsker(checker.program, linked, method, has('Unwrap'));
        return asker ? { method, asker } : [];
      });
      // An error in a named field is often kept from callers on purpose.
      if (asked.length === 0 && (has('Unwrap') || (isError && !field.embedded))) continue;
      const missing = asked.length > 0 ? asked.map(({ method }) => method) : hidden;
      const names = missing.map(({ name }) => `\`${name}\``).join(' and ');
      const wrapper = indefinite(type.definition.name);
      yield {
        span: field.site.span,
        message: isError
          ? `\`errors.Is\` and \`errors.As\` cannot see the error inside ${wrapper}: it has no \`Unwrap\`.`
          : `Code that asks ${wrapper} for ${names} will not find ${missing.length > 1 ? 'them' : 'it'}: it has only the methods that \`${typeText(field.type, scope)}\` lists.`,
        isSuspicion: asked.length === 0,
        related: [...asked.map(({ asker }) => asker), passed],
        fixes: () =>
          forwardOptionalMethods(
            checker,
            type,
            field,
            missing.map(({ name }) => name),
          ),
      };
    }
  },
};

function passedOnAs(checker: Checker, type: Named, field: StructField): Sighting | undefined {
  const { name } = type.definition;
  const conversion = conversionsBeside(checker, type).find(({ into }) => identical(into, field.type));
  return (
    conversion && {
      site: conversion.checker.siteOf(conversion.site.expression),
      message: `The \`${name}\` is passed on here`,
    }
  );
}

/** A writer whose `Write` leads nowhere but into a buffer must not be flushed. */
function keepsToItself(checker: Checker, type: Named, field: StructField): boolean {
  const write = type.definition.methods(checker.viewpoint).get('Write');
  const struct = underlying(type);
  const hasBuffer =
    struct.kind === 'struct' &&
    struct.fields.some(each =>
      /^(?:bytes\.Buffer|strings\.Builder)$/.test(fullNameOf(withoutPointer(each.type))),
    );
  return write !== undefined && hasBuffer && !writesStraightThrough(checker, type, field);
}
