// How each server is started, and how to tell that its hover is a real answer.
import { join } from 'node:path';
import { installGopls } from '../gopls';
import { dist } from '../project';
import type { Call } from './sample';
import type { Launch, Server } from './server';

export interface Contender extends Launch {
  answers(hover: string, call: Call): boolean;
}

/** Started as the extension starts it. */
export const lens: Contender = {
  env: { NODE_EXTRA_CA_CERTS: '' },
  command: [process.execPath, join(dist, 'server.js')],
  initializationOptions: { extended: true, besideGopls: true },
  answers: (hover, { receiver }) =>
    new RegExp(`^[^[\\n]*(?:${receiver} receiver|${receiver} method|constraint method)`, 'i').test(hover),
};

/** The server in another build's `dist` folder. */
export function lensIn(folder: string): Contender {
  return { ...lens, command: [process.execPath, join(folder, 'server.js')] };
}

/** `cache` is the folder for its own file cache. Go's build cache stays as it is. */
export function gopls(cache: string): Contender {
  return {
    command: [installGopls()],
    env: { GOPLSCACHE: cache },
    // It prints the declaration, so it also confirms the receiver kind that we gave.
    answers(hover, { name, receiver }) {
      const declared = new RegExp(`func \\((.*?)\\)[ .]${name}[([]`).exec(hover)?.[1];
      return declared !== undefined && declared.includes('*') === (receiver === 'pointer');
    },
  };
}

export async function checkedHover(server: Server, contender: Contender, call: Call): Promise<void> {
  const { path, position, name } = call;
  const hover = await server.hover(path, position);
  if (!contender.answers(hover, call))
    throw new Error(`${path}:${position.line + 1}: the hover does not describe ${name}:\n${hover}`);
}
