// An interface that held a `T` will hold a `*T`. Its methods behave as before, but `==` then compares
// addresses, and whatever prints or reflects on it sees another type.
import { qualifiedNameOf } from '../../semantics/calls';
import type { Checker } from '../../semantics/checker';
import { wellKnownRole } from '../../semantics/conventions';
import { flowsIn } from '../../semantics/flows';
import { definitionKey, findMentions, type Mention } from '../../semantics/mentions';
import type { Task } from '../../semantics/task';
import type { Expression } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { withoutParentheses } from '../../syntax/traverse';
import { formatType } from '../../types/format';
import { methodSetsOf } from '../../types/method-set';
import { isComparable } from '../../types/satisfaction';
import { isInterface, typeSetOf } from '../../types/type-set';
import type { Named, Type } from '../../types/type';
import type { Change } from './change';
import { handOversOf, type Boxing } from './survey';

export function* checkObservers(change: Change, boxing: Boxing): Task<void> {
  const [first] = boxing.reboxed;
  if (!first) return;
  const { methods } = methodSetsOf(boxing.type, first.checker.viewpoint);
  const name = formatType(boxing.type, first.checker.scope.qualifier);
  const gained = methods.find(({ member, inValueSet }) => !inValueSet && isExported(member.declared.name));
  if (gained) {
    change.risk(
      first.site,
      `As a \`*${name}\`, this value also has \`${gained.member.declared.name}\`, for code that looks for it at run time.`,
    );
  }

  const held = new Set(methods.map(({ member }) => member.declared.name));
  const printsItself = methods.some(
    ({ member: { declared } }) => declared.name !== 'GoString' && wellKnownRole(declared) === 'formatter',
  );
  const observer = new Observer(change, boxing, name, held, printsItself);
  const mentions = new Map(
    boxing.reboxed.map(({ checker: { scope, declaration } }) => [declaration, { scope, declaration }]),
  );
  for (const into of interfacesOf(boxing)) {
    for (const mention of yield* mentionsOfInterface(change, boxing, into))
      mentions.set(mention.declaration, mention);
  }
  for (const { scope, declaration } of mentions.values()) {
    observer.look(scope.checker(declaration));
    yield { message: `Checking what is done with interfaces that hold a ${name}` };
  }
}

function interfacesOf({ reboxed }: Boxing): Named[] {
  const named = reboxed.map(({ into }) => into).filter(into => into.kind === 'named');
  return [...new Map(named.map(into => [definitionKey(into.definition), into])).values()];
}

/** `error` and the standard library's interfaces are everywhere, so those are followed only near where the values are made. */
function* mentionsOfInterface(
  change: Change,
  { reboxed }: Boxing,
  { definition }: Named,
): Task<readonly Mention[]> {
  const { workspace } = change.program;
  const home = definition.package;
  const standard = !home || home.origin === 'goroot' || home.origin === 'shipped';
  const near = [...change.variants, ...reboxed.map(({ checker }) => checker.scope.package.source)];
  const packages = [
    ...near,
    ...near.flatMap(source => source.externalTests ?? []),
    ...(standard ? [] : [home]),
  ];
  const importers = (): readonly (typeof packages)[number][] =>
    standard ? [] : workspace.importersOf(change.source);
  return (yield* findMentions(change.program, { definition, packages, importers, throughFields: false }))
    .declarations;
}

class Observer {
  constructor(
    private readonly change: Change,
    private readonly boxing: Boxing,
    private readonly name: string,
    /** The names of its methods. */
    private readonly held: ReadonlySet<string>,
    private readonly printsItself: boolean,
  ) {}

  look(checker: Checker): void {
    const { change, name } = this;
    // Comparing interfaces that held an incomparable value was a panic, so working code never did.
    if (isComparable(this.boxing.type) !== 'no') {
      for (const place of this.comparisonsIn(checker)) {
        change.risk(
          checker.siteOf(place),
          `This would compare \`*${name}\` addresses, where equal \`${name}\` values were equal.`,
        );
      }
    }
    for (const flow of flowsIn(checker)) {
      if (!this.mayHold(flow.from()) || !this.mayBeOurs(checker, flow.expression)) continue;
      const into = flow.to();
      if (!into || !isInterface(into) || typeSetOf(into).methods.size > 0) continue;
      const callee = flow.consumer.kind === 'call' ? checker.calleeOf(flow.consumer) : undefined;
      const qualified = (callee && qualifiedNameOf(callee)) ?? '';
      const handOvers = handOversOf(checker, flow);
      const unchanged =
        handOvers.length > 0
          ? handOvers.every(
              each =>
                each.to !== 'fmt' ||
                (this.printsItself && !each.verb?.sharp && !/[Tpd]/.test(each.verb?.letter ?? '')),
            )
          : (qualified === 'reflect.DeepEqual' && !this.boxing.keptAsValue) ||
            (callee?.kind === 'builtin' && callee.name === 'panic' && this.printsItself);
      // What a failing test prints is no behaviour of the program.
      if (unchanged || qualified.startsWith('testing.')) continue;
      change.risk(
        checker.siteOf(flow.expression),
        `This may hold a \`*${name}\` where it held a \`${name}\`, which shows when it is printed, compared or reflected on.`,
      );
    }
  }

  private comparisonsIn(checker: Checker): Expression[] {
    const ours = (side: Expression | undefined): boolean =>
      side !== undefined && this.mayHold(checker.typeOf(side)) && this.mayBeOurs(checker, side);
    return [
      ...checker
        .nodes('binary')
        .filter(({ operator, left, right }) => /^[=!]=$/.test(operator) && ours(left) && ours(right)),
      ...checker
        .nodes('switch')
        .flatMap(({ subject, clauses }) =>
          ours(subject) ? clauses.flatMap(({ cases }) => cases.filter(ours)) : [],
        ),
      ...checker.nodes('mapType').flatMap(({ key }) => (this.mayHold(checker.typeFrom(key)) ? key : [])),
      ...checker.nodes('call').filter(call => {
        const compares = /^(?:errors\.Is|slices\.(?:Contains|Index))$/.test(
          qualifiedNameOf(checker.calleeOf(call)) ?? '',
        );
        return compares && ours(call.arguments[1]);
      }),
    ];
  }

  /** An interface that asks only for methods of those names. Values reach `any` through a flow, which is checked. */
  private mayHold(type: Type): boolean {
    const wanted = isInterface(type) ? [...typeSetOf(type).methods.values()] : [];
    return wanted.length > 0 && wanted.every(({ method }) => this.held.has(method.name));
  }

  /** `io.EOF` and `errors.New("…")`, and variables made from them, hold something else. */
  private mayBeOurs(checker: Checker, expression: Expression): boolean {
    const bare = withoutParentheses(expression);
    if (bare.kind === 'call')
      return !/^(?:errors\.New|fmt\.Errorf)$/.test(qualifiedNameOf(checker.calleeOf(bare)) ?? '');
    const variable = checker.variableOf(bare);
    if (variable?.role !== 'global') return true;
    if (variable.origin.package.origin !== 'workspace') return false;
    const owner = checker.program.checkerAt(variable.origin);
    const header = owner?.declaration.header;
    const value = header?.kind === 'valueSpec' && header.values.length === 1 ? header.values[0] : undefined;
    return !owner || value?.kind !== 'call' || this.mayBeOurs(owner, value);
  }
}
