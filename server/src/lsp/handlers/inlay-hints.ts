import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../session';

export function provideInlayHints(session: Session): ServerCapabilities {
  const { connection, documents, lens, capabilities } = session;
  const { inlayHint } = connection.languages;
  inlayHint.on(({ textDocument, range }) =>
    session.answer('placing hints', () => {
      const site = documents.siteAt(textDocument.uri, range);
      if (!site) return undefined;
      const hints = lens.inlayHints(site.file.path, site.span);
      return hints.map(({ offset, label }) => ({ position: documents.positionAt(site.file, offset), label }));
    }),
  );

  if (capabilities.workspace?.inlayHint?.refreshSupport) {
    session.on('initialized', () => {
      // An editor asks again for the file that is edited, but a declaration also changes the hints of others.
      let { revision } = lens.workspace;
      const refresh = (): void => {
        ({ revision } = lens.workspace);
        void inlayHint.refresh();
      };
      session.on('changed', refresh).on('edited', () => {
        if (revision !== lens.workspace.revision && documents.openPaths.length > 1) refresh();
      });
    });
  }
  return { inlayHintProvider: true };
}
