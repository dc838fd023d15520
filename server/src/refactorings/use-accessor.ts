// `u.name` to `u.Name()`, where `name` is another package's.
import type { Checker } from '../checker/checker';
import { methodType, selectedOperand, type Selection } from '../checker/selections';
import { returnedField } from '../flow/getters';
import type { Assignment, Expression } from '../syntax/nodes';
import { isExported } from '../syntax/tokens';
import { withParentheses } from '../syntax/traverse';
import { isMethod, type Member } from '../types/embedding';
import { identical } from '../types/identity';
import { lookup } from '../types/lookup';
import { methodSetsOf } from '../types/method-set';
import { underlying } from '../types/substitution';
import { withoutPointer, type Method, type Type } from '../types/type';
import { withLayout } from './layout';
import { insert, planOf, quickAction, replace, type Action, type Edit } from './plan';

/** Only a method that does nothing but return the field is preferred; the others are found by their names. */
export function accessorActions(checker: Checker, selection: Selection, member: Member): Action[] {
  const { selector, operand } = selection;
  const { file } = checker.scope;
  const { viewpoint } = checker;
  const capital = selector.name.text.replace(/^./u, initial => initial.toUpperCase());
  const typeOf = (each: Member): Type =>
    selectedOperand({ ...selection, lookup: { kind: 'found', member: each } }).type;
  const find = (name: string): Member | undefined => {
    const found = lookup(operand.type, { name, package: undefined }, viewpoint, operand.mode === 'variable');
    return isExported(name) && found.kind === 'found' ? found.member : undefined;
  };
  const offer = (title: string, edits: Edit[], preferred = false): Action =>
    quickAction(`Use ${title}`, () => planOf(withLayout(edits)), preferred);

  const twin = find(capital);
  if (twin?.declared.kind === member.declared.kind && identical(typeOf(twin), typeOf(member))) {
    return [offer(capital, [replace(file, selector.name, capital)])];
  }
  if (isMethod(member) || operand.mode === 'type') return [];

  const hasShape = (each: Member | undefined, side: 'parameters' | 'results'): each is Member<Method> => {
    const signature = each && isMethod(each) ? methodType(operand, each) : undefined;
    if (signature?.kind !== 'signature' || signature.variadic) return false;
    const [only] = signature[side];
    const count = signature.parameters.length + signature.results.length;
    return count === 1 && only !== undefined && identical(only.type, typeOf(member));
  };
  const assignment = soleAssignmentTo(selector);
  const [value] = assignment?.right ?? [];
  if (value) {
    const setter = `Set${capital}`;
    const edits = [
      replace(file, { start: selector.name.start, end: value.start }, `${setter}(`),
      insert(file, value.end, ')'),
    ];
    return hasShape(find(setter), 'parameters') ? [offer(`${setter}(…)`, edits)] : [];
  }

  if (!needsOnlyValue(selector, typeOf(member))) return [];
  const getters = methodSetsOf(withoutPointer(operand.type), viewpoint)
    .methods.map(entry => find(entry.member.declared.name))
    .filter(each => hasShape(each, 'results'));
  const exact = getters.find(({ declared, path }) => {
    const body = path.length <= member.path.length ? checker.program.checkerAt(declared) : undefined;
    return body && returnedField(body)?.site.span === member.declared.site?.span;
  });
  const getter =
    exact ??
    getters.find(({ declared }) => declared.name.replace(/^Get/, '').toLowerCase() === capital.toLowerCase());
  const call = getter && `${getter.declared.name}()`;
  return call ? [offer(call, [replace(file, selector.name, call)], getter === exact)] : [];
}

function soleAssignmentTo(target: Expression): Assignment | undefined {
  const { parent } = target;
  const isSole = parent?.kind === 'assignment' && parent.operator === '=' && parent.left.length === 1;
  return isSole && parent.left[0] === target ? parent : undefined;
}

/** A call's result cannot be assigned to and has no address, and nor have the parts of a struct or array result. */
function needsOnlyValue(expression: Expression, type: Type): boolean {
  const outer = withParentheses(expression);
  const { parent } = outer;
  switch (parent?.kind) {
    case 'assignment':
    case 'range':
      return !parent.left.includes(outer);
    case 'increment':
      return false;
    case 'unary':
      return parent.operator !== '&';
    case 'selector':
      return ['pointer', 'interface'].includes(underlying(type).kind);
    case 'index':
    case 'slicing':
      return parent.operand !== outer || underlying(type).kind !== 'array';
    default:
      return true;
  }
}
