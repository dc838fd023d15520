import * as vscode from 'vscode';
import { State } from 'vscode-languageclient';
import { messages, type Status } from '../../server/src/lsp/protocol';
import { goDocuments, type Server } from './server';

export const showLog = { title: 'Show Log', command: 'goMethodLens.showLog' };
const restart = { title: 'Restart', command: 'goMethodLens.restart' };

/** The item behind `{}` in the status bar. It has room only to count problems, which go to the log. */
export function showStatus({ client }: Server): vscode.Disposable {
  const item = vscode.languages.createLanguageStatusItem('goMethodLens.status', goDocuments);
  const { Error, Information, Warning } = vscode.LanguageStatusSeverity;
  item.name = item.text = 'Go Method Lens';
  const logged = new Set<string>();
  return vscode.Disposable.from(
    item,
    client.onDidChangeState(({ newState }) => {
      const isDown = newState !== State.Starting && newState !== State.Running;
      item.busy = newState === State.Starting;
      item.severity = isDown ? Error : Information;
      item.detail = isDown ? 'not running' : undefined;
      item.command = isDown ? restart : showLog;
    }),
    client.onNotification(messages.status, (status: Status) => {
      const troubles = [...status.problems, ...status.missingImports];
      item.severity = troubles.length > 0 ? Warning : Information;
      item.detail = describe(status);
      for (const trouble of troubles.filter(each => !logged.has(each))) {
        logged.add(trouble);
        client.outputChannel.warn(trouble);
      }
    }),
  );
}

function describe({ standardLibrary: { version, path }, missingImports, problems }: Status): string {
  return [
    `${version} (${path ?? 'built-in copy of the standard library'})`,
    ...(missingImports.length > 0 ? [`imports not found: ${missingImports.length}`] : []),
    ...(problems.length > 0 ? [`problems in the project's set-up: ${problems.length}`] : []),
  ].join(' · ');
}
