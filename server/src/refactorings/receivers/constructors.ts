// A function whose results mostly need an address returns a pointer instead: one edit where the
// value is made, in place of a temporary at each call.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { methodUseOf } from '../../checker/selections';
import { declaredFunctionOf, localNameOf } from '../../flow/functions';
import { returnedSources } from '../../flow/purity';
import { effectsOnVariable } from '../../flow/receiver-effects';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import { isScopedName } from '../../queries/cursor';
import { mayBeListedByInterface } from '../../search/mentions';
import type { Referrer } from '../../search/references';
import type { Declaration } from '../../syntax/declaration';
import type { Call, Expression, Field, Header } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { callOf } from '../../syntax/traverse';
import type { ReceiverChange } from './change';
import { isReadLater } from './cures';
import { isImportable } from './exposure';
import { isPrivateOperand } from './local-values';
import type { PointerRewrite } from './pointer-rewrite';

interface Constructor {
  readonly checker: Checker;
  readonly result: Field;
  readonly isApi: boolean;
  /** The calls that would need a temporary, less those that would need a `*`. */
  gain: number;
}

/** `either` is a use that reads the same on a pointer, and `fixed` one that cannot be made to take a pointer. */
const gains = { address: 1, either: 0, value: -0.5, fixed: -Infinity };

export class Constructors {
  private readonly candidates = new Map<Declaration, Constructor>();
  private readonly names = new Set<string>();

  /** An exported function may change only where importers are warned of already. */
  constructor(
    private readonly change: ReceiverChange,
    mentions: readonly Referrer[],
    mayChangeApi: boolean,
  ) {
    for (const mention of change.request.to === 'pointer' ? mentions : []) {
      const { scope, declaration } = mention;
      const name = declaration.names[0]?.text ?? '';
      const isApi = isExported(name) && isImportable(scope.package.source) && !scope.file.isTest;
      const result =
        declaration.damaged || scope.file.isGenerated || (isApi && !mayChangeApi)
          ? undefined
          : firstResultOf(declaration.header);
      const checker = result && scope.checker(declaration);
      if (!checker || !change.isTarget(checker.typeFrom(result.type)) || !returnsOwnValues(checker)) continue;
      if (hasTwin(mention, mentions) || (declaration.receiver && !this.isFreeMethod(checker, name))) continue;
      this.candidates.set(declaration, { checker, result, isApi, gain: 0 });
      this.names.add(name);
    }
  }

  survey(checker: Checker): void {
    for (const [mention, constructor] of this.mentionsIn(checker)) {
      const call = callOf(mention);
      constructor.gain +=
        gains[call && !checker.scope.file.isGenerated ? this.useOfCall(checker, call) : 'fixed'];
    }
  }

  /** The first of the call's results will be a pointer. */
  givesPointer(checker: Checker, call: Expression): boolean {
    return this.mentionsIn(checker).some(([mention, { gain }]) => gain > 0 && callOf(mention) === call);
  }

  rewrite({ checker, rewriter, nowPointers }: PointerRewrite): void {
    for (const [mention, { gain }] of this.mentionsIn(checker)) {
      const call = gain > 0 ? callOf(mention) : undefined;
      const variable =
        call && this.useOfCall(checker, call) === 'either' ? variableSetBy(checker, call) : undefined;
      for (const use of variable ? checker.usesOf(variable) : []) nowPointers.add(use);
      if (
        call &&
        !variable &&
        checker.typeOf(call).kind !== 'tuple' &&
        call.parent?.kind !== 'expressionStatement'
      )
        nowPointers.add(call);
    }
    const own = this.candidates.get(checker.declaration);
    if (!own || own.gain <= 0) return;
    rewriter.wrap(own.result.type, '*');
    for (const { node } of returnedSources(checker, 0)) rewriter.prefix(node, '&');
    const message = `\`${checker.declaration.names[0]?.text ?? ''}\` will return \`*${this.change.typeName}\`, since its callers need a pointer.`;
    this.change.report(own.isApi ? 'exportedApi' : 'changedResult', checker.siteOf(own.result), message);
  }

  /** No interface can list the method, and it is no builder of the type itself. */
  private isFreeMethod({ scope, declaration }: Checker, name: string): boolean {
    const isOwn = declaration.receiver?.typeName === this.change.typeName;
    return (
      !isOwn &&
      !isExported(name) &&
      !mayBeListedByInterface(this.change.program.workspace.variantsOf(scope.package.source.folder), name)
    );
  }

