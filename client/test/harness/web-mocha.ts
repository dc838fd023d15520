// Mocha's build for browsers, which takes its tests from one bundle.
import type { MochaOptions, Runner } from 'mocha';

/** The script sets these globals. */
declare const mocha: Mocha & { setup(options: MochaOptions): void };
declare const Mocha: { readonly prototype: { run(this: Mocha, done: (failures: number) => void): Runner } };

export interface WebRun {
  readonly host: 'web' | 'node';
  readonly grep: string | undefined;
}

export function runWebMocha({ host, grep }: WebRun, defineTests: () => void): Promise<void> {
  if ('importScripts' in globalThis !== (host === 'web'))
    throw new Error(`The tests are not in the ${host} host.`);
  mocha.setup({ ui: 'bdd', reporter: 'spec', timeout: 60_000, slow: 20_000, color: false, failZero: !grep });
  if (grep) mocha.grep(grep);
  defineTests();
  return new Promise((resolve, reject) => {
    // The script's own `run` reads a page's address.
    Mocha.prototype.run.call(mocha, failures =>
      failures === 0 ? resolve() : reject(new Error('The suite failed.')),
    );
  });
}
