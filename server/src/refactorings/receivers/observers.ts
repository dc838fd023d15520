// An interface that held a `T` will hold a `*T`. Its methods behave as before, but `==` then compares
// addresses, and whatever prints or reflects on it sees another type.
import type { Task } from '../../base/task';
import { declarationOfCallee, qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { indefinite } from '../../explain/articles';
import { accessesOf, type Access } from '../../flow/accesses';
import { fateOf } from '../../flow/fates';
import { staticCalleeOf } from '../../flow/functions';
import { mayInspect } from '../../flow/generic-code';
import type { ReflectiveUse } from '../../flow/reflective-calls';
import { wellKnownRole } from '../../libraries/conventions';
import { runTimeLookups, type Handling } from '../../libraries/run-time-lookups';
import { libraryOf } from '../../libraries/table';
import { assignabilitySitesIn, type AssignabilitySite } from '../../queries/assignability-sites';
import { instantiationsIn } from '../../queries/instantiations';
import { mayBeListedByInterface } from '../../search/mentions';
import { directImportsOf } from '../../search/type-catalogue';
import type { Declaration } from '../../syntax/declaration';
import type { Call, Expression, Node } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { formatType } from '../../types/format';
import { partsOf } from '../../types/identity';
import { methodSetsOf } from '../../types/method-set';
import { canBeNil, isComparable } from '../../types/satisfaction';
import { underlying } from '../../types/substitution';
import {
  pointerTo,
  withoutPointer,
  type Method,
  type Signature,
  type Type,
  type TypeParameter,
} from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isStandard, type PackageSource } from '../../workspace/model';
import type { ReceiverChange } from './change';
import { InterfaceContents } from './contents';
import { findHolders } from './holders';
import { assertedMethods } from './run-time';
import { reflectiveUsesOf, type Boxing } from './survey';

export function* checkObservers(change: ReceiverChange, boxing: Boxing): Task<void> {
  const [first] = boxing.reboxed;
  if (!first) return;
  const { methods } = methodSetsOf(boxing.type, first.checker.viewpoint);
  const name = formatType(boxing.type, first.checker.scope.qualifier);
  const pointerOnly = methods
    .filter(({ inValueSet }) => !inValueSet)
    .map(({ member }) => member.declared.name);
  const asserted = assertedMethods(change, pointerOnly);
  const neighbours = (): PackageSource[] => [
    ...change.program.workspace.workspacePackages(change.source),
    ...directImportsOf(first.checker.scope.package),
  ];
  const isSought = (method: Method): boolean =>
    isExported(method.name)
      ? wellKnownRole(method) !== undefined ||
        askedByLibraries.test(method.name) ||
        mayBeListedByInterface(neighbours(), method.name)
      : asserted.has(method.name);
  const gained = methods.find(({ inValueSet, member }) => !inValueSet && isSought(member.declared))?.member
    .declared.name;
  if (gained) {
    change.report(
      'runTimeMethod',
      first.site,
      `As a \`*${name}\`, this value also has \`${gained}\`, for code that looks for it at run time.`,
    );
  }

  const contents = new InterfaceContents(change, boxing.type, first.checker.viewpoint);
  const printsItself = methods.some(
    ({ member: { declared } }) => declared.name !== 'GoString' && wellKnownRole(declared) === 'formatter',
  );
  const observer = new Observer(change, boxing, name, contents, printsItself);
  const known = change.consequences.length;
  const seen = new Set<Declaration>();
  // The whole workspace is searched only to prove that there is nothing to find.
  for (const range of ['near', 'workspace'] as const) {
    for (const { scope, declaration } of yield* findHolders(change, boxing, contents, range)) {
      if (seen.has(declaration) || declaration.damaged) continue;
      seen.add(declaration);
      observer.look(scope.checker(declaration));
      yield { message: `Checking what is done with interfaces that hold ${name}` };
      if (range === 'workspace' && change.consequences.length >= known + enoughPlaces) return;
    }
    if (change.consequences.length > known) return;
  }
}

const enoughPlaces = 5;
/** The standard library asks for these on values of other interfaces. */
const askedByLibraries =
  /^(?:Is|As|Unwrap|Timeout|Temporary|Close\w*|Flush\w*|Hijack|Read\w*|Write\w*|Seek|Len|Size|Stat)$/;

class Observer {
  constructor(
    private readonly change: ReceiverChange,
    private readonly boxing: Boxing,
    private readonly name: string,
    private readonly contents: InterfaceContents,
    /** It has a `String`, `Error` or `Format`, which prints the same for a pointer. */
    private readonly printsItself: boolean,
  ) {}

