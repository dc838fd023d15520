// The settings that decide a folder's build: ours, or else those that the Go extension would hand to gopls.

/** What the user wrote in three sections of the settings. Any value may have the wrong type. */
export interface WrittenSettings {
  readonly goMethodLens: unknown;
  readonly go: unknown;
  readonly gopls: unknown;
}

/** What `${workspaceFolder}`, `~` and `${env:NAME}` stand for. */
export interface Surroundings {
  readonly folder: string;
  readonly home: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

type Variables = Record<string, string>;

/** Our own values are passed on even when they are wrong, so that the server can name them. */
export function buildSettingsOf(written: WrittenSettings, around: Surroundings) {
  const ours = recordOf(written.goMethodLens);
  const go = recordOf(written.go);
  const gopls = recordOf(written.gopls);
  const pathOf = (value: unknown) =>
    typeof value === 'string' && value !== '' ? expanded(value, around) : undefined;

  // The Go extension lays GOPATH over `go.toolsEnvVars`, and gopls lays its own variables over both.
  const gopath = pathOf(go.gopath);
  const tools = variablesOf(go.toolsEnvVars, around);
  if (gopath !== undefined || around.env.GOPATH) delete tools.GOPATH;
  const theirs = { ...tools, ...variablesOf(gopls['build.env'] ?? gopls.env, around) };
  const ourEnv = ours.env ?? undefined;
  const chosen = ourEnv === undefined ? theirs : variablesOf(ourEnv, around);
  const env: Variables = { ...(gopath === undefined ? {} : { GOPATH: gopath }), ...chosen };

  return {
    // `go.goroot` only sets the variable in the editor's process, so these variables win over it.
    goroot: pathOf(ours.goroot) ?? ours.goroot ?? (env.GOROOT ? undefined : pathOf(go.goroot)),
    buildTags: ours.buildTags,
    buildFlags:
      ours.buildFlags ??
      wordsOf(gopls['build.buildFlags'] ?? gopls.buildFlags) ??
      flagsOf(go.buildFlags, ours.buildTags ? undefined : go.buildTags),
    env: ourEnv === undefined || isRecord(ourEnv) ? env : ourEnv,
  };
}

/** The Go extension adds `go.buildTags` last, unless `-tags` is an argument of its own already. */
function flagsOf(written: unknown, tags: unknown): string[] {
  const flags = wordsOf(written) ?? [];
  const addsTags = typeof tags === 'string' && tags !== '' && !flags.includes('-tags');
  return addsTags ? [...flags, '-tags', tags] : flags;
}

function wordsOf(written: unknown): string[] | undefined {
  return Array.isArray(written) ? written.filter(word => typeof word === 'string') : undefined;
}

/** People write `"CGO_ENABLED": 0` too, and `null` for a variable that they want empty. */
function variablesOf(written: unknown, around: Surroundings): Variables {
  const textOf = (value: unknown) =>
    typeof value === 'string' ? expanded(value, around) : value === null ? '' : JSON.stringify(value);
  return Object.fromEntries(Object.entries(recordOf(written)).map(([name, value]) => [name, textOf(value)]));
}

/** These are the variables that the Go extension allows in its settings. */
function expanded(text: string, { folder, home, env }: Surroundings): string {
  const filled = text
    .replace(/\$\{env:([^}]+)\}/g, (_, name: string) => env[name.trim()] ?? '')
    .replace(/\$\{workspace(Folder|Root|FolderBasename)\}/g, (_, kind: string) =>
      kind === 'FolderBasename' ? folder.replace(/^.*[\\/](?=.)/, '') : folder,
    );
  return filled.replace(/^~[\\/]?(.*)$/s, (_, rest: string) => (rest ? `${home}/${rest}` : home));
}

function recordOf(value: unknown): Readonly<Record<string, unknown>> {
  return isRecord(value) ? value : {};
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
