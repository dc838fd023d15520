import { printable } from '../explain/document';

/**
 * Returns a message in which nothing becomes a link. VS Code turns `[text](command:…)` in a message into a
 * link, and messages quote users' file names and code.
 */
export function inert(message: string): string {
  return message.split('\n').map(printable).join('\n').replaceAll('](', '] (');
}
