// Keeps the summaries of a program. Functions that call each other are solved together, to a fixed point.
// An edit to a body drops that function's summary and those that were made from it.
import { Solver, FixpointVariable, type Equation } from '../base/fixpoint';
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { primitiveOf, type Primitive } from '../libraries/primitives';
import type { Declaration } from '../syntax/declaration';
import { noteProgress, workOn } from '../syntax/work-in-hand';
import { pathKey, type Path } from '../types/paths';
import { isStandard, type PackageSource } from '../workspace/model';
import { checkerOf, localNameOf, receiverInput, type DeclaredFunction } from './functions';
import { summariseInput, summaryOfAction, unknownSummary, untouched } from './input-summaries';
import { behaviourOnNil, mergeNilBehaviours, neverEnds, unknownOnNil } from './nil-behaviour';
import {
  hasFreshResult,
  mergeSideEffects,
  noSideEffects,
  sideEffectsFromTable,
  sideEffectsOf,
  unknownSideEffects,
} from './purity';
import { shippedSummaryOf, type WholeSummary } from './shipped-summaries';
import type { EscapeReason, InputSummary, NilBehaviour, SideEffects, Summaries } from './summary';
import { mergeInputSummaries } from './widening';

export function summariesOf(program: Program): ProgramSummaries {
  return program.resolved(createSummaries).upToDate();
}

/** For an analysis of the code that `checker` covers. */
export function summariesFor({ program, scope }: Checker): Summaries {
  return summariesOf(program).seenFrom(scope.package.source);
}

/** About as much as tree-sitter parses in a tenth of a second. Only generated tables are longer. */
const longestBody = 300_000;

/** A few milliseconds of work. */
const computationsBetweenPauses = 3;

/**
 * One summary may cost a second or two, with all that it needs. Only the largest cycles of calls take more, such as
 * a type checker's, and they would take a minute to show that anything may change.
 */
const mostWork = 400_000;

const charactersPerWork = 10;

interface Entry {
  readonly bodyRevision: number;
  readonly parts: Map<string, FixpointVariable<unknown>>;
}

export class ProgramSummaries implements Summaries {
  readonly solver = new Solver(mostWork);
  private readonly entries = new Map<PackageSource, Map<Declaration, Entry>>();
  private bodyRevision: number;

  constructor(private readonly program: Program) {
    this.bodyRevision = program.workspace.bodyRevision;
  }

  upToDate(): this {
    if (this.bodyRevision === this.program.workspace.bodyRevision) return this;
    this.bodyRevision = this.program.workspace.bodyRevision;
    for (const entries of this.entries.values()) {
      for (const [declaration, { bodyRevision, parts }] of entries) {
        if (declaration.bodyRevision === bodyRevision) continue;
        this.solver.reset(parts.values());
        entries.delete(declaration);
      }
    }
    return this;
  }

  ofInput(subject: DeclaredFunction, input: number): InputSummary {
    return this.solver.valueOf(this.inputUnknown(subject, input));
  }

  spend(work: number): void {
    this.solver.spend(work);
  }

  /** Works on `ofInput` for a while, and tells whether asking for it is now free, as seen from `home` if given. */
  advance(subject: DeclaredFunction, input: number, computations: number, home?: PackageSource): boolean {
    if (home && shippedFor(home, subject)) return true;
    return this.solver.advance(this.inputUnknown(subject, input), computations);
  }

  /** Works out `ofInput` in the pauses of other work. */
  *prepare(subject: DeclaredFunction, input: number): Task<void> {
    while (!this.upToDate().advance(subject, input, computationsBetweenPauses))
      yield { message: 'Following calls' };
  }

  onNil(subject: DeclaredFunction, input: number, part: Path): NilBehaviour {
    const unknown = this.unknownOf(subject, `nil ${input} ${pathKey(part)}`, () => ({
      least: neverEnds,
      greatest: unknownOnNil,
      merge: mergeNilBehaviours,
      compute: () =>
        (part.length === 0 ? ifBodiless(subject)?.onNil[input] : undefined) ??
        this.withBody(subject, checker =>
          behaviourOnNil(checker, this.seenFrom(subject.package), input, part),
        ) ??
        unknownOnNil,
    }));
    return this.solver.valueOf(unknown);
  }

  sideEffects(subject: DeclaredFunction): SideEffects {
    const unknown = this.unknownOf(subject, 'side effects', () => ({
      least: noSideEffects,
      greatest: unknownSideEffects,
      merge: mergeSideEffects,
      compute: () =>
        sideEffectsFromTable(qualifiedNameIfStandard(subject) ?? '') ??
        ifBodiless(subject)?.sideEffects ??
        this.withBody(subject, checker => sideEffectsOf(checker, this.seenFrom(subject.package))) ??
        unknownSideEffects,
    }));
    return this.solver.valueOf(unknown);
  }

