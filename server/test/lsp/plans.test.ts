import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Folder } from '../support/processes';
import { blocked, lostWrite, risky } from '../support/samples';
import { start, stopAll } from './client';

describe('a chosen action', () => {
  afterEach(stopAll);

  async function offerRisky(initialize?: object) {
    const client = await start(risky, initialize);
    await client.open('main.go');
    return { client, command: await client.action('main.go', 'v version', /to pointers/) };
  }

  it('is one versioned edit when safe, with positions that leave out a byte order mark', async () => {
    const folder = new Folder(lostWrite);
    const use = 'package main; func flick() { lamp{}.switchOn() }\n';
    folder.write('use.go', `\uFEFF${use}`);
    const client = await start(folder);
    await client.open('main.go');
    await client.execute(await client.action('main.go', 'l.lit', /pointer/));
    const { documentChanges } = (await client.next('workspace/applyEdit')).edit;
    const changeTo = (name: string) =>
      documentChanges.find(each => each.textDocument.uri === client.uri(name));
    assert.deepEqual(
      [changeTo('main.go').textDocument.version, changeTo('use.go').textDocument.version],
      [1, null],
    );
    const after = TextDocument.applyEdits(TextDocument.create('', 'go', 1, use), changeTo('use.go').edits);
    assert.equal(after, use.replace('lamp{}', '(&lamp{})'));
  });

  it('works for a client that knows only commands and plain changes', async () => {
    const client = await start(lostWrite, { capabilities: {} });
    await client.open('main.go');
    const [command] = await client.actions('main.go', 'l.lit');
    await client.execute(command);
    assert.equal(Object.keys((await client.next('workspace/applyEdit')).edit.changes).length, 2);
  });

  it('asks first when risky', async () => {
    const { client, command } = await offerRisky();
    await client.execute(command);
    assert.match((await client.next('window/showMessageRequest')).message, /main\.go:11:14: .*String/);
    assert.deepEqual(client.all('workspace/applyEdit'), []);
    client.replies['window/showMessageRequest'] = () => ({ title: 'Apply' });
    await client.execute(command);
    assert.equal(client.all('workspace/applyEdit').length, 1);
  });

  it('is previewed by an extended client when risky, under one annotation', async () => {
    const { client, command } = await offerRisky({ initializationOptions: { extended: true } });
    await client.execute(command);
    const [{ review }, closing] = client.all('goMethodLens/reviewPlan');
    assert.deepEqual([review.consequences[0].place, closing.review], ['main.go:11:14', null]);
    const { documentChanges, changeAnnotations } = (await client.next('workspace/applyEdit')).edit;
    assert.equal(changeAnnotations[documentChanges[0].edits[0].annotationId].needsConfirmation, true);
  });

  const confirming = { initializationOptions: { extended: true, confirmsPlans: true } };

  it('is one plain edit once a client that confirms plans says yes, and none before', async () => {
    const { client, command } = await offerRisky(confirming);
    client.replies['goMethodLens/confirmPlan'] = () => false;
    await client.execute(command);
    assert.deepEqual(client.all('workspace/applyEdit'), []);
    client.replies['goMethodLens/confirmPlan'] = () => true;
    await client.execute(command);
    const edits = client.all('workspace/applyEdit').map(({ edit }) => Object.keys(edit));
    assert.deepEqual([edits, client.all('goMethodLens/reviewPlan')], [[['documentChanges']], []]);
  });

  it('is applied with no review when it only cures, and says what now changes', async () => {
    const client = await start(lostWrite, confirming);
    await client.open('main.go');
    await client.execute(await client.action('main.go', 'l.lit', /pointer/));
    assert.deepEqual(
      [client.all('workspace/applyEdit').length, client.all('goMethodLens/confirmPlan')],
      [1, []],
    );
    assert.match(
      (await client.next('window/showMessage')).message,
      /^Done\. `switchOn` will now change .*`lit`/,
    );
  });

  it('is dropped when a file is written during its review, and no watcher tells', async () => {
    const { client, command } = await offerRisky(confirming);
    client.replies['goMethodLens/confirmPlan'] = () => {
      client.folder.write('late.go', 'package main\n');
      return true;
    };
    await client.execute(command);
    assert.deepEqual(client.all('workspace/applyEdit'), []);
    assert.match((await client.next('window/showMessage')).message, /the code changed meanwhile/);
  });

  it('outlives the opening of a file during its review', async () => {
    const client = await start(
      `${risky}-- zero.go --\npackage main\nvar zero = version{}.String()\n`,
      confirming,
    );
    await client.open('main.go');
    client.replies['goMethodLens/confirmPlan'] = () => client.open('zero.go').then(() => true);
    await client.execute(await client.action('main.go', 'v version', /to pointers/));
    assert.equal(client.all('workspace/applyEdit')[0].edit.documentChanges.length, 2);
  });

  for (const [text, edits] of [
    ['package far\n', 1],
    ['package far // Unsaved.\n', 0],
  ] as const) {
    it(`${edits ? 'outlives' : 'is dropped at'} the opening of an unread file as ${text.trim()}`, async () => {
      const client = await start(`${risky}-- testdata/far.go --\npackage far\n`, confirming);
      await client.open('main.go');
      client.replies['goMethodLens/confirmPlan'] = () =>
        client.open('testdata/far.go', text).then(() => true);
      await client.execute(await client.action('main.go', 'v version', /to pointers/));
      assert.equal(client.all('workspace/applyEdit').length, edits);
    });
  }

  it('gives the reason and the place when blocked', async () => {
    const client = await start(blocked);
    client.replies['window/showMessageRequest'] = ({ actions }) => actions[0];
    await client.open('main.go');
    await client.execute(await client.action('main.go', 'c cell', /to pointers/));
    assert.match(
      (await client.next('window/showMessageRequest')).message,
      /nothing was edited.*table\.go:5:/s,
    );
    assert.equal((await client.next('window/showDocument')).uri, client.uri('table.go'));
    assert.deepEqual(client.all('workspace/applyEdit'), []);
  });

  it('is dropped when the buffer changes before it is chosen, or while the user is asked', async () => {
    const { client, command } = await offerRisky();
    client.replies['window/showMessageRequest'] = async () => {
      await client.replace('main.go', '"v"', '"version "');
      await client.hover('main.go', 'String');
      return { title: 'Apply' };
    };
    await client.execute(command);
    await client.execute(command);
    const overtaken = client
      .all('window/showMessage')
      .filter(({ message }) => /changed meanwhile/.test(message));
    assert.deepEqual([overtaken.length, client.all('window/showMessageRequest').length], [2, 1]);
    assert.deepEqual(client.all('workspace/applyEdit'), []);
  });

  it('is planned on the files as they are, though no watcher told of a change', async () => {
    const client = await start(lostWrite);
    await client.open('main.go');
    const command = await client.action('main.go', 'l.lit', /pointer/);
    client.folder.write('use.go', `// Moved down.\n${client.folder.read('use.go')}`);
    client.folder.write('late.go', 'package main; func late() { lamp{}.switchOn() }');
    await client.execute(command);
    const { documentChanges } = (await client.next('workspace/applyEdit')).edit;
    assert.deepEqual(
      Object.fromEntries(
        documentChanges.map(each => [each.textDocument.uri, each.edits[0].range.start.line]),
      ),
      { [client.uri('main.go')]: 4, [client.uri('use.go')]: 3, [client.uri('late.go')]: 0 },
    );
  });

  for (const name of ['old/new.go', 'old/deep/use.go', 'old/old.go']) {
    it(`is dropped when ${name} is written while the user is asked, and no watcher tells`, async () => {
      const client = await start(
        `${risky}\nfunc Latest() version { return version{} }\n-- old/old.go --\npackage old`,
      );
      await client.open('main.go');
      client.replies['window/showMessageRequest'] = () => {
        client.folder.write(name, 'package main\n');
        return { title: 'Apply' };
      };
      await client.execute(await client.action('main.go', 'v version', /to pointers/));
      assert.deepEqual(client.all('workspace/applyEdit'), []);
      assert.match((await client.next('window/showMessage')).message, /the code changed meanwhile/);
    });
  }
});
