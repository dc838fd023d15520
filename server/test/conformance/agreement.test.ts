import assert from 'node:assert/strict';
import { join } from 'node:path';
import { languageFixtures } from '../checker/language-fixtures';
import { unpack } from '../support/fixture';
import { measureAgreement } from './agreement';
import type { Topic } from './answers';
import { embeddingGraphs } from './embedding-graphs';
import { fixtureEnvironment, pinned, temporaryFolder } from './go';

describe('agreement with go/types', function () {
  this.timeout(300_000);

  for (const { name, archive } of languageFixtures) {
    it(name, async () => {
      using folder = temporaryFolder(unpack(archive));
      await assertAgreement(folder.path, ['./...'], ['methods', 'expressions']);
    });
  }

  it('the tour', async () => {
    await assertAgreement(join(__dirname, '../../../test-fixtures/tour'), ['./...'], ['methods']);
  });

  it('random embedding graphs', async () => {
    using folder = temporaryFolder(embeddingGraphs(Number(process.env.GRAPHS ?? 200), 1));
    await assertAgreement(folder.path, ['./...'], ['lookups', 'method sets', 'sizes']);
  });

  it("a slice of the installed Go's standard library", async () => {
    const env = pinned(process.env);
    const patterns = [
      './container/...',
      './go/ast',
      './iter',
      './log/slog',
      './maps',
      './slices',
      './sync/...',
      './text/template/...',
      './time',
    ];
    await assertAgreement(join(env.GOROOT ?? '', 'src'), patterns, ['methods', 'constants', 'sizes'], env);
  });
});

/** Everything must compile and agree; `covered` topics must also have had something to compare. */
async function assertAgreement(
  folder: string,
  patterns: string[],
  covered: Topic[],
  env = fixtureEnvironment(),
) {
  const { scores, rejected } = await measureAgreement(folder, patterns, env);
  assert.deepEqual([...rejected.values()], []);
  // We do not compute constants that need exact fractions or complex numbers. A type that needs one is a fault.
  const faults = [...scores].flatMap(([topic, { wrong, unanswered }]) =>
    topic === 'constants' ? wrong : [...wrong, ...unanswered],
  );
  assert.equal(faults.length, 0, [`${faults.length} disagreements:`, ...faults.slice(0, 20)].join('\n'));
  for (const topic of covered) assert.ok(scores.get(topic)?.compared, `no ${topic} were compared`);
}
