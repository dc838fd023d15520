// Whose memory a place can be. Tracking asks this where a pointer is stored, and purity where something is written.
//
//     p := &s.inner;  q := p;  q.n = 1        `q.n` is also `p.n`, and `s.inner.n` of the input `s`
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import { structureOf } from '../checker/expressions';
import { methodUseOf } from '../checker/selections';
import type { Call, Expression, FunctionLiteral, Node } from '../syntax/nodes';
import { enclosing, enclosingFunction } from '../syntax/traverse';
import {
  isIndirect,
  isUnboxing,
  overlap,
  pathKey,
  startsWith,
  staysInside,
  steps,
  type Path,
} from '../types/paths';
import { unsafePointer } from '../types/predeclared';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { accessesOf, isCaptured, isNil, placeOf, takesAddress } from './accesses';
import { inputsOf, namesIn, staticCalleeOf } from './functions';
import { among, definitionsOf, type DefinitionSource } from './reaching-definitions';
import type { Summaries } from './summary';
import { parseArgumentStep } from './tracking/holdings';

/** Memory that the function has allocated is listed only under the variables that lead to it. */
export type MemoryOrigin =
  | { readonly kind: 'variable'; readonly variable: Variable; readonly path: Path }
  | { readonly kind: 'input'; readonly index: number; readonly path: Path }
  | {
      readonly kind: 'closureParameter';
      readonly literal: FunctionLiteral;
      readonly index: number;
      readonly path: Path;
    }
  | { readonly kind: 'global'; readonly variable: Variable }
  /** For a path that is one `argumentStep`: the function that is called, or a value whose type decides the method. */
  | { readonly kind: 'callable'; readonly expression: Expression }
  | { readonly kind: 'unknown'; readonly node: Node };

/** Of the part `path` of `expression`. The variable that the expression itself names comes first. */
export function originsOf(
  checker: Checker,
  summaries: Summaries,
  expression: Expression,
  path: Path,
): MemoryOrigin[] {
  return new Trace(checker, summaries).run({ kind: 'value', value: expression, result: 0 }, path, expression);
}

/** The same for a value that a definition gives. */
export function originsOfSource(
  checker: Checker,
  summaries: Summaries,
  source: DefinitionSource,
  path: Path,
  node: Expression,
): MemoryOrigin[] {
  return new Trace(checker, summaries).run(source, path, node);
}

/** `n = n.next` makes a path longer each time round. */
const longestPath = 12;
const mostSteps = 200;

class Trace {
  private readonly origins: MemoryOrigin[] = [];
  private readonly pending: { source: DefinitionSource; path: Path; target: Expression }[] = [];
  private readonly seen = new Map<Variable, Set<string>>();

  constructor(
    private readonly checker: Checker,
    private readonly summaries: Summaries,
  ) {}

  run(first: DefinitionSource, firstPath: Path, node: Expression): MemoryOrigin[] {
    this.pending.push({ source: first, path: firstPath, target: node });
    for (const [count, { source, path, target }] of this.pending.entries()) {
      if (count > mostSteps) return [...this.origins, { kind: 'unknown', node }];
      if (path.length > longestPath) this.lose(target);
      else if (source.kind === 'value') this.traceValue(source.value, path, source.result);
      else if (source.kind === 'narrowing') this.traceValue(source.subject, path, 0);
      else if (source.kind === 'parameter') this.traceParameter(target, path);
      else if (source.kind === 'iteration') this.traceIteration(source.loop.subject, source.index, path);
    }
    return this.origins;
  }

  private traceValue(expression: Expression, given: Path, result: number): void {
    const { checker } = this;
    const path =
      given[0] && isUnboxing(given[0]) && !isInterface(checker.typeOf(expression)) ? given.slice(1) : given;
    if (this.isCallable(expression, path)) return void this.origins.push({ kind: 'callable', expression });
    const place = placeOf(checker, expression);
    const { root } = place;
    const full = [...place.path, ...path];
    const variable = checker.variableOf(root);
    if (variable) this.traceVariable(variable, full);
    else if (root.kind === 'call') this.traceCall(root, full, result);
    else if (root.kind === 'composite') this.allocate(root, full);
    else if (root.kind === 'assertion') this.follow(root.operand, full);
    else if (root.kind === 'unary' && root.operator === '&') this.traceAddress(root.operand, full);
    else if (root.kind === 'slicing') this.traceSlicing(root.operand, full);
    else if (isShared(full) && !isNil(checker, root)) this.lose(root);
  }

  private traceVariable(variable: Variable, path: Path): void {
    const { checker } = this;
    if (variable.role === 'global') return void this.origins.push({ kind: 'global', variable });
    const seen = this.seen.get(variable) ?? new Set();
    if (seen.has(pathKey(path))) return;
    this.seen.set(variable, seen.add(pathKey(path)));
    this.origins.push({ kind: 'variable', variable, path });
    if (!isShared(path)) return;

    const lastPointer = path.slice(0, path.findLastIndex(leadsOut));
    for (const { target, source, path: assigned } of definitionsOf(checker, variable)) {
      if (startsWith(lastPointer, assigned))
        this.pending.push({ source, path: path.slice(assigned.length), target });
    }
    if (isSeenAfterReturn(checker, variable)) this.traceReturns(variable, path);
    // Whoever has the variable's address can put another pointer there.
    const lent = accessesOf(checker, variable).find(
      access => takesAddress(access) && staysInside(access.path) && overlap(access.path, lastPointer),
    );
    if (lent) this.lose(lent.root);
  }