  isResultFresh(subject: DeclaredFunction, result: number): boolean {
    const unknown = this.unknownOf(subject, `fresh ${result}`, () => ({
      least: true,
      greatest: false,
      merge: (known: boolean, next: boolean) => (known && !next ? false : undefined),
      compute: () =>
        primitiveFor(subject)?.parameters.includes('isCloned') ??
        ifBodiless(subject)?.freshResults.includes(result) ??
        this.withBody(subject, checker => hasFreshResult(checker, this.seenFrom(subject.package), result)) ??
        false,
    }));
    return this.solver.valueOf(unknown);
  }

  /**
   * The summaries as the code of one package uses them. For its calls into the standard library those are the
   * shipped ones even where the source is at hand: they cost nothing, and give the same answers on every machine.
   */
  seenFrom(home: PackageSource): Summaries {
    const shipped = (subject: DeclaredFunction): WholeSummary | undefined => shippedFor(home, subject);
    return {
      ofInput: (subject, input) => shipped(subject)?.inputs[input] ?? this.ofInput(subject, input),
      onNil: (subject, input, part) =>
        (part.length === 0 ? shipped(subject)?.onNil[input] : undefined) ?? this.onNil(subject, input, part),
      sideEffects: subject => shipped(subject)?.sideEffects ?? this.sideEffects(subject),
      isResultFresh: (subject, result) =>
        shipped(subject)?.freshResults.includes(result) ?? this.isResultFresh(subject, result),
      spend: work => this.spend(work),
    };
  }

  private inputUnknown(subject: DeclaredFunction, input: number): FixpointVariable<InputSummary> {
    return this.unknownOf(subject, `input ${input}`, () => ({
      least: untouched,
      greatest: unknownSummary('limit'),
      merge: mergeInputSummaries,
      compute: () => {
        const primitive = primitiveFor(subject);
        const { parameters = [], receiver } = primitive ?? {};
        const action =
          input === receiverInput ? receiver : parameters[Math.min(input, parameters.length) - 1];
        if (action) return summaryOfAction(action);
        return (
          ifBodiless(subject)?.inputs[input] ??
          this.withBody(subject, checker => summariseInput(checker, this.seenFrom(subject.package), input)) ??
          unknownSummary(whyUnread(subject.declaration))
        );
      },
    }));
  }

  private unknownOf<Value>(
    { package: source, declaration }: DeclaredFunction,
    part: string,
    equation: () => Equation<Value>,
  ): FixpointVariable<Value> {
    const entries = remember(this.entries, source, () => new Map<Declaration, Entry>());
    const { parts } = remember(entries, declaration, () => ({
      bodyRevision: declaration.bodyRevision,
      parts: new Map(),
    }));
    return remember(parts, part, () => new FixpointVariable(equation())) as FixpointVariable<Value>;
  }

  /** Undefined for a function whose body is absent, broken or too long. */
  private withBody<Value>(
    subject: DeclaredFunction,
    analyse: (checker: Checker) => Value,
  ): Value | undefined {
    const { declaration } = subject;
    const checker =
      declaration.end - declaration.start > longestBody ? undefined : checkerOf(this.program, subject);
    noteProgress();
    if (checker) this.spend((declaration.end - declaration.start) / charactersPerWork);
    return checker && workOn(declaration, () => analyse(checker));
  }
}

function shippedFor(home: PackageSource, subject: DeclaredFunction): WholeSummary | undefined {
  return subject.package === home ? undefined : shippedSummaryOf(subject);
}

function ifBodiless(subject: DeclaredFunction): WholeSummary | undefined {
  return subject.package.origin === 'shipped' ? shippedSummaryOf(subject) : undefined;
}

function whyUnread({ start, bodyStart, end }: Declaration): EscapeReason {
  return bodyStart === undefined ? 'noBody' : end - start > longestBody ? 'limit' : 'unresolved';
}

function createSummaries(program: Program): ProgramSummaries {
  return new ProgramSummaries(program);
}

function qualifiedNameIfStandard({ package: source, declaration }: DeclaredFunction): string | undefined {
  return isStandard(source) ? `${source.importPath}.${localNameOf(declaration)}` : undefined;
}

function primitiveFor(subject: DeclaredFunction): Primitive | undefined {
  const name = qualifiedNameIfStandard(subject);
  return name === undefined ? undefined : primitiveOf(name);
}
