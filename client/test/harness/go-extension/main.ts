// A stand-in for the Go extension, which no package registry has. Like that one, it wakes on Go files, has started
// gopls when its activation ends, and can restart it.
import * as vscode from 'vscode';
import { LanguageClient, RevealOutputChannelOn } from 'vscode-languageclient/node';

export async function activate({ subscriptions }: vscode.ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'gopls',
    { command: process.env.GOPLS ?? 'gopls' },
    {
      documentSelector: [{ language: 'go', scheme: 'file' }],
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
  const status = vscode.window.createStatusBarItem();
  let starts = 0;
  const start = async (): Promise<void> => {
    await (client.isRunning() ? client.restart() : client.start());
    status.text = `gopls start ${++starts}`;
    status.show();
  };
  subscriptions.push(client, status, vscode.commands.registerCommand('go.languageserver.restart', start));
  // Starting last is the hard order, since the editor puts the newest hover on top.
  await vscode.extensions.getExtension('go-method-lens.go-method-lens')?.activate();
  await start();
}
