// Where a value can have come from, in the cases where all the places are in sight.
import type { Checker } from '../../checker/checker';
import { fieldOfKey, literalStructure } from '../../checker/composites';
import type { Variable } from '../../checker/entities';
import { accessAt, accessesOf, isWrite } from '../../flow/accesses';
import { among, sourceOfTarget, type DefinitionSource } from '../../flow/reaching-definitions';
import { isScopedName } from '../../queries/cursor';
import { wordPattern } from '../../search/references';
import type { Expression, Name, Selector } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import { isExported } from '../../syntax/tokens';
import { callOf, enclosingFunction } from '../../syntax/traverse';

export interface Source {
  readonly checker: Checker;
  readonly value: Expression;
  /** Which of its results, if it has several. */
  readonly result: number;
}

/** `undefined` stands for "anywhere". The zero value is never listed. */
export type Sources = readonly Source[] | undefined;

/** Of a local variable, a sentinel error, an unexported function's parameter, or a field of a local struct type. */
export function sourcesOf(checker: Checker, expression: Expression): Sources {
  const variable = checker.variableOf(expression);
  if (!variable) return expression.kind === 'selector' ? fieldSources(checker, expression) : undefined;
  if (variable.role === 'global') return sentinelSources(checker, variable);
  const accesses = accessesOf(checker, variable);
  if (!variable.declaredBy || variable.role === 'receiver' || accesses.some(({ kind }) => kind === 'address'))
    return undefined;
  const first =
    variable.role === 'parameter'
      ? argumentSources(checker, variable.declaredBy)
      : variable.role === 'result'
        ? []
        : assignedTo(checker, variable.declaredBy);
  return join([first, ...accesses.filter(isWrite).map(({ root }) => assignedTo(checker, root))]);
}

/** Of one result of a function. */
export function resultSources(checker: Checker | undefined, result: number): Sources {
  const header = checker?.declaration.header;
  if (!checker?.declaration.body || header?.kind !== 'functionHeader') return undefined;
  const name = header.signature.results.flatMap(({ names }) => names)[result];
  const returned = checker
    .nodes('return')
    .filter(each => each.values.length > 0 && enclosingFunction(each) === header)
    .map(({ values }) => listed(checker, among(values, result)));
  return join([...returned, name ? sourcesOf(checker, name) : []]);
}

function assignedTo(checker: Checker, target: Expression): Sources {
  return listed(checker, sourceOfTarget(target));
}

/** By convention a variable named `ErrX` keeps its first value. */
function sentinelSources({ program }: Checker, { name, origin }: Variable): Sources {
  const owner = /^[Ee]rr/.test(name) ? program.checkerAt(origin) : undefined;
  const header = owner?.declaration.header;
  const declared =
    header?.kind === 'valueSpec' && header.values.length > 0
      ? header.names.find(({ text }) => text === name)
      : undefined;
  return owner && declared && assignedTo(owner, declared);
}

function argumentSources(checker: Checker, parameter: Name): Sources {
  const { header } = checker.declaration;
  if (header.kind !== 'functionHeader' || header.receiver || isExported(header.name.text)) return undefined;
  const index = header.signature.parameters.flatMap(({ names }) => names).indexOf(parameter);
  if (index < 0) return undefined;
  const owner = checker.scope.package;
  const entity = checker.entityOf(header.name);
  const pattern = wordPattern([header.name.text]);
  const callers = [...owner.source.files, ...owner.source.testFiles]
    .filter(file => pattern.test(file.text))
    .flatMap(file => file.declarations.filter(each => pattern.test(file.textOf(each))))
    .map(declaration => owner.scopeOf(declaration.file).checker(declaration));
  return join(
    callers.flatMap(caller =>
      caller
        .nodes('name')
        .filter(
          name =>
            name !== header.name &&
            name.text === header.name.text &&
            isScopedName(name) &&
            caller.entityOf(name) === entity,
        )
        .map(name => {
          const call = callOf(name);
          const passed = call && among(call.arguments, index);
          return passed?.kind === 'value' ? listed(caller, passed) : undefined;
        }),
    ),
  );
}

/** As in a table of test cases: only the declaration that holds the struct type can name it. */
function fieldSources(checker: Checker, selector: Selector): Sources {
  const fieldOf = (each: Selector): unknown => {
    const found = checker.selectionOf(each)?.lookup;
    return found?.kind === 'found' ? found.member.declared : undefined;
  };
  const found = checker.selectionOf(selector)?.lookup;
  const field = found?.kind === 'found' ? found.member.declared : undefined;
  const { body } = checker.declaration;
  if (field?.kind !== 'field' || isExported(field.name) || !body) return undefined;
  if (field.site.file !== checker.scope.file || !contains(body, field.site.span)) return undefined;

  const assigned = checker.nodes('selector').flatMap(each => {
    const kind =
      each.name.text === field.name && fieldOf(each) === field ? accessAt(checker, each).kind : 'read';
    return kind === 'write' || kind === 'address' ? [assignedTo(checker, each)] : [];
  });
  const initialised = checker.nodes('composite').flatMap(literal => {
    const structure = literalStructure(checker, literal);
    if (structure.kind !== 'struct') return [];
    return literal.elements.flatMap((element, index) => {
      const [filled, value] =
        element.kind === 'keyed'
          ? [fieldOfKey(checker, element.key)?.declared, element.value]
          : [structure.fields[index], element];
      return filled?.name === field.name ? { checker, value, result: 0 } : [];
    });
  });
  return join([...assigned, initialised]);
}

function listed(checker: Checker, source: DefinitionSource): Sources {
  if (source.kind === 'zero') return [];
  return source.kind === 'value' ? [{ checker, value: source.value, result: source.result }] : undefined;
}

function join(parts: readonly Sources[]): Sources {
  return parts.includes(undefined) ? undefined : parts.flatMap(part => part ?? []);
}
