// From a path to text, or to the reason why Go could not read it either.
import { fromUtf8 } from '../base/bytes';
import type { Host } from './host';
import { Unfetched } from './unfetched';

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

function read(host: Host, path: string, decode: (bytes: Uint8Array) => Reading): Reading {
  const status = host.stat(path);
  if (!status) return noSuchFile;
  if (status.kind !== 'file') return { kind: 'missing', reason: 'it is not a regular file' };
  if (status.size > maximumFileSize) return tooLarge;
  try {
    return decode(host.readFile(path));
  } catch (error) {
    if (error instanceof Unfetched) throw error;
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

function decodeAsGo(bytes: Uint8Array): Reading {
  const wide = wideEncodingOf(bytes);
  if (wide) return { kind: 'unreadable', reason: wrongEncoding(wide) };
  try {
    return { kind: 'text', text: strictUtf8.decode(bytes) };
  } catch {
    const reason = wrongEncoding('a legacy encoding such as Windows-1252 or Shift JIS');
    return { kind: 'unreadable', reason, roughText: fromUtf8(bytes) };
  }
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * Decodes one of our own files. The text has no byte order mark, and has `undecoded` where the bytes are in a
 * legacy encoding.
 */
function decodeOwn(bytes: Uint8Array): Reading {
  const encoding = wideEncodingOf(bytes);
  if (encoding?.startsWith('UTF-32')) {
    return { kind: 'unreadable', reason: `it is saved in ${encoding}, and must be in UTF-8 or UTF-16` };
  }
  const whole = encoding ? bytes.subarray(0, bytes.length & ~1) : bytes;
  return { kind: 'text', text: new TextDecoder(encoding?.replace(' ', '') ?? 'utf-8').decode(whole) };
}

/**
 * Returns the name of the encoding if it is wider than UTF-8. A byte order mark shows that, as do zero bytes
 * around a first character that is ASCII.
 */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), byte => byte.toString(16).padStart(2, '0')).join('');
  if (/^(fffe|(?!00)..00)0000/.test(start)) return 'UTF-32 LE';
  if (/^0000(feff|00(?!00))/.test(start)) return 'UTF-32 BE';
  if (/^(fffe|(?!00)..00..00)/.test(start)) return 'UTF-16 LE';
  if (/^(feff|00(?!00)..00)/.test(start)) return 'UTF-16 BE';
  return undefined;
}

function wrongEncoding(name: string): string {
  return `it is saved in ${name}, and Go reads only UTF-8`;
}