  private traceReturns({ declaredBy }: Variable, path: Path): void {
    const owner = declaredBy && enclosingFunction(declaredBy);
    if (!owner) return;
    const index = namesIn(owner.signature.results).indexOf(declaredBy);
    for (const each of this.checker.nodes('return')) {
      if (enclosingFunction(each) === owner)
        this.pending.push({ source: among(each.values, index), path, target: declaredBy });
    }
  }

  private traceParameter(name: Expression, path: Path): void {
    const literal = enclosing(name, 'function');
    if (literal) {
      const index = namesIn(literal.signature.parameters).findIndex(each => each === name);
      this.origins.push({ kind: 'closureParameter', literal, index, path });
    } else {
      const index = inputsOf(this.checker).findIndex(input => input?.declaredBy === name);
      this.origins.push({ kind: 'input', index, path });
    }
  }

  private traceIteration(subject: Expression, index: number, path: Path): void {
    const way = iterationPath(this.checker, subject, index);
    if (way && structureOf(this.checker.typeOf(subject)).kind !== 'channel')
      this.follow(subject, [...way, ...path]);
    else this.lose(subject);
  }

  private traceAddress(operand: Expression, path: Path): void {
    if (path[0] !== steps.pointee) return this.lose(operand);
    if (operand.kind === 'composite') this.allocate(operand, path);
    else this.follow(operand, path.slice(1));
  }

  private traceSlicing(operand: Expression, path: Path): void {
    const { kind } = structureOf(this.checker.typeOf(operand));
    const element = [steps.element, ...path.slice(1)];
    this.follow(
      operand,
      kind === 'array' ? element : kind === 'pointer' ? [steps.pointee, ...element] : path,
    );
  }

  private traceCall(call: Call, path: Path, result: number): void {
    const callee = this.checker.calleeOf(call);
    const [first] = call.arguments;
    if (!isShared(path)) return;
    if (first && callee.kind === 'conversion') return this.traceConversion(first, callee.type, path);
    if (first && callee.kind === 'builtin' && callee.name === 'append') {
      this.follow(first, path);
      return this.allocate(call, path);
    }
    const subject = callee.kind === 'function' ? staticCalleeOf(callee) : undefined;
    const allocates = callee.kind === 'builtin' && (callee.name === 'new' || callee.name === 'make');
    if (allocates || (subject && this.summaries.isResultFresh(subject, result))) this.allocate(call, path);
    else this.lose(call);
  }

  /** A slice can become an array or a pointer to one. What an `unsafe.Pointer` points to has other fields. */
  private traceConversion(operand: Expression, to: Type, path: Path): void {
    const [source, target] = [structureOf(this.checker.typeOf(operand)), structureOf(to)];
    if (source === unsafePointer) return this.lose(operand);
    if (source.kind !== 'slice' || (target.kind !== 'pointer' && target.kind !== 'array'))
      return this.follow(operand, path);
    const [element, ...rest] = target.kind === 'pointer' ? path.slice(1) : path;
    if (element === steps.element) this.follow(operand, [steps.pointee, ...rest]);
    else this.lose(operand);
  }

  /** New memory is the function's own. The pointers in it may have come from anywhere. */
  private allocate(node: Expression, path: Path): void {
    const beyond = path[0]?.startsWith('*') ? path.slice(1) : path;
    if (isShared(beyond)) this.lose(node);
  }

  private isCallable(expression: Expression, path: Path): boolean {
    const { checker } = this;
    const wanted = parseArgumentStep(path[0]);
    if (!wanted) return false;
    if (wanted.method !== '') {
      const type = checker.typeOf(expression);
      return !isInterface(type) && type.kind !== 'typeParameter' && !isNil(checker, expression);
    }
    if (expression.kind === 'function' || checker.entityOf(expression)?.kind === 'function') return true;
    return expression.kind === 'selector' && methodUseOf(checker, expression)?.form === 'value';
  }

  private follow(value: Expression, path: Path): void {
    this.pending.push({ source: { kind: 'value', value, result: 0 }, path, target: value });
  }

  private lose(node: Node): void {
    this.origins.push({ kind: 'unknown', node });
  }
}

/** `return x` assigns to a named result, which a deferred call can still reach by a closure or by its address. */
export function isSeenAfterReturn(checker: Checker, variable: Variable): boolean {
  return (
    variable.role === 'result' &&
    accessesOf(checker, variable).some(
      access => isCaptured(access.root, variable) || (takesAddress(access) && staysInside(access.path)),
    )
  );
}

/** From the subject of a `range` to what its first or second variable gets. An index or an iterator's value has none. */
export function iterationPath(checker: Checker, subject: Expression, index: number): Path | undefined {
  switch (structureOf(checker.typeOf(subject)).kind) {
    case 'map':
      return [index === 0 ? steps.key : steps.pointee];
    case 'channel':
      return [steps.pointee];
    case 'slice':
      return index === 1 ? [steps.pointee] : undefined;
    case 'array':
      return index === 1 ? [steps.element] : undefined;
    case 'pointer':
      return index === 1 ? [steps.pointee, steps.element] : undefined;
    default:
      return undefined;
  }
}

/** Every copy of the value leads to the same memory, or to the same function. */
function isShared(path: Path): boolean {
  return path.some(leadsOut);
}

function leadsOut(step: string): boolean {
  return isIndirect(step) || parseArgumentStep(step) !== undefined;
}
