// Regenerates server/stdlib/stdlib.bin from the Go that go.mod in this folder names.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import {
  indexLengthSize,
  type ShippedIndex,
  type ShippedPart,
} from '../../server/src/workspace/shipped-library';
import { loadInstalledParser } from '../parser';
import { runScript } from '../script';
import { summarise } from './summarise';

interface Description {
  readonly version: string;
  readonly goroot: string;
  readonly packages: Record<string, string>;
}

runScript(async () => {
  await loadInstalledParser();
  const description = describe();
  const archive = pack(
    description,
    summarise(description.goroot, description.packages, pack(description, {})),
  );
  writeFileSync(join(__dirname, '../../server/stdlib/stdlib.bin'), archive);
  console.log(`Wrote ${archive.length} bytes.`);
});

function describe(): Description {
  const output = execFileSync('go', ['run', '.'], {
    cwd: __dirname,
    env: { ...process.env, GOTOOLCHAIN: 'auto' },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output) as Description;
}

function pack({ version, packages }: Description, summaries: Record<string, string>): Buffer {
  const contents: Buffer[] = [];
  let offset = 0;
  const add = (texts: Record<string, string>): ShippedPart[] =>
    Object.entries(texts).map(([path, text]) => {
      const bytes = compress(text);
      contents.push(bytes);
      return [path, offset, (offset += bytes.length)];
    });
  const index: ShippedIndex = { version, packages: add(packages), summaries: add(summaries) };
  const packedIndex = compress(JSON.stringify(index));
  const length = Buffer.alloc(indexLengthSize);
  length.writeUInt32BE(packedIndex.length);
  return Buffer.concat([length, packedIndex, ...contents]);
}

/** Brotli would be smaller, but a browser cannot unpack it without waiting. */
function compress(text: string): Buffer {
  return deflateRawSync(text, { level: 9 });
}