  look(checker: Checker): void {
    const { change, name, contents } = this;
    // Comparing interfaces that held an incomparable value was a panic, but for `errors.Is`, which said no.
    const wasPanic = (place: Expression): boolean =>
      place.kind !== 'call' && isComparable(this.boxing.type) === 'no';
    for (const place of this.comparisonsIn(checker).filter(each => !wasPanic(each))) {
      change.report(
        'identity',
        checker.siteOf(place),
        `This would compare \`*${name}\` addresses, where equal \`${name}\` values were equal.`,
      );
    }
    this.lookAtInstantiations(checker);
    for (const flow of assignabilitySitesIn(checker)) {
      const into = contents.fitsInside(withoutPointer(flow.from())) ? flow.to() : undefined;
      if (!into || !isInterface(into)) continue;
      if (typeSetOf(into).methods.size > 0) {
        this.lookAtDependency(checker, flow);
        continue;
      }
      if (
        !this.shows(checker, flow, flow.from(), 0) ||
        !(flow.partial || contents.mayHold(checker, flow.expression))
      )
        continue;
      change.report(
        'dynamicType',
        checker.siteOf(flow.expression),
        `This may hold a \`*${name}\` where it held ${indefinite(name)}, which shows when it is printed, compared or reflected on.`,
      );
    }
  }

  /** A dependency cannot name the type, but can compare or print the interface that it is given. */
  private lookAtDependency(checker: Checker, { consumer, expression, context }: AssignabilitySite): void {
    const callee =
      consumer.kind === 'call' && context === 'argument' ? checker.calleeOf(consumer) : undefined;
    const home = callee?.kind === 'function' ? staticCalleeOf(callee)?.package : undefined;
    if (consumer.kind !== 'call' || !home || home.origin === 'workspace') return;
    const { libraries, isCompared, isOutOfSight } = fateOf(checker, consumer, expression);
    const isPrinted = !this.printsItself && libraries.some(({ use }) => use === 'prints');
    const mayCompare =
      isComparable(this.boxing.type) !== 'no' && (isCompared || (isOutOfSight && !isStandard(home)));
    // What `errors.Is` and its like compare is looked at with both sides.
    if (libraries.some(({ use }) => use === 'compares' || use === 'decodes') || !(isPrinted || mayCompare))
      return;
    if (!this.contents.mayHold(checker, expression)) return;
    this.change.report(
      'dynamicType',
      checker.siteOf(expression),
      `\`${checker.textOf(consumer.callee)}\` may get a \`*${this.name}\` where it got ${indefinite(this.name)}, and may compare or print it.`,
    );
  }

  /** Generic code needs no `any` in its signature to compare, print or reflect on a value. */
  private lookAtInstantiations(checker: Checker): void {
    const { change, name, contents } = this;
    for (const { generic, typeParameters, typeArguments } of instantiationsIn(checker)) {
      // A function whose signature leaves a type parameter out, as `reflect.TypeFor` does, gets no such values.
      const type = checker.typeOf(generic);
      const holding = typeParameters.filter((parameter, index) => {
        const argument = typeArguments.value[index];
        const getsValues = type.kind !== 'signature' || isInSignature(type, parameter);
        return argument && getsValues && contents.fitsInside(argument);
      });
      const compares =
        isComparable(this.boxing.type) !== 'no' &&
        holding.some(({ constraint }) => typeSetOf(constraint.value).comparable);
      if (holding.length === 0 || !(compares || mayInspect(checker, generic))) continue;
      change.report(
        'dynamicType',
        checker.siteOf(generic),
        `\`${checker.textOf(generic)}\` may get a \`*${name}\` where it got ${indefinite(name)}, which shows if it prints, compares or reflects on it.`,
      );
    }
  }

  /** Whether what takes a value of `type` as an `any` can tell the difference. */
  private shows(checker: Checker, flow: AssignabilitySite, type: Type, depth: number): boolean {
    const { consumer } = flow;
    const callee = consumer.kind === 'call' ? checker.calleeOf(consumer) : undefined;
    const qualified = (callee && qualifiedNameOf(callee)) ?? '';
    // What a failing test prints is no behaviour of the program.
    if (qualified.startsWith('testing.')) return false;
    const reflectiveUses = reflectiveUsesOf(checker, flow);
    if (reflectiveUses.some(({ library }) => library.use === 'prints' || library.use === 'encodes'))
      return reflectiveUses.some(reflectiveUse => this.printsDifferently(reflectiveUse, type));
    const followed = depth < maximumCallDepth ? parameterFor(checker, flow) : undefined;
    if (followed) {
      // A function of the workspace may only assert on it, and assertions are rewritten.
      const { inner, accesses } = followed;
      const flows = assignabilitySitesIn(inner).filter(({ context }) => context !== 'comparison');
      return accesses.some(({ root, kind }) => {
        const onward = flows.find(({ expression }) => expression === root);
        if (onward) return this.shows(inner, onward, type, depth + 1);
        return kind !== 'nilCheck' && !isAssertedOn(root) && !this.isOpaque(type);
      });
    }
    if (this.isOpaque(type)) return false;
    if (/\/testify\/\w+\.(?:Assertions\.)?(?:Not)?Nilf?$/.test(qualified)) return canBeNil(this.boxing.type);
    if (libraryOf(qualified)?.use === 'comparesDeeply') return this.boxing.keptAsValue !== undefined;
    if (callee?.kind === 'builtin' && callee.name === 'panic') return !this.printsItself;
    return callee?.kind !== 'conversion' || !isAssertedOn(consumer);
  }

