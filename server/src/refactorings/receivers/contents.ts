// Whether an interface value may hold one of the values that become pointers.
import { remember } from '../../base/remember';
import { declarationOfCallee, qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import type { Call, Expression } from '../../syntax/nodes';
import { isExported } from '../../syntax/tokens';
import { withoutParentheses } from '../../syntax/traverse';
import { isMethod } from '../../types/embedding';
import { lookup } from '../../types/lookup';
import { underlying } from '../../types/substitution';
import type { Method, Type, Viewpoint } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isForeign, type ReceiverChange } from './change';
import { resultSources, sourcesOf } from './sources';

const maximumDepth = 8;

export class InterfaceContents {
  private readonly traced = new Map<Expression, Set<number>>();

  constructor(
    private readonly change: ReceiverChange,
    private readonly held: Type,
    private readonly viewpoint: Viewpoint,
  ) {}

  /** An interface with methods that the value implements. The way into `any` is watched separately. */
  fits(type: Type): boolean {
    const { held, viewpoint } = this;
    const wanted = isInterface(type) ? [...typeSetOf(type).methods.values()] : [];
    // Each build has its own types, so signatures are compared by their shape alone.
    const shapeOf = ({ signature: { value } }: Method): string =>
      value.kind === 'signature' ? `${value.parameters.length} ${value.results.length}` : '';
    return (
      wanted.length > 0 &&
      wanted.every(({ method }) => {
        const found = lookup(held, { name: method.name, package: viewpoint.package }, viewpoint, true);
        if (found.kind !== 'found') return !isExported(method.name) && this.change.names.has(method.name);
        return isMethod(found.member) && shapeOf(found.member.declared) === shapeOf(method);
      })
    );
  }

  /** Such an interface, or a struct, array, slice or map that has one without a pointer in between. */
  fitsInside(type: Type, depth = 0): boolean {
    if (this.fits(type)) return true;
    const under = isForeign(type) || depth > maximumDepth ? undefined : underlying(type);
    if (under?.kind === 'struct') return under.fields.some(field => this.fitsInside(field.type, depth + 1));
    if (under?.kind === 'map' && this.fitsInside(under.key, depth + 1)) return true;
    const holds = under?.kind === 'array' || under?.kind === 'slice' || under?.kind === 'map';
    return holds && this.fitsInside(under.element, depth + 1);
  }

  /** Traces the value back through variables and results. */
  mayHold(checker: Checker, expression: Expression, result = 0, depth = 0): boolean {
    const bare = withoutParentheses(expression);
    const whole = checker.typeOf(bare);
    const type = whole.kind === 'tuple' ? (whole.elements[result]?.type ?? whole) : whole;
    if (this.change.affecting(type, checker.viewpoint).length > 0) return true;
    if (depth > 0 && type.kind === 'typeParameter') return true;
    if (!this.fitsInside(type.kind === 'pointer' && depth === 0 ? type.element : type)) return false;
    // A value that is met again adds nothing to what it may hold by other ways.
    if (depth === 0) this.traced.clear();
    if (this.traced.get(bare)?.has(result)) return false;
    remember(this.traced, bare, () => new Set()).add(result);
    if (depth >= maximumDepth || !isInterface(type)) return true;
    if (bare.kind === 'call') return this.mayReturn(checker, bare, result, depth + 1);
    const variable = checker.variableOf(bare);
    if (variable?.role === 'global' && variable.origin.package.origin !== 'workspace') return false;
    const sources = sourcesOf(checker, bare);
    return (
      !sources || sources.some(source => this.mayHold(source.checker, source.value, source.result, depth + 1))
    );
  }

  private mayReturn(checker: Checker, call: Call, result: number, depth: number): boolean {
    const callee = checker.calleeOf(call);
    const passesOn = (): boolean =>
      call.arguments.some(
        each =>
          underlying(checker.typeOf(each)).kind === 'signature' || this.mayHold(checker, each, 0, depth),
      );
    if (callee.kind === 'conversion') return passesOn();
    const method = callee.kind === 'function' ? callee.method?.member.declared : undefined;
    const origin = callee.kind === 'function' ? declarationOfCallee(callee) : undefined;
    if (!origin?.package || method?.receiver === 'interface') return true;
    // A library can return only what it is given, now or, through its receiver, earlier.
    if (origin.package.origin !== 'workspace') {
      if (qualifiedNameOf(callee) === 'fmt.Errorf') return passesOn();
      return (
        method !== undefined || passesOn() || call.arguments.some(each => isInterface(checker.typeOf(each)))
      );
    }
    const sources = resultSources(checker.program.checkerAt(origin), result);
    return (
      !sources || sources.some(source => this.mayHold(source.checker, source.value, source.result, depth))
    );
  }
}
