import { join } from 'node:path';
import { Editor } from './editor';

export interface Setup {
  /** The Go code to type through. */
  readonly folder: string;
  /** The folder that holds `server.js` and `cli.js`. */
  readonly build: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly seed: number;
  /** How long an answer may take before it counts as a hang. */
  readonly patienceSeconds: number;
}

/** Starts a server as the extension does, but with compile errors and every kind of hint shown. */
export function newEditor({ folder, build, env, patienceSeconds }: Setup): Editor {
  const goMethodLens = { compileErrors: 'always', inlayHints: { operators: true } };
  const command = [process.execPath, join(build, 'server.js')] as const;
  return new Editor(
    { command, env, initializationOptions: { extended: true, goMethodLens } },
    folder,
    patienceSeconds,
  );
}
