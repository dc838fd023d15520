import type { ServerCapabilities } from 'vscode-languageserver';
import { HoverPreparation } from '../hover-preparation';
import { onOthersOutdated } from '../refresh';
import type { Session } from '../session';

export function provideInlayHints(session: Session): ServerCapabilities {
  const { connection, documents, lens, capabilities } = session;
  const { inlayHint } = connection.languages;
  const preparation = new HoverPreparation(session);
  inlayHint.on(({ textDocument, range }) =>
    session.answer('placing hints', () => {
      const site = documents.siteAt(textDocument.uri, range);
      if (!site) return undefined;
      // Only this request tells which lines are in view.
      preparation.start(site);
      const hints = lens.inlayHints(site.file.path, site.span);
      return hints.map(({ offset, parts, tooltip }) => ({
        position: documents.positionAt(site.file, offset),
        label: parts.map(({ text, site }) => ({ value: text, location: site && documents.locationOf(site) })),
        tooltip,
      }));
    }),
  );

  if (capabilities.workspace?.inlayHint?.refreshSupport) {
    onOthersOutdated(session, () => void inlayHint.refresh());
  }
  return { inlayHintProvider: true };
}
