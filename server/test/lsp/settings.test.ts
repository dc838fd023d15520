import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { Folder } from '../support/processes';
import { capableClient, start, stopAll, type Client } from './client';

/** `run` has a pointer receiver only under the tag `fast`. */
const tagged = (name: string) => `-- ${name}/go.mod --
module example.com/${name}
-- ${name}/main.go --
package main

type job struct{ n int }

func main() {
	var j job
	j.run()
}
-- ${name}/fast.go --
//go:build fast

package main

func (j *job) run() { j.n++ }
-- ${name}/slow.go --
//go:build !fast

package main

func (j job) run() {}
`;

const fast = { buildFlags: ['-tags', 'fast'] };
const capabilities = { ...capableClient, workspace: { ...capableClient.workspace, configuration: true } };

async function open(options: (uriOf: (name: string) => string) => object, names = ['a', 'b']) {
  const folder = new Folder(tagged('a') + tagged('b'));
  const uriOf = (name: string) => URI.file(folder.path(name)).toString();
  const workspaceFolders = names.map(name => ({ name, uri: uriOf(name) }));
  return start(folder, { capabilities, workspaceFolders, initializationOptions: options(uriOf) });
}

async function receivers(client: Client): Promise<string> {
  const kinds: string[] = [];
  for (const file of ['a/main.go', 'b/main.go']) {
    await client.open(file);
    kinds.push(/Pointer|Value/.exec(await client.hover(file, 'run'))[0]);
  }
  return kinds.join(' ');
}

/** Returns when the server has asked, and the answer is on its way before any later message. */
async function answering(
  client: Client,
  answer: (scopeUri?: string) => unknown,
  trigger?: () => Promise<void>,
) {
  client.replies['workspace/configuration'] = ({ items }) => items.map(({ scopeUri }) => answer(scopeUri));
  await (trigger?.() ?? client.notify('workspace/didChangeConfiguration', { settings: {} }));
  await client.next('workspace/configuration');
  await client.request('textDocument/codeLens', { textDocument: { uri: client.uri('none.go') } });
}

describe('settings over LSP', () => {
  afterEach(stopAll);

  it('decide the build of each folder, as they are sent', async () => {
    const only = (uri: string) => ({ goMethodLens: {}, folders: [{ uri, goMethodLens: fast }] });
    const client = await open(uriOf => only(uriOf('b')));
    assert.equal(await receivers(client), 'Value Pointer');
    await client.notify('workspace/didChangeConfiguration', { settings: only(client.uri('a')) });
    assert.equal(await receivers(client), 'Pointer Value');
  });

  it('reach the threads of Check Workspace', async () => {
    const client = await open(uriOf => ({
      goMethodLens: {},
      folders: [{ uri: uriOf('b'), goMethodLens: fast }],
    }));
    for (const name of ['a', 'b']) {
      client.folder.write(`${name}/use.go`, 'package main\n\nfunc use() { job{}.run() }\n');
    }
    const { reports } = await client.execute({ command: 'goMethodLens.server.checkWorkspace' });
    assert.equal(reports, 1);
    assert.equal((await client.diagnostics('b/use.go'))[0].code, 'unaddressable-receiver');
  });

  it('are asked for each folder, and again for a folder that is added', async () => {
    const client = await open(() => ({ goMethodLens: {} }), ['a']);
    const answer = (scopeUri?: string) => (scopeUri === client.uri('b') ? fast : { hover: 'full' });
    await answering(client, answer);
    assert.equal(await receivers(client), 'Value Value');
    const event = { added: [{ name: 'b', uri: client.uri('b') }], removed: [] };
    await answering(client, answer, () => client.notify('workspace/didChangeWorkspaceFolders', { event }));
    assert.equal(await receivers(client), 'Value Pointer');
  });

  it('of initializationOptions stay while the client answers with nothing', async () => {
    const client = await open(() => ({ goMethodLens: fast }));
    for (const nothing of [null, {}, []]) {
      await answering(client, () => nothing);
      assert.equal(await receivers(client), 'Pointer Pointer');
    }
    for (const settings of [null, { goMethodLens: null }, { besideGopls: true }, { gopls: {} }]) {
      await answering(
        client,
        () => null,
        () => client.notify('workspace/didChangeConfiguration', { settings }),
      );
      assert.equal(await receivers(client), 'Pointer Pointer');
    }
    await answering(client, () => ({ buildTags: ['other'] }));
    assert.equal(await receivers(client), 'Value Value');
    await answering(client, () => null);
    assert.equal(await receivers(client), 'Pointer Pointer');
  });

  it('that differ between folders hide no caller from a plan', async () => {
    const folder = new Folder(`-- go.work --
go 1.22
use ./a
use ./b
-- a/go.mod --
module example.com/a
-- a/a.go --
package a

type Lamp struct{ lit bool }

func (l Lamp) On() { l.lit = true }
-- b/go.mod --
module example.com/b
-- b/b.go --
//go:build fast

package b

import "example.com/a"

func flick() { a.Lamp{}.On() }
`);
    const [a, b] = ['a', 'b'].map(name => ({ name, uri: URI.file(folder.path(name)).toString() }));
    const initializationOptions = { goMethodLens: {}, folders: [{ uri: b.uri, goMethodLens: fast }] };
    const client = await start(folder, { workspaceFolders: [a, b], initializationOptions });
    client.replies['window/showMessageRequest'] = ({ actions }) => actions[0];
    await client.open('a/a.go');
    await client.execute(await client.action('a/a.go', 'l.lit', /pointer/));
    const [{ edit }] = client.all('workspace/applyEdit');
    assert.deepEqual(edit.documentChanges.map(({ textDocument }) => textDocument.uri).sort(), [
      client.uri('a/a.go'),
      client.uri('b/b.go'),
    ]);
  });

  it('include the version files, which the client is asked to watch', async () => {
    const client = await start('');
    assert.match(
      JSON.stringify(await client.next('client/registerCapability')),
      /\.tool-versions.*mise\.toml/,
    );
  });

  it('that are wrong in one folder are named', async () => {
    const client = await open(uriOf => ({
      goMethodLens: {},
      folders: [null, { uri: 1 }, { uri: uriOf('b'), goMethodLens: { buildFlags: '-race' } }],
    }));
    assert.match(
      (await client.next('window/showMessage')).message,
      /`goMethodLens\.buildFlags` must be a list/,
    );
  });
});
