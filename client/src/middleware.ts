import type * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { clientCommands, type TypeQuery } from '../../server/src/lsp/protocol';
import type { LastingCommands } from './lasting-commands';
import { linkToManual } from './manual';
import type { PanelQuery } from './panel/panel';
import { LostWrites, noteHover } from './walkthrough';

/** Returns what the client does with the server's answers on their way to the editor. */
export function answerMiddleware(lensCommands: LastingCommands): Middleware {
  const lostWrites = new LostWrites();
  return {
    async provideHover(document, position, token, next) {
      const hover = await next(document, position, token);
      if (hover && !token.isCancellationRequested) noteHover(document, position);
      return hover;
    },
    async resolveCodeLens(lens, token, next) {
      const resolved = await next(lens, token);
      const command = resolved?.command;
      if (command?.command === clientCommands.showMethodSet && isAboutRelations(lens))
        command.arguments = command.arguments?.map((query: TypeQuery): PanelQuery => ({
          ...query,
          section: 'relations',
        }));
      if (resolved && command?.command) resolved.command = lensCommands.bind(command);
      return resolved;
    },
    handleDiagnostics(uri, reports, next) {
      reports.forEach(linkToManual);
      lostWrites.note(uri, reports);
      next(uri, reports);
    },
  };
}

/** The lens that names a type's interfaces opens the panel at them. */
function isAboutRelations(lens: vscode.CodeLens & { readonly data?: { readonly topic?: unknown } }): boolean {
  return lens.data?.topic === 'relations';
}
