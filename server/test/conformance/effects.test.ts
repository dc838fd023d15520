// Go as the referee of summaries: no field changes that a complete summary left out.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder } from '../support/processes';
import { programOf, randomMethods } from './effect-programs';
import { runGo } from './go';

const programs = Number(process.env.EFFECT_PROGRAMS ?? 2);
const firstSeed = Number(process.env.EFFECT_SEED ?? 0);
const methodsInProgram = 500;

describe('summaries, refereed by Go', function () {
  this.timeout(300_000);
  const totals = { methods: 0, complete: 0, panicked: 0, changed: 0, listed: 0, missed: 0 };

  for (let seed = firstSeed; seed < firstSeed + programs; seed++) {
    it(`list every field that the methods of seed ${seed} change`, () => {
      const outcomes = outcomesOf(seed);
      const complete = outcomes.filter(({ claim }) => claim.complete);
      const changed = complete.flatMap(({ seen }) => fieldsIn(seen)).length;
      const listed = complete.flatMap(({ claim }) => fieldsIn(claim)).length;
      const panicked = outcomes.filter(({ seen }) => seen.panicked).length;
      const misses = complete.flatMap(({ source, seen, claim }) => {
        const missed = fieldsIn(claim.writes.includes('*') ? { ...seen, writes: [] } : seen).filter(
          field => !fieldsIn(claim).includes(field),
        );
        return missed.length > 0 ? `// Also changed: ${missed.join(', ')}\n${source}` : [];
      });
      const counts = { methods: outcomes.length, complete: complete.length, missed: misses.length };
      for (const [name, count] of Object.entries({ ...counts, panicked, changed, listed }))
        totals[name] += count;

      assert.ok(misses.length === 0, misses.sort((a, b) => a.length - b.length).join('\n\n'));
      // The methods must do something, and the analysis must hide neither behind "incomplete" nor behind long lists.
      assert.ok(panicked < outcomes.length / 10, `${panicked} methods panicked`);
      assert.ok(complete.length > outcomes.length / 2, `${complete.length} summaries are complete`);
      assert.ok(changed > complete.length * 0.75, `${changed} fields changed`);
      assert.ok(listed < changed * 3, `${listed} fields are listed, and ${changed} changed`);
    });
  }

  after(() => {
    if (process.env.EFFECT_PROGRAMS) console.log(totals);
  });
});

function fieldsIn({ writes, writesThrough }): string[] {
  return [...writes, ...writesThrough.map(field => `behind ${field}`)];
}

/** Each method with what Go saw it change, and what `effects` says of it. */
function outcomesOf(seed: number) {
  const methods = randomMethods(seed, methodsInProgram);
  const folder = new Folder('-- go.mod --\nmodule example.com/m\n\ngo 1.27\n');
  const referee = join(__dirname, 'effects-referee');
  for (const name of readdirSync(referee)) folder.write(name, readFileSync(join(referee, name)));
  folder.write('main.go', programOf(methods));

  // Optimising would take most of the time.
  const { ok, output } = runGo(folder.root, ['run', '-gcflags=-N -l', '.']);
  assert.ok(ok, output);
  const byMethod = (all: { method: string }[]) => new Map(all.map(each => [each.method, each]));
  const seen = byMethod(
    output
      .trim()
      .split('\n')
      .map(line => JSON.parse(line)),
  );
  const claims = byMethod(folder.json('effects'));
  return methods.map(({ name, source }) => ({ source, seen: seen.get(name), claim: claims.get(name) }));
}
