// Results go to standard output and all else to standard error. Users' text never drives the terminal.
import { once } from 'node:events';
import { printable } from '../explain/document';
import type { TerminalOptions } from '../explain/terminal';
import { productName } from '../runtime/product';

const { stdout, stderr, env } = process;

export const terminal = terminalOptionsFor(stdout, env);

/**
 * Returns how to write to a stream. Only a terminal gets colour. A file or a pipe has no `isTTY` at all,
 * whatever Node's types say, and picocolors takes `undefined` as leave to guess. It guesses yes on Windows,
 * and wherever `CI` is set.
 */
export function terminalOptionsFor(
  { isTTY = false }: { readonly isTTY?: boolean },
  { NO_COLOR, TERM }: NodeJS.ProcessEnv,
): TerminalOptions {
  return { colour: isTTY && !NO_COLOR && TERM !== 'dumb' };
}

const exitStatuses = { findings: 1, trouble: 2 };

/** Sets the exit status, unless a worse one is already set. */
export function exitWith(status: keyof typeof exitStatuses): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), exitStatuses[status]);
}

/** Prints lines to standard output. It waits for a slow reader, so that output never piles up in memory. */
export async function print(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  if (stdout.isTTY) clearProgress();
  if (!stdout.write(`${lines.join('\n')}\n`)) await once(stdout, 'drain');
}

/**
 * Returns the value as JSON that is safe for a terminal. The escapes that `printable` writes are valid in
 * JSON too.
 */
export function printableJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n');
}

export function notice(...lines: string[]): void {
  clearProgress();
  stderr.write(`${productName}: ${lines.map(printable).join('\n')}\n`);
}

/**
 * Makes the process end quietly when its output is closed. A reader such as `head` may leave early, which is
 * no error.
 */
export function stopWhenOutputCloses(): void {
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
      exitWith('trouble');
      notice(`The output cannot be written: ${error.message}`);
    }
    process.exit();
  });
  stderr.on('error', () => process.exit());
  process.on('exit', clearProgress);
}

const progressInterval = 200;
const eraseLine = '\r\u001b[K';
const progress = { shown: false, at: performance.now() };

export function showProgress(message: string): void {
  if (!stderr.isTTY || env.TERM === 'dumb' || performance.now() - progress.at < progressInterval) return;
  stderr.write(eraseLine + printable(message).slice(0, (stderr.columns || 80) - 1));
  progress.shown = true;
  progress.at = performance.now();
}

function clearProgress(): void {
  if (progress.shown) stderr.write(eraseLine);
  progress.shown = false;
}
