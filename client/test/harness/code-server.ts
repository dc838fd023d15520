import { execFileSync, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { chromium, type Browser, type Page } from 'playwright-core';
import { installCodeServer, requireProgram } from './installation';
import { options } from './options';
import type { Profile } from './profile';

export interface CodeServer {
  readonly page: Page;
  /** Shows the workbench. `payload` is its form of desktop VS Code's command line. */
  load(payload?: Record<string, string>, folder?: string): Promise<void>;
  /** How the workbench names a file on this machine. */
  uriOf(path: string): string;
  stop(): Promise<void>;
}

interface Extras {
  readonly vsix?: string;
  readonly environment?: NodeJS.ProcessEnv;
}

/** Starts code-server and a headless Chromium to show it. It has no password, so it listens on loopback only. */
export async function startCodeServer(profile: Profile, { vsix, environment }: Extras): Promise<CodeServer> {
  const { node, entry } = installCodeServer();
  const env = { ...isolatedEnvironment(profile), ...environment };
  const common = [entry, '--disable-telemetry', '--disable-update-check', ...profile.editorArguments];
  if (vsix) execFileSync(node, [...common, '--install-extension', vsix], { env });

  const serving = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy'];
  const trust = options.restricted ? [] : ['--disable-workspace-trust'];
  const server = spawn(node, [...common, ...serving, ...trust], { env, detached: true });
  const endServer = ownProcessGroup(server);
  const host = await listeningAddress(server);
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  if (options.verbose) page.on('console', message => console.error(message.text()));

  return {
    page,
    uriOf: path => `vscode-remote://${host}${encodeURI(path)}`,
    async load(payload, folder = profile.workspace) {
      const entries = Object.entries({ skipWelcome: 'true', ...payload });
      const query = new URLSearchParams({ folder, payload: JSON.stringify(entries) });
      await page.goto(`http://${host}/?${query.toString()}`);
    },
    async stop() {
      await browser.close();
      endServer();
    },
  };
}

function isolatedEnvironment({ folder }: Profile): NodeJS.ProcessEnv {
  return {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_CACHE_HOME: folder,
    XDG_CONFIG_HOME: folder,
    XDG_DATA_HOME: folder,
    // These would move the server off its loopback port, or hand the run to an editor that is already open.
    CODE_SERVER_HOST: undefined,
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
}

/** Returns what ends `child` and all that it started. That also happens when this process ends first. */
function ownProcessGroup(child: ChildProcessWithoutNullStreams): () => void {
  const exit = () => process.exit(1);
  const end = () => {
    process.off('exit', end).off('SIGINT', exit).off('SIGTERM', exit);
    const running = child.exitCode === null && child.signalCode === null;
    if (running && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  };
  process.on('exit', end).on('SIGINT', exit).on('SIGTERM', exit);
  return end;
}

function listeningAddress(server: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      if (options.verbose) process.stderr.write(chunk);
      log += chunk.toString();
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject).on('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}

function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? requireProgram('chromium', 'chromium-browser', 'google-chrome'),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
