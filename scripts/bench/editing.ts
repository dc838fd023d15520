// What both servers are measured on: a start, twenty open files, and typing.
import { setTimeout as sleep } from 'node:timers/promises';
import { checkedHover, type Contender } from './contenders';
import { median, percentile, timed, type Taken } from './figures';
import type { Call, Sample } from './sample';
import { withServer, type Server } from './server';

/** VS Code asks for a hover once the mouse has rested this long. */
const hoverDelayMilliseconds = 300;

const firstHover = 'Start to first correct hover, ms';

/** Each run starts in another file, so that the median is not one file's luck. */
export function measureStart(contender: Contender, { root, files }: Sample, run: number): Promise<Taken> {
  return withServer<Taken>(contender, root, async server => {
    const call = files[run % files.length]?.[0];
    if (!call) throw new Error('the sample has no files');
    await server.open(call.path);
    await checkedHover(server, contender, call);
    return { [firstHover]: performance.now() - server.startedAt };
  });
}

/** Has a server fill its cache for the sample's files. */
export function warmUp(contender: Contender, { root, files, typing }: Sample): Promise<void> {
  return withServer(contender, root, async server => {
    for (const path of new Set([...files.map(([first]) => first.path), typing.path])) {
      await server.open(path);
      await server.diagnosed(path);
    }
    await server.settled();
  });
}

export function measureSession(contender: Contender, { root, files, typing }: Sample): Promise<Taken> {
  return withServer(contender, root, async server => {
    const hover = (call: Call): Promise<number> => timed(() => checkedHover(server, contender, call));
    const firsts: number[] = [];
    const later: number[] = [];
    const scrolls: number[] = [];
    for (const [first, ...others] of files) {
      await server.open(first.path);
      firsts.push(await hover(first));
      await server.show(first.path, 0);
      await server.diagnosed(first.path);
      for (const call of others) {
        scrolls.push(await timed(() => server.show(call.path, Math.max(0, call.position.line - 30))));
        await sleep(hoverDelayMilliseconds);
        later.push(await hover(call));
      }
    }
    await server.settled();
    const peak = server.megabytes('VmHWM');

    // A runtime collects its garbage some seconds after the work ends.
    await sleep(20_000);
    const before = server.processorMilliseconds;
    await sleep(5000);
    const idle = server.processorMilliseconds - before;

    if (!files.some(([{ path }]) => path === typing.path)) await server.open(typing.path);
    await server.diagnosed(typing.path);
    await server.settled();
    const { hovers, diagnostics } = await type(server, typing, () => checkedHover(server, contender, typing));
    return {
      'First hover in another file, median, ms': median(firsts),
      'Hints and lenses for a screen, p99, ms': percentile(scrolls, 0.99),
      'Later hovers, median, ms': median(later),
      'Later hovers, p99, ms': percentile(later, 0.99),
      [`Keystroke to hover, ${typing.lines} lines, ms`]: median(hovers),
      'Keystroke to diagnostics, with any debounce, ms': median(diagnostics),
      [`Peak memory, ${files.length} files, MB`]: peak,
      'Processor time in 5 idle seconds, ms': idle,
    };
  });
}

/** Types a statement on the line below the call, and then adds digits to it. */
async function type(
  server: Server,
  { path, position }: Call,
  hover: () => Promise<void>,
): Promise<Record<'hovers' | 'diagnostics', number[]>> {
  const line = position.line + 1;
  await server.edit(path, { line, character: 0 }, 0, '_ = 1\n');
  await server.diagnosed(path);
  const hovers: number[] = [];
  const diagnostics: number[] = [];
  for (let keystroke = 0; keystroke < 9; keystroke++) {
    const start = performance.now();
    await server.edit(path, { line, character: '_ = 1'.length }, 0, '0');
    await hover();
    hovers.push(performance.now() - start);
    await server.diagnosed(path);
    diagnostics.push(performance.now() - start);
  }
  return { hovers, diagnostics };
}
