import type { Session } from './session';

/**
 * Calls the listener when what other files show may be out of date. An editor asks again about the file that
 * is edited, but a declaration also changes what other files show.
 */
export function onOthersOutdated(session: Session, listener: () => void): void {
  const { documents, lens } = session;
  session.on('initialized', () => {
    let { revision } = lens.workspace;
    const refresh = (): void => {
      ({ revision } = lens.workspace);
      listener();
    };
    session.on('changed', refresh).on('edited', () => {
      if (revision !== lens.workspace.revision && documents.openPaths.length > 1) refresh();
    });
  });
}
