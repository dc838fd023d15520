// What is done to one file. It follows from the seed and the folder alone, never from an answer, so it replays.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isIdentifier } from '../../server/src/syntax/tokens';
import { lastingChange, probesOf } from './changes';
import { Random } from './random';
import { Source, spliced, type Splice } from './source';
import { nextEpisode, type Episode } from './typing';

/** An open file, and the offsets in it that are asked about whenever the text is whole. */
export interface Shown {
  readonly path: string;
  readonly text: string;
  readonly places: readonly number[];
}

export interface Round {
  readonly file: Shown;
  /** Another file of the folder, which is open but is not edited. */
  readonly neighbour: Shown | undefined;
  readonly first: Typing;
  readonly probes: readonly Splice[];
  /** The typing that follows the probes, and so breaks code beside them. */
  readonly second: Typing;
  readonly change: Splice | undefined;
  readonly edits: number;
}

export interface Typing {
  readonly source: Source;
  readonly episodes: readonly Episode[];
}

const editsPerTyping = 45;
const probesPerRound = 8;
const placesPerFile = 36;
const attemptsToFindFile = 1000;

/** Lists the Go files below a folder, but for those in folders that Go or an editor passes over. */
export function goFilesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^(?:[._]|(?:testdata|vendor|node_modules)$)/.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(entry => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? goFilesBelow(path) : entry.isFile() && path.endsWith('.go') ? path : [];
    });
}

export function planRound(paths: readonly string[], key: string): Round {
  const random = new Random(key);
  const [path, source] = pickFile(paths, random);
  const probes = probesOf(source, random, probesPerRound);
  const probed = new Source(probes.reduce(spliced, source.text));
  const [first, second] = [typingOf(source, random), typingOf(probed, random)];
  const change = lastingChange(probed, random);
  const beside = random.pick(paths.filter(each => each !== path && dirname(each) === dirname(path)));
  return {
    file: shown(path, source, probes, random),
    neighbour: beside === undefined ? undefined : shown(beside, read(beside), [], random),
    first,
    probes,
    second,
    change,
    edits: editsIn(first.episodes) + probes.length + editsIn(second.episodes) + (change ? 1 : 0),
  };
}

/** Nobody types in a generated file. */
function pickFile(paths: readonly string[], random: Random): [string, Source] {
  for (let attempt = 0; attempt < attemptsToFindFile; attempt++) {
    const path = random.pick(paths);
    if (path === undefined) break;
    const source = read(path);
    const isGenerated = /^\/\/ Code generated .* DO NOT EDIT\.$/m.test(source.text);
    if (source.isWhole && source.bodies.length > 0 && !isGenerated) return [path, source];
  }
  throw new Error('The folder has no Go file with a function to type in.');
}

/** An editor drops the byte order mark. */
function read(path: string): Source {
  return new Source(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
}

function typingOf(source: Source, random: Random): Typing {
  const episodes: Episode[] = [];
  while (editsIn(episodes) < editsPerTyping) {
    const episode = nextEpisode(source, random);
    if (episode) episodes.push(episode);
  }
  return { source, episodes };
}

/** An episode's last edit restores the text. */
function editsIn(episodes: readonly Episode[]): number {
  return episodes.reduce((sum, { texts }) => sum + texts.length + 1, 0);
}

/** The places are selected names, those in the functions that get a probe above all, and declared names. */
function shown(path: string, source: Source, probes: readonly Splice[], random: Random): Shown {
  const { text, tokens, declarations } = source;
  const selected = tokens.filter(
    (token, index) => tokens[index - 1]?.text === '.' && isIdentifier(token.text),
  );
  const bodies = probes.flatMap(probe => source.bodyAround(probe) ?? []);
  const probed = selected.filter(({ start }) => bodies.some(body => body.start < start && start < body.end));
  const declared = declarations.flatMap(({ names }) => names);
  const words = [selected, probed, declared].flatMap(each => random.some(each, placesPerFile / 3));
  return { path, text, places: [...new Set(words.map(({ start }) => start))] };
}
