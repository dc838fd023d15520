// A client that serves the files of a folder itself, as an editor does in a virtual workspace.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { ResponseError } from 'vscode-jsonrpc/node';
import { URI } from 'vscode-uri';
import { Folder } from '../support/processes';
import { Client, initialize } from './client';

const root = 'vscode-vfs://github%2B7b22/owner/my%20repo';

export class ServingClient extends Client {
  /** The names that were asked for, in order. A folder's ends in a slash. */
  readonly reads: string[] = [];
  readonly failing = new Set<string>();
  mostAtOnce = 0;
  private atOnce = 0;

  constructor(archive: string) {
    super(new Folder(archive));
    this.serve('goMethodLens/readFolder', '/', path =>
      (existsSync(path) ? readdirSync(path, { withFileTypes: true }) : []).map(entry => ({
        name: entry.name,
        kind: entry.isFile() ? 'file' : 'folder',
      })),
    );
    this.serve('goMethodLens/readFile', '', path =>
      existsSync(path) ? { base64: readFileSync(path, 'base64') } : { refusal: 'missing' },
    );
  }

  override uri(name: string): string {
    return name === '' ? root : `${root}/${name}`;
  }

  get goFilesRead(): string[] {
    return this.reads.filter(name => name.endsWith('.go')).sort();
  }

  private serve(method: string, suffix: string, read: (path: string) => unknown): void {
    this.replies[method] = async ({ uri }) => {
      const name = URI.parse(uri).toString().replace(root, '').replace(/^\//, '');
      this.reads.push(name + suffix);
      this.mostAtOnce = Math.max(this.mostAtOnce, ++this.atOnce);
      await new Promise(resolve => setTimeout(resolve, 2));
      this.atOnce--;
      if (this.failing.has(name + suffix)) throw new ResponseError(-32803, 'offline');
      return read(this.folder.path(name));
    };
  }
}

export function startServing(archive: string, options: object = {}): Promise<ServingClient> {
  const initializationOptions = { servesFiles: true, extended: true, ...options };
  return initialize(new ServingClient(archive), { initializationOptions });
}
