// What a function does besides computing its results, and whether a result is newly allocated.
import type { FunctionCallee } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import { onlyComputes, primitiveOf } from '../libraries/primitives';
import type { Call, Expression, Node } from '../syntax/nodes';
import { enclosingFunction, withoutParentheses } from '../syntax/traverse';
import { staysInside, steps, type Path } from '../types/paths';
import { argumentsFor, namesIn, staticCalleeOf } from './functions';
import { leavesOnlyAsResult } from './input-summaries';
import { originsOf, originsOfSource } from './origins';
import { among, type DefinitionSource } from './reaching-definitions';
import { noWitness, witnessAt, type SideEffectKind, type SideEffects, type Summaries } from './summary';
import { argumentStep } from './tracking/holdings';

export const noSideEffects: SideEffects = { inputs: [], beyond: undefined };

export const unknownSideEffects: SideEffects = {
  inputs: [],
  beyond: { kind: 'unknownCode', witness: noWitness },
};

export function mergeSideEffects(known: SideEffects, next: SideEffects): SideEffects | undefined {
  if (known.beyond) return undefined;
  const inputs = [...new Set([...known.inputs, ...next.inputs])].sort();
  return next.beyond || inputs.length > known.inputs.length ? { inputs, beyond: next.beyond } : undefined;
}

/** For a function of the standard library that the tables describe. */
export function sideEffectsFromTable(qualifiedName: string): SideEffects | undefined {
  if (onlyComputes(qualifiedName)) return noSideEffects;
  const primitive = primitiveOf(qualifiedName);
  if (!primitive) return undefined;
  const actions = [primitive.receiver ?? 'ignores', ...primitive.parameters];
  if (primitive.synchronises) return { inputs: [], beyond: { kind: 'waits', witness: noWitness } };
  if (actions.includes('calls')) return unknownSideEffects;
  return {
    inputs: actions.flatMap((action, input) => (action === 'writes' || action === 'unlocks' ? input : [])),
    beyond: undefined,
  };
}

/** The function's own statements are looked at before its callees, since one finding ends the search. */
export function sideEffectsOf(checker: Checker, summaries: Summaries): SideEffects {
  const search = new SideEffectSearch(checker, summaries);
  const [start] = checker.nodes('goOrDefer').filter(({ keyword }) => keyword === 'go');
  const [wait] = waitsIn(checker);
  if (start) search.find('goroutine', start);
  if (wait) search.find('waits', wait);
  for (const target of assignmentTargetsIn(checker)) search.write(target, [], target);
  for (const call of checker.nodes('call')) search.call(call);
  return { inputs: [...search.inputs], beyond: search.beyond };
}

/** The operations that can block until another goroutine acts, and the loops that an iterator drives. */
export function waitsIn(checker: Checker): Node[] {
  const drives = (subject: Expression): boolean =>
    ['channel', 'signature', 'unknown'].includes(structureOf(checker.typeOf(subject)).kind);
  return [
    ...checker.nodes('send'),
    ...checker.nodes('select'),
    ...checker.nodes('unary').filter(({ operator }) => operator === '<-'),
    ...checker.nodes('range').flatMap(({ subject }) => (drives(subject) ? subject : [])),
  ];
}

/** All that is assigned to, but for the blank identifier. */
export function assignmentTargetsIn(checker: Checker): Expression[] {
  return [
    ...[...checker.nodes('assignment'), ...checker.nodes('range')].flatMap(({ left }) => left),
    ...checker.nodes('increment').map(({ operand }) => operand),
  ].filter(target => target.kind !== 'name' || target.text !== '_');
}

export function hasFreshResult(checker: Checker, summaries: Summaries, result: number): boolean {
  return returnedSources(checker, result).every(({ source, node }) =>
    originsOfSource(checker, summaries, source, [steps.pointee], node).every(
      origin => origin.kind === 'variable' && leavesOnlyAsResult(checker, summaries, origin, result),
    ),
  );
}

/** What each `return` of the declared function gives for one result, and the result's own variable if it has a name. */
export function returnedSources(
  checker: Checker,
  result: number,
): { source: DefinitionSource; node: Expression }[] {
  const { header } = checker.declaration;
  const name = header.kind === 'functionHeader' ? namesIn(header.signature.results)[result] : undefined;
  const lists = checker
    .nodes('return')
    .flatMap(each => (enclosingFunction(each) === header ? [each.values] : []));
  return [
    ...lists.flatMap(values => (values[0] ? { source: among(values, result), node: values[0] } : [])),
    ...(name ? [{ source: among([name], 0), node: name }] : []),
  ];
}

class SideEffectSearch {
  readonly inputs = new Set<number>();
  beyond: SideEffects['beyond'];

  constructor(
    private readonly checker: Checker,
    private readonly summaries: Summaries,
  ) {}

  find(kind: SideEffectKind, node: Node): void {
    this.beyond ??= { kind, witness: witnessAt(this.checker.declaration, node) };
  }

  write(target: Expression, path: Path, node: Node): void {
    for (const origin of this.beyond ? [] : originsOf(this.checker, this.summaries, target, path)) {
      if (origin.kind === 'input') this.inputs.add(origin.index);
      else if (origin.kind !== 'variable')
        this.find(origin.kind === 'global' ? 'global' : 'sharedMemory', node);
    }
  }

  call(call: Call): void {
    const callee = this.beyond ? undefined : this.checker.calleeOf(call);
    const [first] = call.arguments;
    if (callee?.kind === 'function') this.callFunction(call, callee);
    else if (callee?.kind === 'unknown') this.find('unknownCode', call);
    else if (callee?.kind !== 'builtin') return;
    else if (/^(?:close|print|println|panic|recover)$/.test(callee.name)) this.find('unknownCode', call);
    // `append(s[:i], s[i+1:]...)` moves elements that other slices share. A plain `append` changes none of them.
    else if (
      first &&
      (/^(?:copy|clear|delete)$/.test(callee.name) || (callee.name === 'append' && first.kind === 'slicing'))
    )
      this.write(first, [steps.pointee], call);
  }

  private callFunction(call: Call, callee: FunctionCallee): void {
    const { checker, summaries } = this;
    const subject = staticCalleeOf(callee);
    if (!subject) return this.isOwnClosure(call, callee) ? undefined : this.find('unknownCode', call);
    const { inputs, beyond } = summaries.sideEffects(subject);
    if (beyond) return this.find(beyond.kind, call);
    for (const input of inputs) {
      for (const { kind, path, detail } of summaries.ofInput(subject, input).effects) {
        if (kind !== 'write' || staysInside(path) || detail === 'append') continue;
        const targets = argumentsFor(checker, call, input, path);
        if (!targets) this.find('sharedMemory', call);
        for (const target of targets ?? []) this.write(target.expression, target.path, call);
      }
    }
  }

  /** A function literal's statements are among the declaration's own. */
  private isOwnClosure(call: Call, callee: FunctionCallee): boolean {
    if (callee.method) return false;
    return originsOf(this.checker, this.summaries, withoutParentheses(call.callee), [
      argumentStep('', 0),
    ]).every(
      origin =>
        origin.kind === 'variable' || (origin.kind === 'callable' && origin.expression.kind === 'function'),
    );
  }
}
