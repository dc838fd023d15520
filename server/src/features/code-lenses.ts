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
import { isInterface, typeSetOf } from '../types/type-set';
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
  const topics = (['methods', 'relations'] as const).filter(topic => options[topic]);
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

/** Undefined if the type is gone. */
export function* codeLensTitle(
  scope: FileScope,
  { typeName, topic }: Omit<CodeLens, 'span'>,
): Task<string | undefined> {
  const entity = scope.package.lookup(typeName, scope.viewpoint);
  if (entity?.kind !== 'type') return undefined;
  const type = selfInstance(entity.type);
  if (topic === 'methods') return printable(methodCounts(type, scope));
  return printable(isInterface(type) ? yield* implementers(type, scope) : yield* interfaces(type, scope));
}

/** Like the hover, it counts the methods that this package can call. */
function methodCounts(type: Type, { viewpoint }: FileScope): string {
  const { methods, unknown } = methodSetsOf(type, viewpoint);
  const callable = methods.filter(({ member }) => isAccessible(member.declared, viewpoint));
  const onValue = callable.filter(({ inValueSet }) => inValueSet).length;
  const atLeast = unknown.length > 0 ? 'at least ' : '';
  if (!pointerHasMethods(type)) return `${atLeast}${counted(onValue, 'method')}`;
  return `${atLeast}${counted(onValue, 'method')} on T, ${callable.length} on *T`;
}

function* implementers(wanted: Type, scope: FileScope): Task<string> {
  if (typeSetOf(wanted).methods.size === 0) return 'no methods to implement';
  const pairings = (yield* findImplementers(scope, wanted, 'brief')).filter(({ type }) => !isInterface(type));
  const [values, pointers] = [fitting(pairings, 'value').length, fitting(pairings, 'pointer').length];
  const isPartial = pairings.length > values + pointers;
  if (values + pointers === 0) return isPartial ? 'no known implementers' : 'no implementers';
  const total = `${isPartial ? 'at least ' : ''}${counted(values + pointers, 'implementer')}`;
  return pointers === 0 ? total : `${total}, ${values === 0 ? '' : `${pointers} `}as *T only`;
}

function* interfaces(type: Type, scope: FileScope): Task<string> {
  const pairings = byRelevance(yield* findInterfaces(scope, type, 'brief'), 'wanted', scope);
  const clause = (subject: string, fits: readonly Pairing[]): string[] => {
    const names = fits.slice(0, mostNamesShown).map(({ wanted }) => typeText(wanted, scope));
    return fits.length > 0
      ? [`${subject} ${names.join(', ')}${fits.length > names.length ? ', …' : ''}`]
      : [];
  };
  const onValue = clause('T implements', fitting(pairings, 'value'));
  const clauses = [
    ...onValue,
    ...clause(onValue.length > 0 ? '*T also' : '*T implements', fitting(pairings, 'pointer')),
  ];
  return clauses.join(' · ') || 'no interfaces nearby';
}

function fitting(pairings: readonly Pairing[], kind: 'value' | 'pointer'): Pairing[] {
  return pairings.filter(({ fit }) => fit.kind === kind);
}
