import type { Checker } from '../../checker/checker';
import type { MethodUse } from '../../checker/selections';
import { rootOf } from '../../flow/accesses';
import type { Call } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { callOf } from '../../syntax/traverse';
import { formatSignature } from '../../types/format';
import { partsOf } from '../../types/identity';
import { plainSignature, Typed, type Type } from '../../types/type';
import type { Consequence } from '../consequences';
import { languageReleaseOf } from '../language-release';
import { withLayout } from '../layout';
import { insert, planOf, quickAction, type Action, type Plan } from '../plan';
import { Rewriter } from '../rewriter';

/** Delays the copy that `defer v.M()` or the method value `v.M` makes until `M` runs. */
export function wrapInClosure(checker: Checker, use: MethodUse): Action {
  const call = callOf(use.selector);
  const plan = call ? wrapDeferredCall(checker, use, call) : wrapMethodValue(checker, use);
  return quickAction('Wrap in a closure', () => plan, true);
}

function wrapDeferredCall(checker: Checker, use: MethodUse, call: Call): Plan {
  const { declared } = use.member;
  const risks = call.arguments
    .filter(argument => checker.operandOf(argument).mode !== 'constant')
    .map((argument): Consequence => {
      const message = `\`${checker.textOf(argument)}\` will be evaluated when the function returns, instead of here.`;
      return { kind: 'evaluationTime', site: checker.siteOf(argument), message };
    });
  if (
    checker.program
      .checkerAt(declared)
      ?.nodes('name')
      .some(({ text }) => text === 'recover')
  ) {
    const message = `\`recover\` stops a panic only in the deferred function itself, which \`${declared.name}\` will no longer be.`;
    risks.push({ kind: 'callStack', site: checker.siteOf(call), message });
  }
  const { file } = checker.scope;
  const edits = [insert(file, call.start, 'func() { '), insert(file, call.end, ' }()')];
  return planOf(withLayout(edits), [...risks, ...loopRisks(checker, use)]);
}

function wrapMethodValue(checker: Checker, use: MethodUse): Plan {
  const { selector } = use;
  const { file, qualifier } = checker.scope;
  const signature = checker.typeOf(selector);
  if (signature.kind !== 'signature' || ![...partsOf(signature)].every(part => canBeWritten(checker, part))) {
    const message = `The signature of \`${selector.name.text}\` has a type that this file cannot name.`;
    return planOf([], [{ kind: 'cannotCompile', site: checker.siteOf(selector), message }]);
  }
  const names = new Rewriter(checker);
  const parameters = signature.parameters.map(
    ({ name, type }) => new Typed(names.freshName(name === '' || name === '_' ? 'arg' : name), () => type),
  );
  const results = signature.results.map(({ type }) => new Typed('', () => type));
  const header = formatSignature(plainSignature(parameters, results, signature.variadic), qualifier);
  const passed = parameters.map(({ name }) => name).join(', ') + (signature.variadic ? '...' : '');
  const edits = [
    insert(file, selector.start, `func${header} { ${results.length > 0 ? 'return ' : ''}`),
    insert(file, selector.end, `(${passed}) }`),
  ];
  return planOf(withLayout(edits), loopRisks(checker, use));
}

function canBeWritten(checker: Checker, type: Type): boolean {
  const { scope } = checker;
  if (type.kind !== 'named') return type.kind !== 'unknown';
  const { name, package: owner } = type.definition;
  if (owner && owner !== scope.package.source && !(isExported(name) && scope.importOf(owner))) return false;
  const spelled = (owner && scope.qualifier(owner)) ?? name;
  return !checker
    .nodes('name')
    .some(each => each.text === spelled && checker.variableOf(each)?.declaredBy === each);
}

/** The closure sees the variable itself, which a loop goes on to change. */
function loopRisks(checker: Checker, { selector }: MethodUse): Consequence[] {
  const variable = checker.variableOf(rootOf(selector));
  const statement = variable?.declaredBy?.parent;
  if (!variable || (statement?.kind !== 'range' && statement?.parent?.kind !== 'for')) return [];
  const message = `Before Go 1.22 all iterations share \`${variable.name}\`, and the closure would see its last value.`;
  const sharesVariable = languageReleaseOf(checker.scope) < 22;
  return sharesVariable ? [{ kind: 'evaluationTime', site: checker.siteOf(selector), message }] : [];
}
