import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { Surroundings } from './build-settings';

/** All that differs between the extension in Node and in a browser. */
export interface Runtime {
  createClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
  /** A browser has none. */
  readonly machine?: Omit<Surroundings, 'folder'>;
}
