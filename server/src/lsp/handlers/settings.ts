import type { ServerCapabilities } from 'vscode-languageserver';
import { isRecord } from '../../features/config/configuration';
import { readSettings, type WrittenForFolder } from '../../features/config/settings';
import type { Session } from '../session';

const section = 'goMethodLens';

/** This is our section of the settings as a client gave it, for the whole window and for single folders. */
interface Given {
  readonly written: unknown;
  readonly folders: readonly WrittenForFolder[];
}

/**
 * Keeps the lens in step with the client's settings. Some clients send their settings, and others wait to be
 * asked. An empty answer leaves what was sent.
 */
export function followSettings(session: Session): ServerCapabilities {
  const { connection, lens, capabilities, documents, params } = session;
  const peers = { besideGopls: false, standsInForGopls: false };
  let sent: Given = { written: undefined, folders: [] };
  let answered: Given | undefined;
  /**
   * These are the folders that we last asked the client about. It is undefined once the client has sent
   * settings by itself.
   */
  let asked: { readonly paths: readonly string[] } | undefined;

  const apply = (): void => {
    const { written, folders } = answered ?? sent;
    const { settings, problems } = readSettings(written, peers, folders);
    for (const problem of problems) session.warnOnce(`Go Method Lens ignores a setting: ${problem}`);
    if (JSON.stringify(settings) === JSON.stringify(lens.settings)) return;
    lens.configure(settings);
    session.emit('changed');
  };
  /** Tells whether our section was among what was sent. */
  const receive = (settings: unknown): boolean => {
    if (!isRecord(settings)) return false;
    for (const key of ['besideGopls', 'standsInForGopls'] as const)
      if (typeof settings[key] === 'boolean') peers[key] = settings[key];
    const written = settings[section] ?? undefined;
    if (written !== undefined) {
      sent = { written, folders: foldersIn(session, settings.folders) };
      answered = asked = undefined;
    }
    apply();
    return written !== undefined;
  };
  const request = (): void => {
    if (!capabilities.workspace?.configuration) return;
    const question = (asked = { paths: documents.folderPaths });
    const scoped = question.paths.map(path => ({ section, scopeUri: documents.uriOf(path) }));
    void connection.workspace.getConfiguration([{ section }, ...scoped]).then((answers: unknown) => {
      if (asked !== question) return;
      answered = answerOf(Array.isArray(answers) ? answers : [], question.paths, sent);
      apply();
    });
  };

  if (!receive(params.initializationOptions)) session.on('initialized', request);
  connection.onDidChangeConfiguration(({ settings }) => {
    if (!receive(settings)) request();
  });
  session.on('changed', () => {
    if (asked && asked.paths !== documents.folderPaths) request();
  });
  return {};
}

function foldersIn({ documents }: Session, listed: unknown): WrittenForFolder[] {
  return (Array.isArray(listed) ? listed : [])
    .filter(isRecord)
    .flatMap(({ uri, [section]: written }) =>
      typeof uri === 'string' ? { path: documents.pathOf(uri), written } : [],
    );
}

/**
 * Returns the settings in the client's answers. The first answer is for the window, and each of the others
 * for one folder.
 */
function answerOf([general, ...others]: readonly unknown[], paths: readonly string[], sent: Given): Given {
  const folders = paths
    .map((path, index) => ({ path, written: others[index] }))
    .filter(({ written }) => !isEmpty(written));
  if (!isEmpty(general)) return { written: general, folders };
  // Eglot keeps settings by folder, and may have none for the window.
  return { written: folders[0]?.written ?? sent.written, folders: [...folders, ...sent.folders] };
}

/** Tells whether an answer holds no settings. Clients say "nothing" as `null`, `{}` or `[]`. */
function isEmpty(answer: unknown): boolean {
  return (
    answer === undefined ||
    answer === null ||
    (typeof answer === 'object' && Object.keys(answer).length === 0)
  );
}
