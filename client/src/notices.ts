// A toast shows one line for a few seconds, and not at all under Do Not Disturb. So each of the server's
// messages also goes to the log in full, and the last one stays behind `{}` in the status bar.
import * as vscode from 'vscode';
import {
  MessageType,
  ShowMessageNotification,
  ShowMessageRequest,
  type MessageActionItem,
  type ShowMessageRequestParams,
} from 'vscode-languageclient';
import { goDocuments, type Server } from './server';
import { showLog } from './status';

export function showNotices({ client }: Server): vscode.Disposable {
  let item: vscode.LanguageStatusItem | undefined;

  const show = async ({
    type,
    message,
    actions = [],
  }: ShowMessageRequestParams): Promise<MessageActionItem | null> => {
    const { level, toast } = waysToShow(type);
    client.outputChannel[level](message);
    const [headline = '', ...details] = message.split('\n');
    item ??= vscode.languages.createLanguageStatusItem('goMethodLens.lastMessage', goDocuments);
    item.name = 'Go Method Lens: Last Message';
    item.text = 'Last message';
    item.detail = headline;
    item.command = showLog;

    const chosen = await toast(message, ...actions, ...(details.length > 0 ? [showLog] : []));
    if (chosen !== showLog) return chosen ?? null;
    client.outputChannel.show(true);
    return null;
  };

  return vscode.Disposable.from(
    client.onNotification(ShowMessageNotification.type, params => void show(params)),
    client.onRequest(ShowMessageRequest.type, show),
    { dispose: () => item?.dispose() },
  );
}

function waysToShow(type: MessageType) {
  const { window } = vscode;
  if (type === MessageType.Error) return { level: 'error', toast: window.showErrorMessage } as const;
  if (type === MessageType.Warning) return { level: 'warn', toast: window.showWarningMessage } as const;
  return { level: 'info', toast: window.showInformationMessage } as const;
}
