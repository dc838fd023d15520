import assert from 'node:assert/strict';
import { FixpointVariable, Solver } from '../../src/base/fixpoint';

/** Each unknown is the larger of its own number and the values that it reads, and costs one unit of work. */
function system(solver: Solver, reads: (index: number) => number[], count: number) {
  const unknowns: FixpointVariable<number>[] = Array.from(
    { length: count },
    (_, index) =>
      new FixpointVariable({
        least: 0,
        greatest: Infinity,
        merge: (known, next) => (next > known ? next : undefined),
        compute() {
          solver.spend(1);
          return Math.max(index, ...reads(index).map(other => solver.valueOf(unknowns[other])));
        },
      }),
  );
  return unknowns;
}

describe('a solver with a limit on its work', () => {
  const ring = (index: number) => (index < 100 ? [100, (index + 1) % 100] : []);

  it('solves what fits within it', () => {
    const solver = new Solver(10_000);
    assert.equal(solver.valueOf(system(solver, ring, 101)[0]), 100);
  });

  it('gives up on what does not, with no value too small', () => {
    const solver = new Solver(50);
    const unknowns = system(solver, ring, 101);
    assert.equal(solver.valueOf(unknowns[0]), Infinity);
    assert.ok(solver.computations < 80);
    assert.equal(solver.valueOf(unknowns[100]), 100);
    assert.ok(unknowns.every(unknown => solver.valueOf(unknown) >= 100));
  });

  it('counts each solution apart', () => {
    const solver = new Solver(5);
    const unknowns = system(solver, () => [], 20);
    assert.deepEqual(
      unknowns.map(unknown => solver.valueOf(unknown)),
      [...unknowns.keys()],
    );
  });
});

describe('a solver that was paused', () => {
  const chain = (index: number) => (index < 99 ? [index + 1] : []);

  it('answers for an unknown that does not depend on the paused work, and leaves that work alone', () => {
    const solver = new Solver();
    const unknowns = system(solver, chain, 101);
    assert.equal(solver.advance(unknowns[0], 3), false);
    assert.equal(solver.advance(unknowns[100], 1), true);
    assert.equal(solver.valueOf(unknowns[100]), 100);
    assert.equal(solver.computations, 4);
  });

  it('finishes that work for an unknown that does', () => {
    const solver = new Solver();
    const unknowns = system(solver, chain, 100);
    solver.advance(unknowns[0], 3);
    assert.equal(solver.valueOf(unknowns[1]), 99);
    assert.equal(solver.valueOf(unknowns[0]), 99);
  });
});
