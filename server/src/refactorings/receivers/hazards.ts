// Which of the workspace's writes to the changing type a piece of code may cause.
import { calledName, qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { placeOf } from '../../flow/accesses';
import { checkerOf, functionOf, staticCalleeOf } from '../../flow/functions';
import { assignmentTargetsIn, waitsIn } from '../../flow/purity';
import { runTimeLookupsAt } from '../../flow/reflective-calls';
import { summariesFor } from '../../flow/summaries';
import { fmt } from '../../libraries/standard-rows';
import { libraryOf } from '../../libraries/table';
import type { Call, Expression, Node } from '../../syntax/nodes';
import { formatType } from '../../types/format';
import { componentsOf } from '../../types/identity';
import { staysInside, steps, type Path } from '../../types/paths';
import { underlying } from '../../types/substitution';
import type { Type } from '../../types/type';
import type { ReceiverChange } from './change';
import { bodyOf } from './scope';
import { reachOf, writesIn, type Write } from './writes';

export interface Hazard {
  readonly node: Node;
  readonly writes: readonly Write[];
}

const maximumCallDepth = 6;
const plainWriters = /^\*(?:os\.File|bytes\.Buffer|strings\.Builder)$/;

export class Hazards {
  private readonly ofCallees = new Map<Checker, readonly Write[]>();
  private readonly throughAddresses: readonly Write[];

  /** `anything` is what code that we cannot follow may cause. */
  constructor(
    private readonly change: ReceiverChange,
    private readonly anything: readonly Write[],
  ) {
    this.throughAddresses = anything.filter(({ reach }) => reach === 'lent');
  }

  in(checker: Checker, depth = 0): Hazard[] {
    const direct = writesIn(this.change, checker).filter(({ reach }) => reach === 'shared');
    const directAt = (node: Node): Write[] => direct.filter(({ site }) => site.span.start === node.start);
    return [
      ...assignmentTargetsIn(checker).map(node => ({
        node,
        writes: [...directAt(node), ...this.blindly(checker, node, [])],
      })),
      // While a goroutine waits, others may run any code.
      ...waitsIn(checker).map(node => ({ node, writes: this.anything })),
      ...checker
        .nodes('call')
        .map(node => ({ node, writes: [...directAt(node), ...this.causedBy(checker, node, depth)] })),
    ].filter(({ writes }) => writes.length > 0);
  }

  /** A write through a pointer of another type reaches the target only if an address in one was given away. */
  private blindly(checker: Checker, place: Expression, beyond: Path): readonly Write[] {
    if (this.throughAddresses.length === 0 || checker.operandOf(place).mode === 'mapElement') return [];
    const isDirect = staysInside([...placeOf(checker, place).path, ...beyond]);
    return isDirect || reachOf(checker, place, beyond) === 'own' ? [] : this.throughAddresses;
  }

  private causedBy(checker: Checker, call: Call, depth: number): readonly Write[] {
    const callee = checker.calleeOf(call);
    const [first] = call.arguments;
    if (callee.kind === 'conversion' || call.callee.kind === 'function') return [];
    if (callee.kind === 'builtin')
      return first && /^(?:copy|clear|append)$/.test(callee.name)
        ? this.blindly(checker, first, [steps.pointee])
        : [];
    if (callee.kind === 'unknown') return this.anything;
    const subject = staticCalleeOf(callee);
    if (!subject) return this.anything;
    if (subject.package.origin === 'workspace')
      return this.ofBody(checkerOf(checker.program, subject), depth);
    if (libraryOf(qualifiedNameOf(callee) ?? '') === fmt) return this.ofPrinting(checker, call, depth);

    const { inputs, beyond } = summariesFor(checker).sideEffects(subject);
    return beyond ? this.anything : inputs.length > 0 ? this.throughAddresses : [];
  }

  private ofBody(checker: Checker | undefined, depth: number): readonly Write[] {
    if (!checker || depth >= maximumCallDepth) return this.anything;
    if (!this.ofCallees.has(checker)) {
      // The answer for a recursive call is not there yet.
      const { inputs, beyond } = summariesFor(checker).sideEffects(functionOf(checker));
      this.ofCallees.set(checker, beyond || inputs.length > 0 ? this.anything : []);
      this.ofCallees.set(checker, [...new Set(this.in(checker, depth + 1).flatMap(({ writes }) => writes))]);
    }
    return this.ofCallees.get(checker) ?? this.anything;
  }

  /** fmt runs no code of ours but its writer and the methods that it finds on the operands. */
  private ofPrinting(checker: Checker, call: Call, depth: number): readonly Write[] {
    const [writer] = calledName(call)?.startsWith('Fprint') ? call.arguments : [];
    if (writer && !plainWriters.test(formatType(checker.typeOf(writer), ({ importPath }) => importPath)))
      return this.anything;
    if (call.arguments.some(each => each !== writer && holdsInterface(checker.typeOf(each))))
      return this.anything;
    return runTimeLookupsAt(checker, call).flatMap(({ called }) =>
      called?.declared.package?.origin === 'workspace'
        ? this.ofBody(bodyOf(checker.program, called.declared), depth)
        : [],
    );
  }
}

function holdsInterface(type: Type, depth = 0): boolean {
  const under = underlying(type);
  if (under.kind === 'interface' || under.kind === 'typeParameter' || under.kind === 'unknown' || depth > 4)
    return true;
  const parts =
    under.kind === 'struct'
      ? under.fields.map(field => field.type)
      : under.kind === 'signature'
        ? []
        : componentsOf(under);
  return parts.some(part => holdsInterface(part, depth + 1));
}
