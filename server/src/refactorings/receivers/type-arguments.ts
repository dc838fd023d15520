// Type arguments must keep satisfying their constraints, and generic code may look for more than those ask.
import type { Checker } from '../../checker/checker';
import { indefinite } from '../../explain/articles';
import { mayInspect } from '../../flow/generic-code';
import { instantiationsIn } from '../../queries/instantiations';
import type { Expression } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { formatType } from '../../types/format';
import { isGeneric } from '../../types/inference';
import type { Type } from '../../types/type';
import { typeSetOf } from '../../types/type-set';
import type { ReceiverChange } from './change';
import { checkNilTypeArgument } from './nil-pointers';
import type { Context } from './occurrences';

export function checkTypeArguments(context: Context, checker: Checker): void {
  const { change } = context;
  const uses = instantiationsIn(checker);
  for (const { generic, typeParameters, typeArguments } of uses) {
    for (const [index, argument] of typeArguments.value.entries()) {
      const constraint = typeParameters[index]?.constraint.value;
      if (!constraint) continue;
      if (change.request.to === 'pointer') checkConstraint(change, checker, generic, argument, constraint);
      else checkNilTypeArgument(change, checker, generic, argument, constraint);
      checkInspection(context, checker, generic, argument);
    }
  }
  if (change.request.to === 'pointer')
    checkGenericValues(change, checker, new Set(uses.map(({ generic }) => generic)));
}

function checkConstraint(
  change: ReceiverChange,
  checker: Checker,
  generic: Expression,
  argument: Type,
  constraint: Type,
): void {
  const needed = change.neededBy(constraint, argument, checker.viewpoint);
  if (!needed) return;
  const name = formatType(argument, checker.scope.qualifier);
  change.report(
    'cannotCompile',
    checker.siteOf(generic),
    `\`${checker.textOf(generic)}\` needs \`${needed.name}\` on its type argument \`${name}\`, which would lose it.`,
  );
}

function checkInspection(
  { change, survey, asserted }: Context,
  checker: Checker,
  generic: Expression,
  argument: Type,
): void {
  const affected = change.affecting(argument, checker.viewpoint).map(({ declared }) => declared.name);
  if (affected.length === 0 || change.request.fixes === 'pointer-method-skipped') return;
  const sought = affected.find(name => isExported(name) || asserted.has(name));
  const isReboxed = change.request.to === 'pointer' && survey.boxingOf(argument).reboxed.length > 0;
  if ((sought === undefined && !isReboxed) || !mayInspect(checker, generic)) return;
  const [code, name] = [checker.textOf(generic), formatType(argument, checker.scope.qualifier)];
  change.report(
    'runTimeMethod',
    checker.siteOf(generic),
    sought === undefined
      ? `\`${code}\` may look for ${indefinite(name)} in an interface, and would find a pointer there.`
      : `\`${code}\` may look for \`${sought}\` on ${indefinite(name)} at run time, and would get another answer.`,
  );
}

/** `apply(xs, show)` infers the type arguments of a generic `show`, and we do not learn which. */
function checkGenericValues(change: ReceiverChange, checker: Checker, listed: ReadonlySet<Expression>): void {
  const values = [
    ...checker.nodes('call').flatMap(call => call.arguments),
    ...checker.nodes('return').flatMap(each => each.values),
  ];
  values.push(
    ...checker.nodes('assignment').flatMap(each => each.right),
    ...checker.nodes('valueSpec').flatMap(each => each.values),
  );
  for (const value of values.filter(each => !listed.has(each))) {
    const type = checker.typeOf(value);
    const wanted = isGeneric(type)
      ? type.typeParameters.flatMap(({ constraint }) => [...typeSetOf(constraint.value).methods.values()])
      : [];
    const needed = wanted.find(({ method }) => change.names.has(method.name))?.method;
    if (needed) {
      change.report(
        'cannotCompile',
        checker.siteOf(value),
        `\`${checker.textOf(value)}\` needs \`${needed.name}\` on a type argument that may be \`${change.typeName}\`.`,
      );
    }
  }
}
