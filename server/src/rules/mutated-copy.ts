import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import { accessAt, accessesOf, isWrite, rootOf, type Access } from '../flow/accesses';
import { changeBy, isReadAfter } from '../flow/liveness';
import { assignmentTargetsIn } from '../flow/purity';
import { changeElementInPlace } from '../refactorings/fixes/change-element-in-place';
import type { Call, Index, Name, Range } from '../syntax/nodes';
import { staysInside } from '../types/paths';
import { calledAsStatements, isChangeInVain } from './evidence/vain-changes';
import type { Rule } from './rule';

export const mutatedCopy: Rule = {
  id: 'mutated-copy',
  category: 'bug',
  severity: 'warning',
  summary: 'A copy of an element is changed, and then thrown away.',
  description: `A range variable is a copy of the element, and so is the \`x\` of \`x := list[i]\`. An assignment to one of its
fields compiles, and so does a call of a pointer method, since Go takes the copy's address. The element stays as it was.
The same holds for a variable that holds a call's result, and is only changed.

It stays silent when any change to the copy is used, when the call's result is used, and when the method has other effects
and writes its receiver only for its own use.

The fix changes the element of the slice or array itself. A map's elements have no address: store the copy
back, or keep pointers in the map.`,
  example: `package main

type job struct{ tries int }

func (j *job) retry() { j.tries++ }

func retryAll(jobs []job) {
	for _, j := range jobs {
		j.retry() // want
	}
}
`,
  equivalents: [],

  *check(checker) {
    const assigned = assignmentTargetsIn(checker).flatMap(target =>
      target.kind === 'selector' || target.kind === 'index' ? rootOf(target) : [],
    );
    for (const root of [...calledAsStatements(checker), ...assigned]) {
      const copy = root.kind === 'name' ? checker.variableOf(root) : undefined;
      const source = copy?.declaredBy && copiedTo(checker, copy.declaredBy);
      if (!copy || !source) continue;
      const access = accessAt(checker, root);
      if (!isThrownAway(checker, copy, access, source)) continue;

      const list =
        source.kind === 'call'
          ? ''
          : checker.textOf(source.kind === 'range' ? source.subject : source.operand);
      const original = /^\S{1,40}$/.test(list)
        ? `\`${list}\``
        : source.kind === 'call'
          ? 'The original'
          : 'The element';
      const changer = access.method ? `\`${access.method.selector.name.text}\`` : 'this';
      const what = source.kind === 'call' ? 'a copy' : 'a copy of the element';
      yield {
        span: access.expression,
        message: `${original} stays as it was: ${changer} changes \`${copy.name}\`, ${what}${access.method ? ' that is not used again' : ', and nothing reads the change'}.`,
        related: [{ site: copy.origin.site, message: `\`${copy.name}\` is copied here` }],
        fixes: () => (source.kind === 'call' ? [] : changeElementInPlace(checker, copy, source, access)),
      };
    }
  },
};

function isThrownAway(
  checker: Checker,
  copy: Variable,
  access: Access,
  source: Range | Index | Call,
): boolean {
  if (source.kind !== 'call')
    return access.method
      ? isChangeInVain(checker, copy, access)
      : isUnreadWrite(checker, copy, access) && !isWorkedOn(checker, copy);
  // A new value is often made only to be worked on, and tests call methods only to see that they can.
  const isOnlyUse =
    access.method !== undefined && !checker.scope.file.isTest && checker.usesOf(copy).length === 1;
  return isOnlyUse && changeBy(checker, access) !== undefined;
}

function isUnreadWrite(checker: Checker, copy: Variable, access: Access): boolean {
  return changeBy(checker, access) !== undefined && !isReadAfter(checker, copy, access, [access.path]);
}

/** Another change to the copy is read, so its author knows that it is a copy. */
function isWorkedOn(checker: Checker, copy: Variable): boolean {
  return accessesOf(checker, copy).some(
    access =>
      isWrite(access) && staysInside(access.path) && isReadAfter(checker, copy, access, [access.path]),
  );
}

/** The loop, index expression or call that gives a newly declared name its value. */
function copiedTo(checker: Checker, name: Name): Range | Index | Call | undefined {
  const { parent } = name;
  if (parent?.kind === 'range') {
    const isElement =
      parent.left[1] === name && structureOf(checker.typeOf(parent.subject)).kind !== 'signature';
    return isElement ? parent : undefined;
  }
  const value =
    parent?.kind === 'assignment'
      ? parent.right[parent.left.indexOf(name)]
      : parent?.kind === 'valueSpec'
        ? parent.values[parent.names.indexOf(name)]
        : undefined;
  return value?.kind === 'index' || value?.kind === 'call' ? value : undefined;
}
