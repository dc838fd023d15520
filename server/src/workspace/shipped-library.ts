// Reads `stdlib.bin`, which scripts/stdlib writes: the index's length in four bytes, the index, then each
// package's source and summaries. All but the length are compressed apart, so that only what is imported gets unpacked.
import { inflateSync } from 'fflate/browser';
import { fromUtf8 } from '../base/bytes';
import { remember } from '../base/remember';
import { SourceFile } from '../syntax/source-file';
import type { Host } from './host';

export interface ShippedIndex {
  /** The version reads like `go1.27.3`. */
  readonly version: string;
  /** These parts hold each package's source. Their offsets count from the end of the index. */
  readonly packages: readonly ShippedPart[];
  /** These parts hold the summaries as JSON, which `flow/shipped-summaries.ts` reads. */
  readonly summaries: readonly ShippedPart[];
}

export type ShippedPart = readonly [importPath: string, start: number, end: number];

export const indexLengthSize = 4;

/**
 * This scheme starts the folder and file names of shipped packages, so that they cannot be paths on a disk.
 */
export const shippedScheme = 'go-stdlib';
const shippedPrefix = `${shippedScheme}:`;
const shippedFileName = 'api.go';

export function shippedFolderOf(importPath: string): string {
  return shippedPrefix + importPath;
}

/** Returns the import path of a shipped folder or file, and undefined for any other path. */
export function shippedImportPathOf(path: string): string | undefined {
  return path.startsWith(shippedPrefix)
    ? path.slice(shippedPrefix.length).replace(`/${shippedFileName}`, '')
    : undefined;
}

export class ShippedLibrary {
  private archive: Archive | undefined;
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly host: Host) {}

  get version(): string {
    return this.open().version;
  }

  get importPaths(): string[] {
    return [...this.open().packages.keys()];
  }

  has(importPath: string): boolean {
    return this.open().packages.has(importPath);
  }

  /** Returns the one file that describes a shipped package. */
  file(importPath: string): SourceFile | undefined {
    const packed = this.open().packages.get(importPath);
    if (!packed) return undefined;
    return remember(
      this.files,
      importPath,
      () => new SourceFile(`${shippedPrefix}${importPath}/${shippedFileName}`, unpack(packed)),
    );
  }

  summaries(importPath: string): string | undefined {
    const packed = this.open().summaries.get(importPath);
    return packed && unpack(packed);
  }

  private open(): Archive {
    return (this.archive ??= readArchive(this.host.shippedLibrary()));
  }
}

interface Archive {
  readonly version: string;
  readonly packages: ReadonlyMap<string, Uint8Array>;
  readonly summaries: ReadonlyMap<string, Uint8Array>;
}

function readArchive(bytes: Uint8Array): Archive {
  const indexEnd = indexLengthSize + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const index = JSON.parse(unpack(bytes.subarray(indexLengthSize, indexEnd))) as ShippedIndex;
  const contents = bytes.subarray(indexEnd);
  const byPath = (parts: readonly ShippedPart[]): Map<string, Uint8Array> =>
    new Map(parts.map(([path, start, end]) => [path, contents.subarray(start, end)]));
  return {
    version: index.version,
    packages: byPath(index.packages),
    summaries: byPath(index.summaries),
  };
}

function unpack(bytes: Uint8Array): string {
  return fromUtf8(inflateSync(bytes));
}
