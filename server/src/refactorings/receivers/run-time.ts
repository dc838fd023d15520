// A value's method set changes with the receivers. Code that asks for methods at run time then gets
// another answer, and no compiler says so: `fmt` stops calling `String`, `json` stops calling `MarshalJSON`.
import { calledName, qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { fateOf } from '../../flow/fates';
import { wellKnownRole } from '../../libraries/conventions';
import { runTimeLookups } from '../../libraries/run-time-lookups';
import { libraryOf } from '../../libraries/table';
import { assertionsIn } from '../../queries/assertions';
import { isAssertionOnly, type AssignabilitySite } from '../../queries/assignability-sites';
import { wordPattern } from '../../search/references';
import { isExported } from '../../syntax/tokens';
import type { Member } from '../../types/embedding';
import { formatType } from '../../types/format';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Method, type Type, type Viewpoint } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isForeign, type ReceiverChange } from './change';
import { reflectiveUsesOf } from './survey';

/** For a value that goes into an interface as it is. `asserted` are the unexported methods that assertions ask for. */
export function checkRunTimeLookups(
  change: ReceiverChange,
  checker: Checker,
  flow: AssignabilitySite,
  asserted: ReadonlySet<string>,
): void {
  const from = flow.from();
  const callee = calleeNameOf(checker, flow);
  // `reflect.TypeOf((*T)(nil)).Elem()` is how one asks about `T` without a value.
  const subjectType = callee === 'reflect.TypeOf' ? withoutPointer(from) : from;
  const reached = isInterface(from) ? [] : valuesReachedFrom(change, subjectType, checker.viewpoint);
  const into =
    reached.length > 0 && flow.context !== 'comparison' && !isAssertionOnly(flow) ? flow.to() : undefined;
  if (!into || !isInterface(into)) return;
  const site = checker.siteOf(flow.expression);
  const gains = change.request.to === 'value';
  const subject = (type: Type): string => `\`${formatType(type, checker.scope.qualifier)}\``;
  const report = (method: Method, message: string): void => {
    if (
      gains &&
      checker.scope.package.methodOf(checker.declaration)?.name === method.name &&
      checker.receiver
    ) {
      change.report(
        'runTimeMethod',
        site,
        `\`${method.name}\` would now be called for this value, from inside itself, forever.`,
      );
    } else if (change.request.fixes === 'pointer-method-skipped') change.report('methodFound', site, message);
    else change.report('runTimeMethod', site, message);
  };

  const reflectiveUses = reflectiveUsesOf(checker, flow);
  const fate =
    flow.consumer.kind === 'call' && !flow.partial
      ? fateOf(checker, flow.consumer, flow.expression)
      : undefined;
  for (const lookup of reflectiveUses.flatMap(reflectiveUse =>
    runTimeLookups(reflectiveUse, from, checker.viewpoint),
  )) {
    const member = gains ? lookup.skipped : lookup.called;
    const affected = change
      .affecting(lookup.type, checker.viewpoint)
      .some(each => each.declared === member?.declared);
    if (!member || lookup.hasAddress || !affected) continue;
    const outcome = gains ? 'would start to call' : 'would no longer call';
    report(
      member.declared,
      `${lookup.library.name} ${outcome} \`${member.declared.name}\` on this ${subject(lookup.type)}.`,
    );
  }

  // What `%w` wraps can be asked for other methods later.
  const isOnlyShown = reflectiveUses.length > 0 && reflectiveUses.every(({ verb }) => verb?.letter !== 'w');
  if (isOnlyShown || libraryOf(callee)?.use === 'comparesDeeply') return;
  // Only reflection gets at a field or an element, and a template or unknown code may call any method by its name.
  const isAny = typeSetOf(into).methods.size === 0;
  const byName =
    isAny && (!fate || fate.isOutOfSight || fate.libraries.some(({ use }) => use === 'executes'));
  for (const { type, members, nested, addressable } of reached) {
    const member = members.find(({ declared }) =>
      isExported(declared.name)
        ? !nested || (byName && !addressable) || (isAny && wellKnownRole(declared))
        : !nested && asserted.has(declared.name),
    );
    if (!member) continue;
    const outcome = gains ? 'would now find' : 'would no longer find';
    report(
      member.declared,
      `Code that looks for \`${member.declared.name}\` at run time ${outcome} it on this ${subject(type)}.`,
    );
  }
}

