import { createContext, Script, type Context } from 'node:vm';
import type { TimeLimited } from './host';

let runner: { readonly script: Script; readonly context: Context } | undefined;

/**
 * Runs `work`, and stops it when the time is up. Node can interrupt a script wherever it is: in a loop, a
 * regular expression or WebAssembly.
 */
export function runWithin<Result>(milliseconds: number, work: () => Result): TimeLimited<Result> {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext() });
  const before = process.cpuUsage();
  context.work = work;
  try {
    const result = script.runInContext(context, { timeout: milliseconds, displayErrors: false }) as Result;
    return { kind: 'done', result };
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return { kind: 'stopped', busyMilliseconds: process.cpuUsage(before).user / 1000 };
  } finally {
    context.work = undefined;
  }
}
