// Measures how far our answers agree with go/types on any Go code. Needs Go.
import { realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { measureAgreement, type Score } from '../server/test/conformance/agreement';
import { pinned, runGo } from '../server/test/conformance/go';
import { loadInstalledParser } from './parser';
import { runScript } from './script';

const usage = 'usage: npm run agreement -- [--show COUNT] FOLDER [PATTERN…]';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { show: { type: 'string', default: '10' } },
  });
  const [named, ...patterns] = positionals;
  const shown = Number(values.show);
  if (named === undefined || !Number.isInteger(shown) || shown < 0) throw new Error(usage);
  const folder = realpathSync(named);
  const env = pinned(process.env);
  await loadInstalledParser();

  const { scores, rejected } = await measureAgreement(
    folder,
    patterns.length > 0 ? patterns : ['./...'],
    env,
  );
  const list = (title: string, lines: readonly string[]): void => {
    if (lines.length > 0 && shown > 0) console.log([`${title}:`, ...lines.slice(0, shown)].join('\n  '));
  };
  list('Rejected by Go', [...new Set(rejected.values())]);
  for (const [topic, { wrong, unanswered }] of scores) {
    list(`Wrong ${topic}`, wrong);
    list(`Unanswered ${topic}`, unanswered);
  }
  console.log(`${runGo(folder, ['version'], env).output.trim()}; ${rejected.size} files do not compile`);
  console.table(Object.fromEntries([...scores].map(([topic, score]) => [topic, counts(score)])));

  if (scores.get('declarations')?.compared === 0) throw new Error('there was no file to compare');
  if ([...scores.values()].some(({ wrong }) => wrong.length > 0)) process.exitCode = 1;
});

function counts({ compared, wrong, unanswered }: Score): Record<keyof Score, number> {
  return { compared, wrong: wrong.length, unanswered: unanswered.length };
}
