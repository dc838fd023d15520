import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { Folder } from '../support/processes';
import { lostWrite } from '../support/samples';
import { capableClient, start, stopAll, type Client } from './client';

const importer = (path: string) => `package main\nimport lib "${path}"\nfunc f(t lib.T) { t.M() }\n`;
const library = (receiver: string) => `package lib\ntype T struct{}\nfunc (${receiver}) M() {}\n`;
const replacing = 'module example.com/m\ngo 1.22\nrequire x.org/lib v1.0.0\nreplace x.org/lib => ../lib\n';
const twoModules = (goMod: string) =>
  new Folder(
    `-- m/go.mod --\n${goMod}-- m/app/main.go --\n${importer('x.org/lib')}` +
      `-- lib/go.mod --\nmodule x.org/lib\n-- lib/lib.go --\n${library('T')}`,
  );

function startIn(folder: Folder, name: string, more: object = {}) {
  return start(folder, {
    workspaceFolders: [{ uri: URI.file(folder.path(name)).toString(), name }],
    ...more,
  });
}

/** The test's own time limit ends the wait for an answer that never comes. */
async function hoverBecomes(client: Client, name: string, wanted: RegExp) {
  while (!wanted.test(await client.hover(name, 'M()'))) await pause(100);
}

describe('files that no watcher covers', () => {
  afterEach(stopAll);

  it('are noticed: a go.mod above the open folder, and a module that it replaces', async () => {
    const client = await startIn(twoModules('module example.com/m\n'), 'm/app');
    await client.open('m/app/main.go');
    assert.match(await client.hover('m/app/main.go', 'M()'), /go get/);
    client.folder.write('m/go.mod', replacing);
    await hoverBecomes(client, 'm/app/main.go', /Value receiver/);
    client.folder.write('lib/lib.go', library('*T'));
    await hoverBecomes(client, 'm/app/main.go', /Pointer receiver/);
  });

  const unwatching = {
    'cannot watch': () => start(lostWrite, { capabilities: {} }),
    'refuses to watch': async () => {
      const client = await start(lostWrite);
      client.replies['client/registerCapability'] = () => Promise.reject(new Error('no'));
      await client.next('window/logMessage', ({ message }) => /Registering/.test(message));
      return client;
    },
  };
  for (const [kind, startClient] of Object.entries(unwatching)) {
    it(`change the diagnostics after one question from a client that ${kind}`, async () => {
      const client = await startClient();
      await client.open('main.go');
      assert.equal((await client.diagnostics('main.go')).length, 1);
      client.folder.write('.methodlens.json', '{ "rules": { "lost-write": "off" } }');
      await client.hover('main.go', 'switchOn');
      assert.deepEqual(await client.diagnostics('main.go'), []);
    });
  }

  it('are noticed behind a link in the open folder', async function () {
    if (process.platform === 'win32') this.skip(); // Making links needs a privilege there.
    const folder = new Folder(
      `-- m/go.mod --\nmodule m\n-- m/main.go --\n${importer('m/lib')}-- far/lib.go --\n${library('T')}`,
    );
    symlinkSync('../far', folder.path('m/lib'));
    const client = await startIn(folder, 'm');
    await client.next('client/registerCapability');
    await client.open('m/main.go');
    assert.match(await client.hover('m/main.go', 'M()'), /Value receiver/);
    folder.write('far/lib.go', library('*T'));
    await hoverBecomes(client, 'm/main.go', /Pointer receiver/);
  });

  it('are watched by relative patterns where the client takes them', async () => {
    const didChangeWatchedFiles = { dynamicRegistration: true, relativePatternSupport: true };
    const capabilities = { ...capableClient, workspace: { didChangeWatchedFiles } };
    const client = await startIn(twoModules(replacing), 'm/app', { capabilities });
    await client.open('m/app/main.go');
    await client.hover('m/app/main.go', 'M()');
    for (const name of ['m', 'lib']) {
      const { registrations } = await client.next(
        'client/registerCapability',
        params =>
          params.registrations[0].registerOptions.watchers?.[0].globPattern.baseUri === client.uri(name),
      );
      assert.equal(registrations[0].registerOptions.watchers[0].globPattern.pattern, '**/*.go');
    }
  });
});
