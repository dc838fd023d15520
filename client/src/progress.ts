import * as vscode from 'vscode';
import type {
  WorkDoneProgressBegin,
  WorkDoneProgressEnd,
  WorkDoneProgressReport,
} from 'vscode-languageclient';

type Step = WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;

/** Shows the server's progress with a Cancel button, from when the server begins to report it. */
export class ProgressNotification implements vscode.Disposable {
  private readonly cancellation = new vscode.CancellationTokenSource();
  private progress: vscode.Progress<{ message?: string; increment?: number }> | undefined;
  private percentage = 0;
  private close: (() => void) | undefined;

  get token(): vscode.CancellationToken {
    return this.cancellation.token;
  }

  show(step: Step): void {
    if (step.kind === 'begin') this.open(step.title);
    else if (step.kind === 'end') this.close?.();
    else this.report(step);
  }

  dispose(): void {
    this.close?.();
    this.cancellation.dispose();
  }

  private open(title: string): void {
    const closed = new Promise<void>(resolve => (this.close = resolve));
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      this.progress = progress;
      token.onCancellationRequested(() => this.cancellation.cancel());
      return closed;
    });
  }

  private report({ message, percentage = this.percentage }: WorkDoneProgressReport): void {
    const increment = Math.max(0, percentage - this.percentage);
    this.percentage += increment;
    this.progress?.report({ message, increment: increment || undefined });
  }
}