  /** Unknown code gets a pointer to fill it, and a struct for its own sake, unless that may serve as a key. */
  private isOpaque(type: Type): boolean {
    const mayBeCompared = [type, this.boxing.type].every(each => isComparable(each) !== 'no');
    return type.kind === 'pointer' || (underlying(type).kind === 'struct' && !mayBeCompared);
  }

  private printsDifferently(reflectiveUse: ReflectiveUse, type: Type): boolean {
    const { library, verb } = reflectiveUse;
    if (library.use === 'encodes' || library.handlers) {
      if (this.findsOtherMethods(reflectiveUse)) return true;
      if (library.use === 'encodes') return false;
    }
    if (verb?.letter === 'T' || verb?.letter === 'p') return isInterface(type);
    const viewpoint = { package: undefined, testFolder: undefined };
    // What has a method to print itself is not looked into.
    const [outermost] = isInterface(type) ? [] : runTimeLookups(reflectiveUse, type, viewpoint);
    if (outermost?.called && outermost.path.length === 0) return false;
    const usesMethod = !verb?.sharp && /[vsqwxX]/.test(verb?.letter ?? 'v');
    return !this.printsItself || !usesMethod || underlying(withoutPointer(type)).kind === 'struct';
  }

  /** Behind a pointer the fields have addresses, so an encoder finds their pointer methods too. */
  private findsOtherMethods(handling: Handling): boolean {
    const viewpoint = { package: undefined, testFolder: undefined };
    const [before, after] = [this.boxing.type, pointerTo(this.boxing.type)].map(type =>
      runTimeLookups(handling, type, viewpoint)
        .flatMap(({ called, route }) => (called ? [[...route, called.declared.name].join('.')] : []))
        .join(),
    );
    return before !== after;
  }

  private comparisonsIn(checker: Checker): Expression[] {
    const { contents } = this;
    const ours = (side: Expression | undefined): boolean =>
      side !== undefined && contents.fitsInside(checker.typeOf(side)) && contents.mayHold(checker, side);
    const comparesArguments = (call: Call): boolean => {
      const given = call.arguments.filter(
        each => contents.fitsInside(checker.typeOf(each)) || this.change.isTarget(checker.typeOf(each)),
      );
      const compares =
        given.length > 1 && libraryOf(qualifiedNameOf(checker.calleeOf(call)) ?? '')?.use === 'compares';
      return compares && given.every(each => contents.mayHold(checker, each));
    };
    return [
      ...checker
        .nodes('binary')
        .filter(({ operator, left, right }) => /^[=!]=$/.test(operator) && ours(right) && ours(left)),
      ...checker
        .nodes('switch')
        .flatMap(({ subject, clauses }) =>
          ours(subject) ? clauses.flatMap(({ cases }) => cases.filter(ours)) : [],
        ),
      ...checker
        .nodes('mapType')
        .flatMap(({ key }) => (contents.fitsInside(checker.typeFrom(key)) ? key : [])),
      ...checker.nodes('call').filter(comparesArguments),
    ];
  }
}

const maximumCallDepth = 3;

/** What a function of the workspace does with the parameter that the value is passed as. */
function parameterFor(
  checker: Checker,
  { consumer, expression, partial }: AssignabilitySite,
): { inner: Checker; accesses: readonly Access[] } | undefined {
  if (consumer.kind !== 'call' || partial) return undefined;
  const callee = checker.calleeOf(consumer);
  if (callee.kind !== 'function' || callee.signature.variadic) return undefined;
  const origin = declarationOfCallee(callee);
  const inner = origin?.package?.origin === 'workspace' ? checker.program.checkerAt(origin) : undefined;
  const header = inner?.declaration.header;
  if (!inner?.declaration.body || header?.kind !== 'functionHeader') return undefined;
  const names = header.signature.parameters.flatMap(parameter => parameter.names);
  const declared = names[consumer.arguments.indexOf(expression)];
  const parameter = declared && inner.variableOf(declared);
  return { inner, accesses: parameter ? accessesOf(inner, parameter) : [] };
}

/** Directly, or through a constraint as the `E` of `S ~[]E` is. */
function isInSignature(signature: Signature, parameter: TypeParameter): boolean {
  const types = [signature, ...signature.typeParameters.map(({ constraint }) => constraint.value)];
  return types.some(type => [...partsOf(type)].includes(parameter));
}

function isAssertedOn(node: Node): boolean {
  return node.parent?.kind === 'assertion' || node.parent?.kind === 'typeSwitch';
}