/** Which of these unexported methods the package's own type assertions ask for; no other package can. */
export function assertedMethods(change: ReceiverChange, among: Iterable<string> = change.names): Set<string> {
  const names = [...among].filter(name => !isExported(name));
  const asserted = new Set<string>();
  const sources = change.variants.flatMap(source =>
    [...source.files, ...source.testFiles].map(file => ({ source, file })),
  );
  // A method that no interface declares cannot be asked for.
  const declaresOne = (text: string): boolean => text.includes('interface') && wordPattern(names).test(text);
  if (
    names.length === 0 ||
    !sources.some(({ file }) => file.declarations.some(each => declaresOne(file.textOf(each))))
  ) {
    return asserted;
  }
  for (const { source, file } of sources) {
    for (const declaration of file.declarations.filter(each => /\.\s*\(|As\w*[[(]/.test(file.textOf(each)))) {
      const checker = change.program.scopeOf(source, file).checker(declaration);
      const targets = checker
        .nodes('call')
        .flatMap(call =>
          /As(?:Type)?f?$/.test(calledName(call) ?? '')
            ? [...call.arguments, ...(call.callee.kind === 'index' ? call.callee.indices : [])]
            : [],
        );
      for (const written of [...assertionsIn(checker).map(({ type }) => type), ...targets]) {
        for (const { method } of typeSetOf(withoutPointer(checker.typeOf(written))).methods.values())
          asserted.add(method.name);
      }
    }
  }
  return asserted;
}

function calleeNameOf(checker: Checker, { consumer }: AssignabilitySite): string {
  return consumer.kind === 'call' ? (qualifiedNameOf(checker.calleeOf(consumer)) ?? '') : '';
}

interface Reached {
  readonly type: Type;
  readonly members: readonly Member<Method>[];
  /** It is a field or an element of the value, and not the value itself. */
  readonly nested: boolean;
  /** It lies behind a pointer or in a slice, where reflection can take its address. */
  readonly addressable: boolean;
}

/** The parts of a value whose method sets change: those that are held by value, at any depth. */
function valuesReachedFrom(change: ReceiverChange, root: Type, viewpoint: Viewpoint): Reached[] {
  const reached: Reached[] = [];
  const [enteredAtAddress, enteredAsValue] = [new Set<Type>(), new Set<Type>()];
  const visit = (type: Type, byValue: boolean, addressable: boolean, depth: number): void => {
    if (isForeign(type) || depth > 12) return;
    const members = byValue ? change.affecting(type, viewpoint) : [];
    if (members.length > 0) reached.push({ type, members, nested: depth > 0, addressable });
    const under = underlying(type);
    const entered = addressable ? enteredAtAddress : enteredAsValue;
    if (entered.has(under)) return;
    entered.add(under);
    if (under.kind === 'map') visit(under.key, true, false, depth + 1);
    const hasAddress =
      under.kind === 'array' ? addressable : under.kind === 'pointer' || under.kind === 'slice';
    if ('element' in under) visit(under.element, under.kind !== 'pointer', hasAddress, depth + 1);
    // Reflection may not call methods on an unexported field, and finds an embedded field's on the struct around it.
    for (const { name, type: inner, embedded } of under.kind === 'struct' ? under.fields : []) {
      if (embedded || isExported(name)) visit(inner, !embedded, addressable, depth + 1);
    }
  };
  visit(root, true, false, 0);
  return reached;
}
