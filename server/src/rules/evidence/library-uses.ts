// What the libraries of the table get from a package's code.
import { remember } from '../../base/remember';
import { calledName, qualifiedNameOf, type FunctionCallee } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { fateOf } from '../../flow/fates';
import { checkerOf, inputsOf, staticCalleeOf } from '../../flow/functions';
import { definitionsOf } from '../../flow/reaching-definitions';
import {
  mayBeReflective,
  reflectiveUsesAt,
  runTimeLookupsAt,
  type ArgumentLookup,
} from '../../flow/reflective-calls';
import type { Library } from '../../libraries/library';
import { runTimeLookups, type RunTimeLookup } from '../../libraries/run-time-lookups';
import { libraries, listingsOf } from '../../libraries/table';
import { typeDeclaredBy } from '../../queries/declared-types';
import { declarationsBeside, usersBeside } from '../../search/mentions';
import type { Call } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { crossesPointer } from '../../types/embedding';
import { isSameDefinition } from '../../types/fit';
import { parameterTypeAt } from '../../types/inference';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Named, type StructField, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';

/** The lookups for each argument, also where it reaches an encoder through a function that takes `any`. */
export function lookupsThroughHelpers(checker: Checker, call: Call): ArgumentLookup[] {
  const direct = mayBeReflective(call) ? runTimeLookupsAt(checker, call) : [];
  const callee =
    direct.length === 0 && call.arguments.some(({ kind }) => kind !== 'literal')
      ? checker.calleeOf(call)
      : undefined;
  if (callee?.kind !== 'function' || call.spread || !staticCalleeOf(callee)) return direct;
  // What the table lists is no helper: its row says all that it does.
  if (listingsOf(qualifiedNameOf(callee) ?? '').length > 0) return direct;
  return call.arguments.flatMap((argument, index) => {
    const parameter = parameterTypeAt(callee.signature, index, false);
    const isAny =
      parameter !== undefined && isInterface(parameter) && typeSetOf(parameter).methods.size === 0;
    if (!isAny && !callee.inferred) return [];
    const type = checker.typeOf(argument);
    const lookupsBy = (library: Library): RunTimeLookup[] =>
      runTimeLookups({ library }, type, checker.viewpoint);
    if (!isFoundWanting(checker, type)) return [];
    const reached = isAny
      ? fateOf(checker, call, argument).libraries
      : librariesOfGeneric(checker, callee, index);
    if (replacesArgument(checker, callee, index)) return [];
    return [...new Set(reached)]
      .filter(library => encoders.includes(library))
      .flatMap(lookupsBy)
      .map(lookup => ({ ...lookup, argument }));
  });
}

const encoders = libraries.filter(
  ({ use, functions, methods }) => functions.length > 0 && use === 'encodes' && methods.length > 0,
);

/** Following a callee is costly, and of use only for a value on which some encoder would miss a method or meet a pointer. */
function isFoundWanting({ program, viewpoint }: Checker, type: Type): boolean {
  const known = program.resolved(createWanting)[type.kind === 'pointer' ? 'pointers' : 'values'];
  return remember(known, withoutPointer(type), () =>
    encoders.some(library =>
      runTimeLookups({ library }, type, viewpoint).some(
        ({ skipped, called }) => skipped ?? (called && crossesPointer(called.path)),
      ),
    ),
  );
}

function createWanting(): Record<'pointers' | 'values', WeakMap<Type, boolean>> {
  return { pointers: new WeakMap(), values: new WeakMap() };
}

/** The libraries that a generic function hands a parameter of type `T` to, as it is. */
function librariesOfGeneric({ program }: Checker, callee: FunctionCallee, index: number): Library[] {
  const subject = staticCalleeOf(callee);
  const inner = subject?.package.origin === 'workspace' ? checkerOf(program, subject) : undefined;
  const parameter = inner && inputsOf(inner)[index + 1];
  if (!inner || parameter?.type.kind !== 'typeParameter') return [];
  return inner
    .nodes('call')
    .flatMap(call => reflectiveUsesAt(inner, call))
    .flatMap(({ argument, library }) => (inner.variableOf(argument) === parameter ? library : []));
}

/** A helper that assigns to its parameter may put a pointer there. */
function replacesArgument({ program }: Checker, callee: FunctionCallee, index: number): boolean {
  const subject = staticCalleeOf(callee);
  const inner = subject?.package.origin === 'workspace' ? checkerOf(program, subject) : undefined;
  const parameter = inner && inputsOf(inner)[index + 1];
  return inner !== undefined && parameter !== undefined && definitionsOf(inner, parameter).length > 1;
}

export interface PlacedLookup {
  readonly checker: Checker;
  readonly lookup: ArgumentLookup;
}

/** Each lookup on the type, at any depth of a value, by the package's code outside its tests. */
export function lookupsOn(home: Checker, type: Named): PlacedLookup[] {
  return usersBeside(home, type, true).flatMap(checker =>
    checker
      .nodes('call')
      .flatMap(call =>
        (/^(?:Unmarshal|Decode)/.test(calledName(call) ?? '') ? runTimeLookupsAt : lookupsThroughHelpers)(
          checker,
          call,
        ),
      )
      .flatMap(lookup => (isSameDefinition(lookup.type, type) ? { checker, lookup } : [])),
  );
}

export interface HoldingField {
  readonly holder: Named;
  readonly field: StructField;
  readonly isInMap: boolean;
}

/** The exported fields of the package's structs that hold the type by value: as it is, or in a map. `anyhow` adds pointers and lists. */
export function fieldsHolding(
  home: Checker,
  type: Named,
  how: 'byValue' | 'anyhow' = 'byValue',
): HoldingField[] {
  return declarationsBeside(home, type.definition.name).flatMap(checker => {
    const holder = checker.declaration.kind === 'type' ? typeDeclaredBy(checker)?.type : undefined;
    const struct = holder && underlying(holder);
    return (holder && struct?.kind === 'struct' ? struct.fields : []).flatMap(field => {
      const isInMap = field.type.kind === 'map';
      const held =
        how === 'anyhow'
          ? innermostElementOf(field.type)
          : field.type.kind === 'map'
            ? field.type.element
            : field.type;
      return holder && !field.embedded && isExported(field.name) && isSameDefinition(held, type)
        ? { holder, field, isInMap }
        : [];
    });
  });
}

function innermostElementOf(type: Type): Type {
  return 'element' in type ? innermostElementOf(type.element) : type;
}
