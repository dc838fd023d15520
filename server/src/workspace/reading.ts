// From a path to text, or to the reason why Go could not read it either.
import { isUtf8 } from 'node:buffer';
import type { Host } from './host';

export type Reading = { readonly kind: 'text'; readonly text: string } | Unreadable;

export interface Unreadable {
  readonly kind: 'missing' | 'unreadable';
  /** A clause about the file, such as "it does not exist". */
  readonly reason: string;
  /** Of a wrongly encoded file: good enough to read its build constraint. */
  readonly roughText?: string;
}

const megabyte = 1024 * 1024;
/** Generated Go files of 10 MB exist. */
export const maximumFileSize = 32 * megabyte;

export function readText(host: Host, path: string): Reading {
  const status = host.stat(path);
  if (!status) return noSuchFile;
  if (status.kind !== 'file') return { kind: 'missing', reason: 'it is not a regular file' };
  if (status.size > maximumFileSize) return tooLarge;
  try {
    return decode(host.readFile(path));
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : String(error);
    const denied = code === 'EACCES' || code === 'EPERM';
    return { kind: 'unreadable', reason: denied ? 'permission is denied' : `reading it failed (${code})` };
  }
}

/** For files whose absence needs no explanation. */
export function textIn(reading: Reading): string | undefined {
  return reading.kind === 'text' ? reading.text : undefined;
}

/** An editor's buffer is held to the same limit as a file. */
export function readBuffer(text: string): Reading {
  return text.length > maximumFileSize ? tooLarge : { kind: 'text', text };
}

export const noSuchFile: Unreadable = { kind: 'missing', reason: 'it does not exist' };

const tooLarge: Unreadable = {
  kind: 'unreadable',
  reason: `it is larger than the limit of ${maximumFileSize / megabyte} MB`,
};

function decode(bytes: Uint8Array): Reading {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  if (wide) return { kind: 'unreadable', reason: wrongEncoding(wide) };
  if (isUtf8(buffer)) return { kind: 'text', text: buffer.toString('utf8') };
  const reason = wrongEncoding('a legacy encoding such as Windows-1252 or Shift JIS');
  return { kind: 'unreadable', reason, roughText: buffer.toString('latin1') };
}

/** Told by a byte order mark, or by the zero bytes around a first character that is ASCII. */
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
