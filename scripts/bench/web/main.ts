// Measures the extension in a browser, on a repository that is served with 50 ms for each read.
// docs/performance.md has the method.
import { readFileSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { options } from '../../../client/test/harness/options';
import { runServed, servedProfile } from '../../../client/test/harness/served';
import { runScript } from '../../script';
import { lens } from '../contenders';
import { builtFiles, byHash, callsIn, sampleOf } from '../sample';
import { withServer } from '../server';
import type { Logged, Place, Start } from './in-editor';

const starts = 7;
const comparedFiles = 50;
const marker = 'Measured: ';

runScript(async () => {
  if (options.folder === undefined)
    throw new Error('Name a module whose dependencies are downloaded, with --folder.');
  const root = realpathSync(options.folder);
  const placeOf = ({ path, position }: ReturnType<typeof callsIn>[number]): Place => ({
    path: relative(root, path),
    ...position,
  });

  for (const [call] of sampleOf(root).files.slice(0, starts)) {
    const place = placeOf(call);
    const { activeMilliseconds, firstHoverMilliseconds, reads } = (await inBrowser(root, [place])).start;
    const folders = reads.filter(path => path.endsWith('/')).length;
    console.log(
      `${place.path}: active after ${Math.round(activeMilliseconds)} ms, first hover after ${Math.round(firstHoverMilliseconds)} ms, ${reads.length - folders} files and ${folders} folders read`,
    );
  }

  // The selectors are found with every dependency at hand, so that those which lead into one are compared too.
  const files = byHash(builtFiles(root), path => path.slice(root.length)).filter(path =>
    /^[\t-~\r\n]*$/.test(readFileSync(path, 'utf8')),
  );
  const calls = callsIn(root, files.slice(0, comparedFiles * 2));
  const chosen = new Set([...new Set(calls.map(({ path }) => path))].slice(0, comparedFiles));
  const [first, ...others] = calls.filter(({ path }) => chosen.has(path)).map(placeOf);
  if (!first) throw new Error(`${root} has no method calls.`);
  const places = [first, ...others] as const;
  const { hovers } = await inBrowser(root, places);
  const expected = await onDesktop(root, places);
  const differing = places.flatMap(({ path, line }, index) => {
    const [web, desktop] = [hovers, expected].map(texts => comparable(texts[index] ?? ''));
    return web === desktop
      ? []
      : `${path}:${line + 1}\n  web: ${JSON.stringify(web)}\n  desktop: ${JSON.stringify(desktop)}`;
  });
  for (const difference of differing.slice(0, 10)) console.log(difference);
  const unavailable = hovers.filter(text => text.includes('not available here')).length;
  console.log(
    `${places.length} selectors in ${chosen.size} files, ${unavailable} on a dependency: ${differing.length} differ`,
  );
  if (differing.length > 0) process.exitCode = 1;
});

async function inBrowser(
  root: string,
  places: readonly [Place, ...Place[]],
): Promise<{ start: Start; hovers: string[] }> {
  const logged: Logged[] = [];
  const source = `
    import { measure } from ${JSON.stringify(join(__dirname, 'in-editor'))};
    export const run = () => measure(${JSON.stringify(places)}, ${JSON.stringify(marker)});`;
  const onLog = (line: string): void => {
    if (line.startsWith(marker)) logged.push(JSON.parse(line.slice(marker.length)) as Logged);
    // Closing an editor cancels the workbench's own reads, which it logs.
    else if (!line.includes('Canceled')) console.log(line);
  };
  await runServed({ profile: servedProfile(root, 'web'), source, onLog });
  const start = logged.find(each => typeof each !== 'string');
  const hovers = logged.filter(each => typeof each === 'string');
  if (!start || hovers.length < places.length)
    throw new Error(`The editor gave ${hovers.length} of ${places.length} hovers.`);
  return { start, hovers };
}

function onDesktop(root: string, places: readonly Place[]): Promise<string[]> {
  const nowhere = join(root, 'nowhere');
  const launch = {
    ...lens,
    env: { PATH: '', HOME: nowhere, GOROOT: '', GOPATH: nowhere, GOMODCACHE: nowhere, GOENV: 'off' },
    initializationOptions: { extended: true, standsInForGopls: true, goMethodLens: { goroot: nowhere } },
  };
  return withServer(launch, root, async server => {
    const hovers: string[] = [];
    for (const { path, ...position } of places) hovers.push(await server.hover(join(root, path), position));
    return hovers;
  });
}

/** Leaves out what differs by design: where links lead, the advice on a dependency, and what only a search finds. */
function comparable(hover: string): string {
  return hover
    .replace(/\[(`[^`]*`|[\w ]+)\]\([^)]*\)/g, '$1')
    .replace(/is not downloaded: run `go mod download`/g, 'is not available here')
    .replace(/ runs, such as .*?\.(?= A nil|\n)/, ' runs.')
    .replace(/(Interface method\*\* · )in the method set of `[^`]*`\n\n/, '$1')
    .replace(/\s*This call never reaches the override.*?embeds it\./, '');
}
