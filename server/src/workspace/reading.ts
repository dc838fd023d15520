// From a path to text, or to the reason why Go could not read it either.
import { isUtf8 } from 'node:buffer';
import type { Host } from './host';

export type Reading = { readonly kind: 'text'; readonly text: string } | Unreadable;

export interface Unreadable {
  readonly kind: 'missing' | 'unreadable';
  /** The reason is a clause about the file, such as "it does not exist". */
  readonly reason: string;
  /** The text of a file in a legacy encoding, with `undecoded` for each byte that is not UTF-8. */
  readonly roughText?: string;
}

/** The replacement character, which stands for bytes that could not be decoded. */
export const undecoded = '\uFFFD';

const megabyte = 1024 * 1024;
/** No larger file is read. The limit is high because generated Go files of 10 MB exist. */
export const maximumFileSize = 32 * megabyte;

export function readText(host: Host, path: string): Reading {
  return read(host, path, decodeAsGo);
}

/** Reads a file of our own, which may also be in UTF-16, as Windows PowerShell writes it. */
export function readOwnText(host: Host, path: string): Reading {
  return read(host, path, decodeOwn);
}

function read(host: Host, path: string, decode: (buffer: Buffer) => Reading): Reading {
  const status = host.stat(path);
  if (!status) return noSuchFile;
  if (status.kind !== 'file') return { kind: 'missing', reason: 'it is not a regular file' };
  if (status.size > maximumFileSize) return tooLarge;
  try {
    const bytes = host.readFile(path);
    return decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : String(error);
    const denied = code === 'EACCES' || code === 'EPERM';
    return { kind: 'unreadable', reason: denied ? 'permission is denied' : `reading it failed (${code})` };
  }
}

/**
 * Returns the text, or undefined if the file was not read. It is for files whose absence needs no
 * explanation.
 */
export function textIn(reading: Reading): string | undefined {
  return reading.kind === 'text' ? reading.text : undefined;
}

/**
 * Returns the text even if some bytes are not UTF-8. It is for files such as go.mod, whose own reader takes
 * any byte in a comment.
 */
export function bytesIn(reading: Reading): string | undefined {
  return reading.kind === 'text' ? reading.text : reading.roughText;
}

/** Returns an editor's buffer as a reading, under the same size limit as a file. */
export function readBuffer(text: string): Reading {
  return text.length > maximumFileSize ? tooLarge : { kind: 'text', text };
}

export const noSuchFile: Unreadable = { kind: 'missing', reason: 'it does not exist' };

const tooLarge: Unreadable = {
  kind: 'unreadable',
  reason: `it is larger than the limit of ${maximumFileSize / megabyte} MB`,
};

function decodeAsGo(buffer: Buffer): Reading {
  const wide = wideEncodingOf(buffer);
  if (wide) return { kind: 'unreadable', reason: wrongEncoding(wide) };
  if (isUtf8(buffer)) return { kind: 'text', text: buffer.toString('utf8') };
  const reason = wrongEncoding('a legacy encoding such as Windows-1252 or Shift JIS');
  return { kind: 'unreadable', reason, roughText: buffer.toString('utf8') };
}

/**
 * Decodes one of our own files. The text has no byte order mark, and has `undecoded` where the bytes are in a
 * legacy encoding.
 */
function decodeOwn(buffer: Buffer): Reading {
  const encoding = wideEncodingOf(buffer);
  if (encoding?.startsWith('UTF-32')) {
    return { kind: 'unreadable', reason: `it is saved in ${encoding}, and must be in UTF-8 or UTF-16` };
  }
  // Node decodes big-endian text only when it was built with all of ICU.
  const bytes =
    encoding === 'UTF-16 BE' ? Buffer.from(buffer.subarray(0, buffer.length & ~1)).swap16() : buffer;
  return { kind: 'text', text: bytes.toString(encoding ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '') };
}

/**
 * Returns the name of the encoding if it is wider than UTF-8. A byte order mark shows that, as do zero bytes
 * around a first character that is ASCII.
 */
function wideEncodingOf(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  if (/^(fffe|(?!00)..00)0000/.test(start)) return 'UTF-32 LE';
  if (/^0000(feff|00(?!00))/.test(start)) return 'UTF-32 BE';
  if (/^(fffe|(?!00)..00..00)/.test(start)) return 'UTF-16 LE';
  if (/^(feff|00(?!00)..00)/.test(start)) return 'UTF-16 BE';
  return undefined;
}

function wrongEncoding(name: string): string {
  return `it is saved in ${name}, and Go reads only UTF-8`;
}
