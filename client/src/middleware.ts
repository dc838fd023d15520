import type { Middleware } from 'vscode-languageclient';
import { linkToManual } from './manual';
import { LostWrites, noteHover } from './walkthrough';

/** Returns what the client does with the server's answers on their way to the editor. */
export function answerMiddleware(): Middleware {
  const lostWrites = new LostWrites();
  return {
    async provideHover(document, position, token, next) {
      const hover = await next(document, position, token);
      if (hover && !token.isCancellationRequested) noteHover(document, position);
      return hover;
    },
    handleDiagnostics(uri, reports, next) {
      reports.forEach(linkToManual);
      lostWrites.note(uri, reports);
      next(uri, reports);
    },
  };
}
