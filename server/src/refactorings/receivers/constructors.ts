// A function whose every result would need an address returns a pointer instead: one edit where the
// value is made, in place of a temporary at each call.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { methodUseOf } from '../../checker/selections';
import { declaredFunctionOf } from '../../flow/functions';
import { returnedSources } from '../../flow/purity';
import { effectsOnVariable } from '../../flow/receiver-effects';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import { isScopedName } from '../../queries/cursor';
import type { Referrer } from '../../search/references';
import type { Declaration } from '../../syntax/declaration';
import type { Call, Expression, Field, Header } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { callOf } from '../../syntax/traverse';
import type { ReceiverChange } from './change';
import { isImportable } from './exposure';
import { isPrivateOperand } from './local-values';
import type { PointerRewrite } from './pointer-rewrite';

interface Constructor {
  readonly checker: Checker;
  readonly result: Field;
  /** Some call would need a temporary. */
  isNeeded: boolean;
  /** Some use wants the value as it is. */
  isRuledOut: boolean;
}

export class Constructors {
  private readonly candidates = new Map<Declaration, Constructor>();

  /** An exported function may change only where importers are warned of already. */
  constructor(
    private readonly change: ReceiverChange,
    mentions: readonly Referrer[],
    mayChangeApi: boolean,
  ) {
    for (const { scope, declaration } of change.request.to === 'pointer' ? mentions : []) {
      const [name] = declaration.names;
      const isApi = isExported(name?.text ?? '') && isImportable(scope.package.source) && !scope.file.isTest;
      // Another platform may have a function of the same name.
      const isUnique = mentions.every(
        other =>
          other.declaration === declaration ||
          other.declaration.receiver ||
          other.scope.package.source.folder !== scope.package.source.folder ||
          other.declaration.names[0]?.text !== name?.text,
      );
      if (declaration.damaged || scope.file.isGenerated || (isApi && !mayChangeApi)) continue;
      const result = soleResultOf(declaration.header);
      const checker = result && isUnique ? scope.checker(declaration) : undefined;
      if (checker && result && change.isTarget(checker.typeFrom(result.type)) && returnsOwnValues(checker))
        this.candidates.set(declaration, { checker, result, isNeeded: false, isRuledOut: false });
    }
  }

  survey(checker: Checker): void {
    for (const [mention, constructor] of this.mentionsIn(checker)) {
      const call = callOf(mention);
      const use = call && !checker.scope.file.isGenerated ? this.useOf(checker, call) : 'value';
      constructor.isNeeded ||= use === 'address';
      constructor.isRuledOut ||= use === 'value';
    }
  }

  rewrite({ checker, rewriter, nowPointers }: PointerRewrite): void {
    for (const [mention, constructor] of this.mentionsIn(checker)) {
      const call = callOf(mention);
      if (!call || !isChosen(constructor)) continue;
      const variable = variableSetBy(checker, call);
      for (const pointer of variable ? checker.usesOf(variable) : [call]) nowPointers.add(pointer);
    }
    const own = this.candidates.get(checker.declaration);
    if (!own || !isChosen(own)) return;
    rewriter.wrap(own.result.type, '*');
    for (const { node } of returnedSources(checker, 0)) rewriter.prefix(node, '&');
    const { scope, declaration } = checker;
    const name = declaration.names[0]?.text ?? '';
    const isApi = isExported(name) && isImportable(scope.package.source) && !scope.file.isTest;
    const message = `\`${name}\` will return a \`*${this.change.typeName}\`, since its callers need a pointer.`;
    this.change.report(isApi ? 'exportedApi' : 'changedResult', checker.siteOf(own.result), message);
  }

  private mentionsIn(checker: Checker): [Expression, Constructor][] {
    const names = new Set([...this.candidates.keys()].map(({ names: [name] }) => name?.text));
    const { header } = checker.declaration;
    return [
      ...checker
        .nodes('name')
        .filter(name => names.has(name.text) && name.parent !== header && isScopedName(name)),
      ...checker.nodes('selector').filter(({ name }) => names.has(name.text)),
    ].flatMap((mention): [Expression, Constructor][] => {
      const entity = checker.entityOf(mention);
      const declaration = entity?.kind === 'function' ? declaredFunctionOf(entity)?.declaration : undefined;
      const constructor = declaration && this.candidates.get(declaration);
      return constructor ? [[mention, constructor]] : [];
    });
  }

  /** `either` is a use that reads the same on a pointer. */
  private useOf(checker: Checker, value: Expression): 'address' | 'either' | 'value' {
    const { change } = this;
    const variable = value.kind === 'call' ? variableSetBy(checker, value) : undefined;
    if (variable) {
      const { writes, escapes } = effectsOnVariable(checker, variable);
      const uses = checker.usesOf(variable).map(use => this.useOf(checker, use));
      const isConstant = writes.length + escapes.length === 0 && change.cured.size === 0;
      return isConstant && !uses.includes('value') ? 'either' : 'value';
    }
    const { parent } = value;
    if (parent?.kind === 'selector')
      return change.includes(methodUseOf(checker, parent)?.member.declared) ? 'address' : 'either';
    const site = assignabilitySitesIn(checker).find(
      each => each.expression === value && each.context !== 'comparison',
    );
    const into = site?.to();
    return into && change.neededBy(into, checker.typeOf(value), checker.viewpoint) ? 'address' : 'value';
  }
}

function isChosen({ isNeeded, isRuledOut }: Constructor): boolean {
  return isNeeded && !isRuledOut;
}

function soleResultOf(header: Header): Field | undefined {
  if (header.kind !== 'functionHeader' || header.receiver) return undefined;
  const [result, second] = header.signature.results;
  return second || result?.names.length !== 0 ? undefined : result;
}

/** Each result is a literal, or a local variable that nothing else can reach. */
function returnsOwnValues(checker: Checker): boolean {
  const returned = returnedSources(checker, 0);
  return (
    returned.length > 0 &&
    returned.every(
      ({ node }) =>
        node.kind === 'composite' ||
        (node.kind === 'name' &&
          checker.operandOf(node).mode === 'variable' &&
          isPrivateOperand(checker, node)),
    )
  );
}

/** The `x` of `x := call`. */
function variableSetBy(checker: Checker, call: Call): Variable | undefined {
  const { parent } = call;
  const target =
    parent?.kind === 'assignment' && parent.operator === ':='
      ? parent.left[parent.right.indexOf(call)]
      : undefined;
  const variable = target && checker.variableOf(target);
  return variable?.declaredBy === target ? variable : undefined;
}
