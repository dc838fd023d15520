// Regenerates server/stdlib/stdlib.bin from the Go that go.mod in this folder names.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { indexLengthSize, type ShippedIndex } from '../../server/src/workspace/shipped-library';

interface Description {
  readonly version: string;
  readonly packages: Record<string, string>;
}

const archive = pack(describe());
writeFileSync(join(__dirname, '../../server/stdlib/stdlib.bin'), archive);
console.log(`Wrote ${archive.length} bytes.`);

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

function pack({ version, packages }: Description): Buffer {
  const parts = Object.entries(packages).map(([path, source]) => ({
    path,
    bytes: brotliCompressSync(source),
  }));
  let offset = 0;
  const index: ShippedIndex = {
    version,
    packages: parts.map(({ path, bytes }) => [path, offset, (offset += bytes.length)]),
  };
  const packedIndex = brotliCompressSync(JSON.stringify(index));
  const length = Buffer.alloc(indexLengthSize);
  length.writeUInt32BE(packedIndex.length);
  return Buffer.concat([length, packedIndex, ...parts.map(part => part.bytes)]);
}
