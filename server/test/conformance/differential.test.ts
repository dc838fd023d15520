// The differential fuzzer: on seeded programs, no safe plan or automatic fix changes the output, and every plan
// that is not blocked compiles. RECEIVER_PROGRAMS sets how many programs, RECEIVER_SEED the first one's seed,
// and RECEIVER_FAILURES how many failures are printed in full.
import assert from 'node:assert/strict';
import { countsOf, describeFailures, differs } from './differential/report';
import { faultOf, ourChanges, runTrials, starsOnly } from './differential/trials';

const count = Number(process.env.RECEIVER_PROGRAMS ?? 100);
const first = Number(process.env.RECEIVER_SEED ?? 0);
const shown = Number(process.env.RECEIVER_FAILURES ?? 5);

describe('receiver plans and automatic fixes on seeded programs', function () {
  this.timeout(600_000 + count * 1000);

  it('compile, and print the same if they are safe', () => {
    const trials = runTrials(first, count, ourChanges);
    if (process.env.RECEIVER_PROGRAMS) console.log(countsOf(trials));
    const failures = trials.filter(faultOf);
    if (failures.length > 0) assert.fail(describeFailures(failures, shown));

    // A few programs say nothing about shares. With more, the planner must not hide behind "risky".
    if (count < 100) return;
    const checked = trials.filter(({ keepsOutput }) => keepsOutput);
    assert.ok(checked.length > count / 2, countsOf(trials));
    assert.ok(
      checked.some(({ group }) => group.startsWith('fix')),
      countsOf(trials),
    );
    assert.ok(trials.some(differs), countsOf(trials));
  });

  it('catch a planner that only adds stars', () => {
    const faults = runTrials(0, 60, starsOnly).map(faultOf);
    assert.ok(faults.includes('the output changes'));
    assert.ok(faults.includes('the edited program does not compile'));
  });
});