  private mentionsIn(checker: Checker): [Expression, Constructor][] {
    const { names } = this;
    const { header } = checker.declaration;
    return [
      ...checker
        .nodes('name')
        .filter(
          name =>
            names.has(name.text) &&
            !(header.kind === 'functionHeader' && name === header.name) &&
            isScopedName(name),
        ),
      ...checker.nodes('selector').filter(({ name }) => names.has(name.text)),
    ].flatMap((mention): [Expression, Constructor][] => {
      const entity = checker.entityOf(mention);
      const method = mention.kind === 'selector' ? methodUseOf(checker, mention)?.member.declared : undefined;
      const subject = entity?.kind === 'function' ? entity : method;
      const declaration = subject && declaredFunctionOf(subject)?.declaration;
      const constructor = declaration && this.candidates.get(declaration);
      return constructor ? [[mention, constructor]] : [];
    });
  }

  private useOfCall(checker: Checker, call: Call): keyof typeof gains {
    const { parent } = call;
    const isPartial = checker.typeOf(call).kind === 'tuple';
    if (parent?.kind === 'goOrDefer') return 'fixed';
    if (parent?.kind === 'expressionStatement') return 'either';
    if (
      isPartial &&
      parent?.kind === 'assignment' &&
      parent.left.slice(0, 1).some(each => checker.textOf(each) === '_')
    )
      return 'either';
    const variable = variableSetBy(checker, call);
    const use = variable
      ? this.canPoint(checker, variable)
        ? 'either'
        : 'value'
      : this.useOf(checker, call);
    return use === 'value' && isPartial ? 'fixed' : use;
  }

  /** The variable never changes, and reads the same as a pointer. */
  private canPoint(checker: Checker, variable: Variable): boolean {
    const { writes, escapes } = effectsOnVariable(checker, variable);
    const isConstant =
      writes.length === 0 &&
      escapes.every(({ detail }) => isReadLater(detail)) &&
      this.change.cured.size === 0;
    return isConstant && checker.usesOf(variable).every(use => this.useOf(checker, use) !== 'value');
  }

  private useOf(checker: Checker, value: Expression): keyof typeof gains {
    const { change } = this;
    const { parent } = value;
    if (parent?.kind === 'selector')
      return change.includes(methodUseOf(checker, parent)?.member.declared) ? 'address' : 'either';
    const site = assignabilitySitesIn(checker).find(
      each => each.expression === value && each.context !== 'comparison',
    );
    const into = site?.to();
    return site && into && change.neededBy(into, site.from(), checker.viewpoint) ? 'address' : 'value';
  }
}

/** Another platform has a function of the same name. */
function hasTwin({ scope, declaration }: Referrer, all: readonly Referrer[]): boolean {
  const name = localNameOf(declaration);
  return all.some(
    other =>
      other.declaration !== declaration &&
      other.scope.package.source.folder === scope.package.source.folder &&
      localNameOf(other.declaration) === name,
  );
}

/** An error or a `bool` may follow it. */
function firstResultOf(header: Header): Field | undefined {
  const [result, ...others] = header.kind === 'functionHeader' ? header.signature.results : [];
  const isPlain = others.every(({ type }) => type.kind === 'name' && /^(?:error|bool)$/.test(type.text));
  return isPlain && result?.names.length === 0 ? result : undefined;
}

/** Each result is a literal, or a local variable that nothing else can reach. */
function returnsOwnValues(checker: Checker): boolean {
  const returned = returnedSources(checker, 0);
  const isOwn = (value: Expression): boolean =>
    checker.typeOf(value).kind === 'named' &&
    (value.kind === 'composite' ||
      (value.kind === 'name' &&
        checker.operandOf(value).mode === 'variable' &&
        isPrivateOperand(checker, value)));
  return returned.length > 0 && returned.every(({ node }) => isOwn(node));
}

/** The `x` of `x := call` or `x, err := call`. */
function variableSetBy(checker: Checker, call: Call): Variable | undefined {
  const { parent } = call;
  const target =
    parent?.kind === 'assignment' && parent.operator === ':='
      ? parent.left[parent.right.indexOf(call)]
      : undefined;
  const variable = target && checker.variableOf(target);
  return variable?.declaredBy === target ? variable : undefined;
}
