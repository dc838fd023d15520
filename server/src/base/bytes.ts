// Between text and bytes, by means that Node and browsers share.
import { strFromU8, strToU8 } from 'fflate/browser';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** The text keeps a byte order mark, and has the replacement character where the bytes are not UTF-8. */
export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** Returns a string with one character for each byte. */
export function toByteString(bytes: Uint8Array): string {
  return strFromU8(bytes, true);
}

export function fromByteString(characters: string): Uint8Array {
  return strToU8(characters, true);
}
