import type { ServerCapabilities } from 'vscode-languageserver';
import { isRecord } from '../../features/configuration';
import { readSettings } from '../../features/settings';
import type { Session } from '../session';

const section = 'goMethodLens';

/** Some clients send their settings, and others wait to be asked. */
export function followSettings(session: Session): ServerCapabilities {
  const { connection, lens, capabilities, params } = session;
  let besideGopls = false;

  const apply = (written: unknown): void => {
    const { settings, problems } = readSettings(written, besideGopls);
    for (const problem of problems) session.warnOnce(`Go Method Lens ignores a setting: ${problem}`);
    if (JSON.stringify(settings) === JSON.stringify(lens.settings)) return;
    lens.configure(settings);
    session.emit('changed');
  };
  /** Tells whether our section was among what was sent. */
  const receive = (sent: unknown): boolean => {
    if (!isRecord(sent)) return false;
    if (typeof sent.besideGopls === 'boolean') besideGopls = sent.besideGopls;
    if (section in sent || 'besideGopls' in sent) apply(sent[section]);
    return section in sent;
  };
  const request = (): void => {
    if (capabilities.workspace?.configuration)
      void connection.workspace.getConfiguration(section).then(apply);
  };

  if (!receive(params.initializationOptions)) session.on('initialized', request);
  connection.onDidChangeConfiguration(({ settings }) => {
    if (!receive(settings)) request();
  });
  return {};
}
