// The extension in Node, where the server is a process of its own.
import { homedir } from 'node:os';
import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateIn } from '../extension';

export { deactivate } from '../extension';

/** Node would read these certificates before our first line, and the server opens no connection. */
const serverEnvironment = { NODE_EXTRA_CA_CERTS: '' };

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath('dist/server.js');
  const server = { module, transport: TransportKind.stdio, options: { env: serverEnvironment } };
  return activateIn(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, server, options),
    machine: { home: homedir(), env: process.env },
  });
}
