// Code that asks a wrapped value for a method that the wrapper lacks.
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import { isNil } from '../../flow/accesses';
import { sourcesOfInterface } from '../../flow/dynamic-types';
import type { OptionalMethod } from '../../libraries/optional-methods';
import { assertionsIn } from '../../queries/assertions';
import { fullNameOf } from '../../queries/declared-types';
import { declarationsBeside, declarationsMatching, usersBeside } from '../../search/mentions';
import type { Expression } from '../../syntax/nodes';
import { isSameDefinition } from '../../types/fit';
import { withoutPointer, type Named, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import type { PackageSource } from '../../workspace/model';
import type { Sighting } from './nil-sources';

/** For a writer or a connection. `unwraps` tells that the wrapper has an `Unwrap`, which some libraries follow. */
export function findAsker(
  program: Program,
  packages: readonly PackageSource[],
  wanted: OptionalMethod,
  unwraps: boolean,
): Sighting | undefined {
  const message = `This asks for \`${wanted.name}\``;
  const inProduct = (word: string, pattern?: RegExp): Checker[] =>
    declarationsMatching(program, packages, 'withoutTests', word, pattern).filter(
      checker => !isForwarder(checker),
    );
  for (const checker of inProduct(wanted.assertion, new RegExp(`\\.\\([^]*${wanted.assertion}`))) {
    const asking = assertionsIn(checker).find(
      ({ operand, type }) =>
        operand.kind === 'name' &&
        fullNameOf(checker.typeOf(operand)) === wanted.on &&
        isInterface(checker.typeOf(type)) &&
        [...typeSetOf(checker.typeOf(type)).methods.values()].some(
          ({ method }) => method.name === wanted.name,
        ),
    );
    if (asking) return { site: checker.siteOf(asking.type), message };
  }
  for (const { word } of wanted.askers.filter(asker => !(asker.unwraps && unwraps))) {
    for (const checker of inProduct(word)) {
      const use = checker.nodes('selector').find(selector => checker.textOf(selector) === word);
      if (use) return { site: checker.siteOf(use), message };
    }
  }
  return undefined;
}

/** A wrapper's method that passes the question on does not ask it. */
function isForwarder({ declaration: { receiver, names } }: Checker): boolean {
  return receiver !== undefined && /^(?:Flush\w*|Hijack|CloseWrite)$/.test(names[0]?.text ?? '');
}

/** An `errors.Is` or `errors.As` in the package that gets the wrapper, and looks for something else. With `every`, it gets no other error. */
export function findUnwrapper(home: Checker, wrapper: Named, ways: 'some' | 'every'): Sighting | undefined {
  const isWrapper = (type: Type): boolean => isSameDefinition(withoutPointer(withoutPointer(type)), wrapper);
  const mayBeWrapper = (checker: Checker, value: Expression, result: number, depth: number): boolean => {
    if (isWrapper(checker.typeOf(value))) return true;
    const sources = depth < 4 ? sourcesOfInterface(checker, value, result) : undefined;
    return (
      sources?.some(
        ([inner, source]) =>
          source.kind === 'value' && mayBeWrapper(inner, source.value, source.result, depth + 1),
      ) ?? false
    );
  };
  const isNoOther = (checker: Checker, value: Expression, result: number, depth: number): boolean => {
    if (isWrapper(checker.typeOf(value)) || isNil(checker, value)) return true;
    const sources = depth < 4 ? sourcesOfInterface(checker, value, result) : undefined;
    return (
      sources?.every(
        ([inner, source]) =>
          source.kind === 'zero' ||
          (source.kind === 'value' && isNoOther(inner, source.value, source.result, depth + 1)),
      ) ?? false
    );
  };
  // A package that asserts to its wrapper uses it as a marker, and takes the error out by itself.
  if (
    usersBeside(home, wrapper).some(user =>
      assertionsIn(user).some(({ type }) => isWrapper(user.typeOf(type))),
    )
  )
    return undefined;
  for (const checker of declarationsBeside(home, 'errors.', /errors\.(?:Is|As)\(/)) {
    const asking = checker.nodes('call').find(call => {
      const [subject, target] = /^(?:Is|As)$/.test(calledName(call) ?? '') ? call.arguments : [];
      return (
        subject &&
        target &&
        !mayBeWrapper(checker, target, 0, 0) &&
        mayBeWrapper(checker, subject, 0, 0) &&
        (ways === 'some' || isNoOther(checker, subject, 0, 0))
      );
    });
    if (asking) return { site: checker.siteOf(asking), message: 'This cannot look inside' };
  }
  return undefined;
}
