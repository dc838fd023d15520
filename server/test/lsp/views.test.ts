import assert from 'node:assert/strict';
import { capableClient, start, stopAll } from './client';

const source = `package main

type ringer interface{ ring() }

type bell struct{ rings int }

func (b *bell) ring() { println(b.rings) }

func main() {}
`;

async function open(initialize?: object) {
  const client = await start(source, initialize);
  await client.open('main.go');
  return { client, uri: client.uri('main.go') };
}

describe('the panel’s requests', () => {
  afterEach(stopAll);

  it('answer with a view and the places of its links, and tell when it is stale', async () => {
    const { client, uri } = await open();
    const { view, locations } = await client.request('goMethodLens/typeView', { uri, name: 'bell' });
    assert.deepEqual(locations[view.groups[0].rows[0].name.link], {
      uri,
      range: { start: { line: 6, character: 15 }, end: { line: 6, character: 19 } },
    });
    await client.replace('main.go', '*bell', 'bell');
    await client.next('goMethodLens/viewsStale');
    const relations = await client.request('goMethodLens/relationsView', { uri, name: view.qualifiedName });
    assert.deepEqual(
      relations.view.groups.map(({ kind, rows }) => [kind, rows[0].name.text]),
      [['value', 'ringer']],
    );
  });

  it('say what methods do, and follow an edit to a body', async () => {
    const { client, uri } = await open();
    const ask = () => client.request('goMethodLens/effectsView', { uri, name: 'bell' });
    assert.equal((await ask()).view.rows[0].change, 'no');
    await client.replace('main.go', 'println(b.rings)', 'b.rings = 1');
    const { view, locations } = await ask();
    const [{ change, uses }] = view.rows;
    assert.deepEqual([change, view.fields[uses[0].field].name, uses[0].kind], ['yes', 'rings', 'writes']);
    assert.deepEqual(locations[uses[0].link].range.start, client.at('main.go', 'b.rings = 1').position);
    assert.equal(await client.request('goMethodLens/effectsView', { uri, name: 'main' }), null);
  });

  it('answer null for what is no type or no interface, and refuse a malformed query', async () => {
    const { client, uri } = await open();
    assert.equal(await client.request('goMethodLens/typeView', { uri, name: 'main' }), null);
    assert.equal(
      await client.request('goMethodLens/checkView', { uri, name: 'bell', against: 'bell' }),
      null,
    );
    await assert.rejects(client.request('goMethodLens/checkView', { uri, name: 'bell' }), /`against`/);
  });

  it('carry out the fix of a check', async () => {
    const { client, uri } = await open();
    const query = { uri, name: 'bell', against: 'ringer' };
    const { actions } = await client.request('goMethodLens/checkView', query);
    await client.execute({
      command: 'goMethodLens.server.applyOffer',
      arguments: [{ ...query, title: actions[0] }],
    });
    const { label, edit } = await client.next('workspace/applyEdit');
    assert.deepEqual([label, edit.documentChanges.length], ['Give ring a value receiver', 1]);
  });
});

describe('code lenses over LSP', () => {
  afterEach(stopAll);

  it('have no title until resolved, and open the text report in a plain client', async () => {
    const { client, uri } = await open();
    const lenses = await client.request('textDocument/codeLens', { textDocument: { uri } });
    assert.ok(lenses.every(({ command }) => command === undefined));
    const resolved = await Promise.all(lenses.map(lens => client.request('codeLens/resolve', lens)));
    assert.deepEqual(
      resolved.map(({ command }) => command.title),
      [
        'ringer has 1 method',
        '1 implementer, only as a pointer',
        '*bell has 1 method',
        '*bell implements ringer',
      ],
    );
    assert.match((await client.execute(resolved[2].command)).text, /Method sets of bell/);
  });

  it('leave once they have nothing to tell, and come back when they have', async () => {
    const capabilities = { ...capableClient, workspace: { codeLens: { refreshSupport: true } } };
    const { client, uri } = await open({ capabilities });
    const list = () => client.request('textDocument/codeLens', { textDocument: { uri } });
    await client.replace('main.go', 'ring() }', 'rang() }');
    for (const lens of await list()) await client.request('codeLens/resolve', lens);
    await client.next('workspace/codeLens/refresh');
    assert.deepEqual(
      (await list()).map(({ data }) => data.topic),
      ['methods', 'methods'],
    );

    await client.replace('main.go', 'rang() }', 'ring() }');
    while ((await list()).length < 4) await client.next('workspace/codeLens/refresh');
  });

  it('can be switched off', async () => {
    const capabilities = { ...capableClient, workspace: { codeLens: { refreshSupport: true } } };
    const { client, uri } = await open({ capabilities });
    const settings = { goMethodLens: { codeLenses: { methods: false, interfaces: false } } };
    await client.notify('workspace/didChangeConfiguration', { settings });
    await client.next('workspace/codeLens/refresh');
    assert.deepEqual(await client.request('textDocument/codeLens', { textDocument: { uri } }), []);
  });
});
