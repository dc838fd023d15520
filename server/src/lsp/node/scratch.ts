// LSP can show a client only a file, so a report that the user asks for is written to a temporary one.
// The host only reads, and this is the server's one write.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { productName } from '../../runtime/product';

/**
 * Writes a temporary file and returns its path. The file is read-only, and is removed when the server exits.
 */
export function writeScratchFile(name: string, text: string): string {
  // A folder for each, so that an editor never shows an older buffer of the same name.
  const path = join(mkdtempSync(join((root ??= createRoot()), 'report-')), name.replace(deviceName, '_$&'));
  writeFileSync(path, text, { mode: 0o400 });
  return path;
}

/** This matches the file names that Windows takes for devices: `Aux.methodset` is a serial port there. */
const deviceName = /^(con|prn|aux|nul|com\d|lpt\d)\./i;

let root: string | undefined;

function createRoot(): string {
  const folder = mkdtempSync(join(tmpdir(), `${productName}-`));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
