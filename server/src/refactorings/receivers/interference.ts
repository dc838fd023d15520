// Whether the original can change while a method runs, before the method has read it.
//
//     func (c counter) each(f func()) { f(); print(c.n) }
//
// If `f` increments the caller's counter, a copy prints the old number and a pointer the new one.
import type { Checker } from '../../checker/checker';
import { structureOf } from '../../checker/expressions';
import { ownReceiverEffects, type PlacedEffect } from '../../flow/receiver-effects';
import type { Call } from '../../syntax/nodes';
import { contains, type Span } from '../../syntax/positions';
import { enclosing, nodeAt } from '../../syntax/traverse';
import { partsOf } from '../../types/identity';
import type { Method } from '../../types/type';
import type { ReceiverChange } from './change';
import { firstWriteTo, holdsTarget, outermostLoop, writesIn, type Write } from './writes';

/** Something in a body, with the writes that it may cause. */
interface Hazard {
  readonly span: Span;
  readonly writes: readonly Write[];
}

const maximumCallDepth = 6;

/** `everywhere` is all that the workspace writes to values of the type. */
export function checkInterference(
  change: ReceiverChange,
  checker: Checker,
  method: Method,
  everywhere: readonly Write[],
): void {
  const { body } = checker.declaration;
  const { reads, writes } = ownReceiverEffects(checker);
  const shared = everywhere.filter(write => !write.local);
  if (!body || reads.length === 0) return;

  for (const hazard of new Hazards(change, shared).in(checker, 0)) {
    // What the method does to its own receiver is reported as such.
    if (writes.some(({ node }) => node.start === hazard.span.start)) continue;
    const loop = outermostLoop(nodeAt(body, hazard.span.start), body.start);
    const comesAfter = ({ node: span }: PlacedEffect): boolean =>
      span.start >= hazard.span.end ||
      (loop !== undefined && contains(loop, span)) ||
      enclosing(nodeAt(body, span.start), 'function') !== undefined;
    const write = firstWriteTo(hazard.writes, reads.filter(comesAfter));
    if (!write) continue;
    const part = write.field === undefined ? `the \`${change.typeName}\`` : `\`${write.field}\``;
    const outcome =
      change.request.to === 'pointer' ? 'would now see the change' : 'would no longer see the change';
    change.report(
      'interference',
      checker.siteOf(hazard.span),
      `This may change ${part} while \`${method.name}\` runs, and \`${method.name}\` ${outcome}.`,
    );
    return;
  }
}

class Hazards {
  private readonly summaries = new Map<Checker, readonly Write[]>();

  constructor(
    private readonly change: ReceiverChange,
    private readonly anything: readonly Write[],
  ) {}

  in(checker: Checker, depth: number): Hazard[] {
    // While a goroutine waits, others may run any code.
    const waits = [
      ...checker.nodes('send'),
      ...checker.nodes('select'),
      ...checker.nodes('unary').filter(({ operator }) => operator === '<-'),
      ...checker
        .nodes('range')
        .map(({ subject }) => subject)
        .filter(subject => ['channel', 'signature'].includes(structureOf(checker.typeOf(subject)).kind)),
    ];
    return [
      ...writesIn(this.change, checker).flatMap(write =>
        write.local ? [] : { span: write.site.span, writes: [write] },
      ),
      ...waits.map(span => ({ span, writes: this.anything })),
      ...checker.nodes('call').map(call => ({ span: call, writes: this.causedBy(checker, call, depth) })),
    ];
  }

  private causedBy(checker: Checker, call: Call, depth: number): readonly Write[] {
    const callee = checker.calleeOf(call);
    if (callee.kind === 'conversion' || callee.kind === 'builtin' || call.callee.kind === 'function')
      return [];
    if (callee.kind === 'unknown') return this.anything;
    const method = callee.method?.member.declared;
    const origin = callee.function?.origin ?? (method?.receiver === 'interface' ? undefined : method);
    // `Error` and `String` only describe; any other dynamic call may lead anywhere.
    if (!origin?.package) return method?.name === 'Error' || method?.name === 'String' ? [] : this.anything;

    if (origin.package.origin !== 'workspace') {
      const waits = /^(?:sync|runtime)$/.test(origin.package.importPath) || callee.function?.name === 'Sleep';
      return waits || this.argumentMayAlias(checker, call) ? this.anything : [];
    }
    const inner = checker.program.checkerAt(origin);
    if (!inner?.declaration.body || depth >= maximumCallDepth) return this.anything;
    if (!this.summaries.has(inner)) {
      // A recursive call adds nothing to what the first one causes.
      this.summaries.set(inner, []);
      this.summaries.set(inner, [...new Set(this.in(inner, depth + 1).flatMap(hazard => hazard.writes))]);
    }
    return this.summaries.get(inner) ?? [];
  }

  /** A library can reach a value of the type only through an address or a function that it is given. */
  private argumentMayAlias(checker: Checker, call: Call): boolean {
    return call.arguments.some(argument => {
      const type = checker.typeOf(argument);
      if (structureOf(type).kind === 'signature') return true;
      return [...partsOf(structureOf(type))].some(
        part =>
          (part.kind === 'pointer' || part.kind === 'slice') && holdsTarget(this.change, part.element, 0),
      );
    });
  }
}
