// The lines above type declarations. Listing them reads nothing but the skim; editors ask for the
// title of a lens only when it scrolls into view.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { counted, printable } from '../explain/document';
import { typeText } from '../explain/phrases';
import { isAccessible } from '../queries/explicit-path';
import { findImplementers, findInterfaces } from '../search/implementations';
import { listingOf, typeOfListing } from '../search/type-catalogue';
import type { Span } from '../syntax/positions';
import type { Pairing } from '../types/fit';
import { pointerHasMethods } from '../types/lookup';
import { methodSetsOf } from '../types/method-set';
import { selfInstance } from '../types/substitution';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { byRelevance } from './relations-view';

export interface CodeLens {
  readonly typeName: string;
  /** The name in its declaration. */
  readonly span: Span;
  /** `relations` takes a search, and is a lens of its own so that `methods` need not wait for it. */
  readonly topic: 'methods' | 'relations';
}

export type CodeLensOptions = Readonly<Record<CodeLens['topic'], boolean>>;

const mostNamesShown = 3;

/** For the package-level types that have or may have methods. A plain struct of data gets none. */
export function codeLenses(scope: FileScope, options: CodeLensOptions): CodeLens[] {
  const { program, source } = scope.package;
  const topics = (['methods', 'relations'] as const).filter(
    topic => options[topic] && (topic === 'methods' || program.workspace.isSearchable(source)),
  );
  if (topics.length === 0) return [];
  return scope.file.declarations.flatMap(declaration => {
    const listing = listingOf(scope.package, declaration);
    const type = listing && typeOfListing(scope.package, listing);
    const [span] = declaration.names;
    if (!type || !span) return [];
    if (listing.glance.kind === 'plain' && type.definition.methods(scope.viewpoint).size === 0) return [];
    const typeName = listing.name;
    return topics.map(topic => ({ typeName, span, topic }));
  });
}

/** What a lens says, and whether it counts implementers. */
export interface CodeLensTitle {
  readonly text: string;
  readonly countsImplementers: boolean;
}

/** Returns undefined if the type is gone, or there is nothing to tell. */
export function* codeLensTitle(
  scope: FileScope,
  { typeName, topic }: Omit<CodeLens, 'span'>,
): Task<CodeLensTitle | undefined> {
  const entity = scope.package.lookup(typeName, scope.viewpoint);
  if (entity?.kind !== 'type') return undefined;
  const type = selfInstance(entity.type);
  const countsImplementers = topic === 'relations' && isInterface(type);
  const text =
    topic === 'methods'
      ? methodCounts(typeName, type, scope)
      : yield* countsImplementers ? implementers(type, scope) : interfaces(typeName, type, scope);
  return text === '' ? undefined : { text: printable(text), countsImplementers };
}

/** Like the hover, it counts the methods that this package can call. */
function methodCounts(name: string, type: Type, { viewpoint }: FileScope): string {
  const { methods, unknown } = methodSetsOf(type, viewpoint);
  const callable = methods.filter(({ member }) => isAccessible(member.declared, viewpoint));
  const onValue = callable.filter(({ inValueSet }) => inValueSet).length;
  const onPointer = pointerHasMethods(type) ? callable.length : onValue;
  const has = `has ${unknown.length > 0 ? 'at least ' : ''}`;
  if (onValue === 0) return onPointer === 0 ? '' : `*${name} ${has}${counted(onPointer, 'method')}`;
  const ofValue = `${name} ${has}${counted(onValue, 'method')}`;
  return onPointer === onValue ? ofValue : `${ofValue}, *${name} ${has}${onPointer}`;
}

/** It makes the panel's search, so that the two counts agree. */
function* implementers(wanted: Type, scope: FileScope): Task<string> {
  const pairings = (yield* findImplementers(scope, wanted, 'full')).filter(({ type }) => !isInterface(type));
  const [values, pointers] = [fitting(pairings, 'value').length, fitting(pairings, 'pointer').length];
  if (values + pointers === 0) return '';
  const isPartial = pairings.some(({ fit }) => fit.kind === 'unknown');
  const total = `${isPartial ? 'at least ' : ''}${counted(values + pointers, 'implementer')}`;
  if (pointers === 0) return total;
  return `${total}, ${values === 0 ? '' : `${pointers} `}only as ${pointers === 1 ? 'a pointer' : 'pointers'}`;
}

function* interfaces(name: string, type: Type, scope: FileScope): Task<string> {
  const pairings = byRelevance(yield* findInterfaces(scope, type, 'brief'), 'wanted', scope);
  const clause = (subject: string, fits: readonly Pairing[]): string[] => {
    const names = fits.slice(0, mostNamesShown).map(({ wanted }) => typeText(wanted, scope));
    return fits.length > 0
      ? [`${subject} implements ${names.join(', ')}${fits.length > names.length ? ', …' : ''}`]
      : [];
  };
  const onValue = clause(name, fitting(pairings, 'value'));
  const onPointer = clause(`*${name}${onValue.length > 0 ? ' also' : ''}`, fitting(pairings, 'pointer'));
  return [...onValue, ...onPointer].join(' · ');
}

function fitting(pairings: readonly Pairing[], kind: 'value' | 'pointer'): Pairing[] {
  return pairings.filter(({ fit }) => fit.kind === kind);
}
