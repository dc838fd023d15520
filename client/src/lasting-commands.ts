// VS Code forgets the arguments of a lens's command at each refresh, yet may go on showing that lens. A click then
// fails with "Actual command not found". A command without arguments has nothing to forget.
import * as vscode from 'vscode';

export class LastingCommands implements vscode.Disposable {
  private readonly ids = new Map<string, string>();
  private readonly registrations: vscode.Disposable[] = [];

  /** Returns a command that does the same, and takes no arguments. */
  bind({ command, arguments: given = [], ...looks }: vscode.Command): vscode.Command {
    const bound: readonly unknown[] = given;
    const key = JSON.stringify([command, bound]);
    let id = this.ids.get(key);
    if (id === undefined) {
      this.ids.set(key, (id = `_goMethodLens.lens${this.ids.size}`));
      const run = (): unknown => vscode.commands.executeCommand(command, ...bound);
      this.registrations.push(vscode.commands.registerCommand(id, run));
    }
    return { ...looks, command: id };
  }

  dispose(): void {
    for (const registration of this.registrations) registration.dispose();
  }
}
