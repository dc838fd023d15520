// Embedded pointers and interfaces that nothing ever sets, and the calls that would go through them.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import type { FileScope } from '../../checker/file-scope';
import type { Package } from '../../checker/package';
import { accessAt } from '../../flow/accesses';
import { dynamicTypeOf } from '../../flow/dynamic-types';
import { assignmentsTo } from '../../flow/field-assignments';
import { staticCalleeOf } from '../../flow/functions';
import { panicsOnNil } from '../../flow/nil-behaviour';
import { receiverOnNil } from '../../flow/receiver-effects';
import { summariesFor } from '../../flow/summaries';
import { siteOfWitness } from '../../flow/summary';
import { typeOfListing, typesListedIn } from '../../search/type-catalogue';
import type { Expression } from '../../syntax/nodes';
import type { Site } from '../../syntax/source-file';
import { isMethod, stepsFrom } from '../../types/embedding';
import type { MemberName } from '../../types/identity';
import { lookup } from '../../types/lookup';
import { staysInside } from '../../types/paths';
import { withoutPointer, type Method, type StructField, type Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { allFilesOf } from '../../workspace/package';
import { lookupsThroughHelpers } from './library-uses';

export interface UnsetCall {
  /** The call's method, or the argument that a callee calls it on. */
  readonly node: Expression;
  readonly field: StructField;
  readonly method: Method;
  /** Where a callee makes the call. */
  readonly site?: Site | undefined;
}

/** A test's fake may embed an interface for the methods that it does not expect, so tests are left out. */
export function callsThroughUnsetFields(checker: Checker): UnsetCall[] {
  const unset = checker.scope.file.isTest ? [] : unsetFieldsOf(checker.scope);
  if (unset.length === 0) return [];
  const through = (
    type: Type | undefined,
    name: MemberName,
  ): Pick<UnsetCall, 'field' | 'method'> | undefined => {
    const found = type && lookup(type, name, checker.viewpoint, true);
    const member = found?.kind === 'found' && isMethod(found.member) ? found.member : undefined;
    const step = member?.path.find(({ field }) => unset.some(({ site }) => site.span === field.site.span));
    if (!member || !step) return undefined;
    const mayAcceptNil = step === member.path.at(-1) && member.declared.receiver === 'pointer';
    return mayAcceptNil && !panicsOnNil(receiverOnNil(checker.program, member.declared))
      ? undefined
      : { field: step.field, method: member.declared };
  };
  const concrete = (value: Expression): Type | undefined =>
    isInterface(checker.typeOf(value)) ? dynamicTypeOf(checker, value) : checker.typeOf(value);

  return checker.nodes('call').flatMap((call): UnsetCall[] => {
    const callee = checker.calleeOf(call);
    if (callee.kind !== 'function') return [];
    const use = callee.method?.form === 'value' ? callee.method : undefined;
    const direct = use && through(concrete(use.selector.operand), use.member.declared);
    if (direct) return isTested(checker, direct.field) ? [] : [{ ...direct, node: use.selector }];

    const subject = staticCalleeOf(callee);
    const encoded = lookupsThroughHelpers(checker, call).flatMap(
      ({ argument, called, type, path, library }) => {
        const found =
          called && library.use === 'encodes' && staysInside(path.slice(1))
            ? through(type, called.declared)
            : undefined;
        return found ? { ...found, node: argument } : [];
      },
    );
    const passed = call.arguments.flatMap((argument, index) => {
      const parameter = callee.signature.parameters[index]?.type;
      const type = subject && parameter && isInterface(parameter) ? concrete(argument) : undefined;
      if (!subject || !type || stepsFrom(withoutPointer(type)).length === 0) return [];
      return summariesFor(checker)
        .ofInput(subject, index + 1)
        .effects.flatMap(({ kind, path, detail, witness }) => {
          const isCall = kind === 'call' && path.length === 0 && witness.distance === 0;
          const found = isCall ? through(type, { name: detail, package: subject.package }) : undefined;
          return found ? { ...found, node: argument, site: siteOfWitness(witness) } : [];
        });
    });
    return [...encoded, ...passed].slice(0, 1);
  });
}

function isTested(checker: Checker, { name }: StructField): boolean {
  return checker
    .nodes('selector')
    .some(each => each.name.text === name && accessAt(checker, each).kind === 'nilCheck');
}

function unsetFieldsOf(scope: FileScope): readonly StructField[] {
  const owner = scope.package;
  return remember(owner.program.derived(createUnsetFields), owner, () => {
    const texts = allFilesOf(owner.source).map(({ text }) => text);
    return typesListedIn(owner, 'withoutTests').flatMap(listed => {
      const type =
        listed.glance.kind === 'plain' || listed.glance.kind === 'interface'
          ? undefined
          : typeOfListing(owner, listed);
      const steps = type ? stepsFrom(type).filter(({ via }) => via !== 'value') : [];
      return (
        steps
          .map(({ field }) => field)
          .filter(({ name }) => !texts.some(text => text.includes(`${name}:`) || text.includes(`.${name} =`)))
          // Another package can make a value of an exported type, and a constructor may sit beside it.
          .filter(field => type && assignmentsTo(scope, type, field)?.length === 0)
      );
    });
  });
}

function createUnsetFields(): WeakMap<Package, readonly StructField[]> {
  return new WeakMap();
}
