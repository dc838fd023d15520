// `func (s string) shout()` to `type myString string` and `func (value myString) shout()`.
import type { Checker } from '../checker/checker';
import { freeName } from '../explain/spelling';
import { accessesOf } from '../flow/accesses';
import { startWithDoc } from '../syntax/comments';
import type { Expression, Field } from '../syntax/nodes';
import { isIdentifier, tokenize } from '../syntax/tokens';
import { typeNameOf } from '../syntax/traverse';
import type { Consequence } from './consequences';
import { lineEndingOf, withLayout } from './layout';
import { insert, planOf, quickAction, replace, type Action, type Edit } from './plan';
import { Rewriter } from './rewriter';

/** `base` is the receiver's type without its star. An earlier fix's type of the same definition is used again. */
export function localReceiverTypeAction(checker: Checker, receiver: Field, base: Expression): Action {
  const { scope, declaration } = checker;
  const { file } = scope;
  const written = checker.textOf(base);
  const word = typeNameOf(base)?.text ?? base.kind.replace('Type', '');
  const declared = (name: string) => scope.package.declarationOf(name, scope.package.fullViewpoint);
  const isSame = (name: string): boolean => {
    const other = declared(name);
    return other?.file === file && other.kind === 'type' && file.textOf(other) === `${name} ${written}`;
  };
  const name = freeName(
    `my${word.charAt(0).toUpperCase()}${word.slice(1)}`,
    each => !isSame(each) && (declared(each) !== undefined || scope.lookup(each).kind !== 'unresolved'),
  );

  return quickAction(`Declare the method on a local type, ${name}`, () => {
    const definition = `type ${name} ${written}${lineEndingOf(file).repeat(2)}`;
    const site = checker.siteOf(receiver);
    const conversion = convertReceiver(checker, receiver);
    const consequence: Consequence = conversion
      ? {
          kind: 'callersMustFollow',
          site,
          message: `Callers must convert their \`${written}\` to \`${name}\`.`,
        }
      : {
          kind: 'cannotCompile',
          site,
          message: `The body cannot convert the receiver back to \`${written}\`.`,
        };
    const edits = withLayout([replace(file, base, name), ...(conversion ?? [])]);
    const added = isSame(name) ? [] : [insert(file, startWithDoc(file, declaration), definition)];
    return planOf([...added, ...edits], [consequence]);
  });
}

/** The body was written for the old type, so it gets a variable of that type under the receiver's old name. */
function convertReceiver(checker: Checker, { type }: Field): Edit[] | undefined {
  const { receiver, declaration } = checker;
  const accesses = receiver ? accessesOf(checker, receiver) : [];
  if (!receiver?.declaredBy || !declaration.body || accesses.length === 0) return [];
  const written = checker.textOf(type);
  const words = tokenize(written).filter(({ text }) => isIdentifier(text));
  const isShadowed = checker.nodes('name').some(name => {
    const role = words.some(({ text }) => text === name.text) && checker.variableOf(name)?.role;
    return role === 'parameter' || role === 'result';
  });
  if (isShadowed || accesses.every(({ kind, path }) => kind === 'write' && path.length === 0))
    return undefined;

  const rewriter = new Rewriter(checker);
  const name = rewriter.freshName('value');
  rewriter.replace(receiver.declaredBy, name);
  rewriter.prepend(
    declaration.body,
    `${receiver.name} := ${/^(?:\*|<-|func\b)/.test(written) ? `(${written})` : written}(${name})`,
  );
  return rewriter.edits();
}
