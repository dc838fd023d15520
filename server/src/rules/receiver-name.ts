import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import { code, counted, say } from '../explain/document';
import { declaredMethodOf, isHandWritten } from '../flow/declared-methods';
import type { Action } from '../refactorings/plan';
import { dropReceiverNameAction, renameReceiverAction, together } from '../refactorings/rename-receiver';
import type { FunctionHeader } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { isIdentifier } from '../syntax/tokens';
import { typeNameOf } from '../syntax/traverse';
import type { Method } from '../types/type';
import { declaredAt } from './related';
import type { Report, Rule } from './rule';

export const receiverName: Rule = {
  id: 'receiver-name',
  category: 'convention',
  severity: 'hint',
  summary: "A receiver is called `this`, `self` or `_`, or not what the type's other methods call it.",
  description: `A receiver is an ordinary parameter. By convention it has a short name that recalls its type, the same
in every method, and no name at all where it is unused.

The usual name is the one that most of the type's methods have, in all files of the package but generated ones; on a
tie, the first. A method that takes another value of its type, as in \`dst.Copy(src)\`, may name the two as a pair: it is
neither counted nor held to the usual name.

A type is reported once in a file. The fix renames its receivers there to that name, or to the type's initial. It declines if the new name would
capture, or be captured by, another name in the method.`,
  example: `package main

type account struct{ cents int }

func (a *account) deposit(cents int) { a.cents += cents }

func (this *account) balance() int { return this.cents } // want
`,
  equivalents: [
    'revive',
    'receiver-naming',
    'staticcheck',
    'stylecheck',
    'ST1006',
    'ST1016',
    'golint',
    'GoReceiverNames',
  ],

  *check(checker, context) {
    const own = faultOf(checker);
    if (!own) return;
    const { scope, declaration } = checker;
    const isCounted = (fault: Fault | undefined): fault is Fault =>
      fault !== undefined && !context.isIgnored(fault.site);
    const rest: Fault[] = [];
    for (const { site } of declaredMethodOf(checker)?.siblings ?? []) {
      const other = site?.file === scope.file ? site.file.declarationAt(site.span.start) : undefined;
      const fault =
        other && other !== declaration && !other.damaged ? faultOf(scope.checker(other)) : undefined;
      if (!isCounted(fault)) continue;
      if (fault.site.span.start < declaration.start) return;
      rest.push(fault);
    }
    const more = rest.length > 0 ? ` This file has ${counted(rest.length, 'more such receiver')}.` : '';
    yield {
      span: own.site.span,
      message: own.message + more,
      related: [
        ...own.related,
        ...rest.map(({ site }) => ({ site, message: 'This receiver needs another name too' })),
      ],
      fixes: () => [
        together(
          own.fix(),
          rest.map(({ fix }) => fix()),
        ),
      ],
    };
  },
};

interface Fault {
  readonly site: Site;
  readonly message: string;
  readonly related: NonNullable<Report['related']>;
  readonly fix: () => Action;
}

function faultOf(checker: Checker): Fault | undefined {
  const declared = declaredMethodOf(checker);
  const name = declared?.receiver.names[0];
  if (!name) return undefined;
  const { header, receiver, type, siblings } = declared;
  const site = checker.siteOf(name);
  if (name.text === '_') {
    const message = 'An unused receiver needs no `_`: leave its name out.';
    return { site, message, related: [], fix: () => dropReceiverNameAction(checker, receiver) };
  }

  const owner = type.definition.name;
  const { name: usual, methods } = remember(usages, siblings, mostUsed);
  const [first] = methods;
  const differs = first !== undefined && name.text !== usual && !takesOwnType(header);
  if (!differs && !isGeneric(name.text)) return undefined;

  const initial = /\p{L}/u.exec(owner)?.[0].toLowerCase() ?? '';
  const better = first ? usual : isIdentifier(initial) ? initial : 'x';
  const others =
    methods.length === 1 ? `\`${first?.name ?? ''}\` calls` : `${methods.length} other methods call`;
  return {
    site,
    message: first
      ? `This \`${owner}\` is called \`${name.text}\`, while ${others} it \`${usual}\`.`
      : `\`${name.text}\` does not say what it is: name a receiver after its type, such as \`${better}\` for \`${owner}\`.`,
    related: first ? declaredAt(first, say`${code(first.name)} calls it ${code(usual)}`) : [],
    fix: () => renameReceiverAction(checker, name, better),
  };
}

/** It has no methods where no receiver has a good name. */
interface Usage {
  readonly name: string;
  readonly methods: Method[];
}

const usages = new WeakMap<readonly Method[], Usage>();

function mostUsed(methods: readonly Method[]): Usage {
  const byName = new Map<string, Usage>();
  for (const method of methods.filter(isHandWritten)) {
    const header = method.site?.file.declarationAt(method.site.span.start)?.header;
    const name =
      header?.kind === 'functionHeader' && !takesOwnType(header)
        ? header.receiver?.names[0]?.text
        : undefined;
    if (name === undefined || name === '_' || isGeneric(name)) continue;
    remember(byName, name, () => ({ name, methods: [] })).methods.push(method);
  }
  return (
    [...byName.values()].sort((a, b) => b.methods.length - a.methods.length)[0] ?? { name: '', methods: [] }
  );
}

function takesOwnType({ receiver, signature }: FunctionHeader): boolean {
  const own = receiver && typeNameOf(receiver.type)?.text;
  return signature.parameters.some(({ type }) => typeNameOf(type)?.text === own);
}

function isGeneric(name: string): boolean {
  return name === 'this' || name === 'self';
}
