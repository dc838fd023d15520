// How each kind of plan reaches each kind of client. The plans are made by hand, and the server runs in this process.
import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { CancellationToken, createConnection } from 'vscode-languageserver/node';
import { nodePlatform } from '../../src/lsp/node/platform';
import { carryOut } from '../../src/lsp/plans';
import { Session } from '../../src/lsp/session';
import type { ConsequenceKind } from '../../src/refactorings/consequences';
import { insert, planOf, quickAction } from '../../src/refactorings/plan';
import { Folder } from '../support/processes';

const clients = { plain: {}, extended: { extended: true }, confirming: { confirmsPlans: true } };

/** Returns what the client gets, for a plan with these consequences. It declines every question. */
async function deliver(kinds: ConsequenceKind[], initializationOptions: object, applied = true) {
  const folder = new Folder('\uFEFFpackage main\n');
  const [up, down] = [new PassThrough(), new PassThrough()];
  const [server, client] = [createConnection(up, down), createMessageConnection(down, up)];
  const inbox: { method: string; params }[] = [];
  client.onNotification((method, params) => void inbox.push({ method, params }));
  client.onRequest((method, params) => {
    if (method !== 'flush') inbox.push({ method, params });
    return method === 'workspace/applyEdit' ? { applied } : null;
  });
  const params = { processId: null, rootUri: null, capabilities: {}, initializationOptions };
  const session = new Session(server, params, nodePlatform);
  server.listen();
  client.listen();
  session.documents.setFolders([folder.root]);
  const file = session.lens.workspace.file(folder.path('main.go')) ?? assert.fail();
  const consequences = kinds.map((kind, index) => ({
    kind,
    site: { file, span: { start: index + 1, end: index + 1 } },
    message: `\`m${index}\` has <${kind}>.`,
  }));
  const plan = planOf([insert(file, file.text.length, '// New.\n')], consequences);
  const action = quickAction('Change it', () => plan);
  await carryOut(session, action, { token: CancellationToken.None });
  await server.sendRequest('flush');
  server.dispose();
  client.dispose();
  return { methods: inbox.map(({ method }) => method), sent: inbox.map(({ params }) => params) };
}

describe('a plan', () => {
  for (const [name, options] of Object.entries(clients)) {
    it(`that only cures is applied at once, and says what it did, in the ${name} client`, async () => {
      const { methods, sent } = await deliver(['keptReceiver', 'cure', 'likelyCure'], options);
      assert.deepEqual(methods, ['workspace/applyEdit', 'window/showMessage']);
      assert.equal(sent[0].edit.changeAnnotations, undefined);
      assert.deepEqual(sent[1].message.split('\n'), [
        'Done. `m2` has <likelyCure>. (main.go:1:3)',
        '`m1` has <cure>. (main.go:1:2)',
        '`m0` has <keptReceiver>. (main.go:1:1)',
      ]);
    });
  }

  it('that is safe and has no notes is applied without a word', async () => {
    assert.deepEqual((await deliver([], clients.confirming)).methods, ['workspace/applyEdit']);
  });

  it('is not called done if the editor refuses it', async () => {
    const { sent } = await deliver(['cure'], clients.plain, false);
    assert.equal(sent.length, 2);
    assert.match(sent[1].message, /did not apply/);
  });

  it('that cures, but risks more, is put to the user', async () => {
    const { methods } = await deliver(['cure', 'stillCopy'], clients.confirming);
    assert.deepEqual(methods, ['goMethodLens/confirmPlan']);
  });

  it('is grouped by kind in a question, worst first, with counts and the first places', async () => {
    const { sent } = await deliver(['exportedApi', 'lostWrite', 'lostWrite', 'lostWrite'], clients.plain);
    assert.deepEqual(sent[0].message.split('\n'), [
      'Change it? This change causes no compile error, but the program may behave differently.',
      'A change would be lost (3 places):',
      '  main.go:1:2: `m1` has <lostWrite>.',
      '  main.go:1:3: `m2` has <lostWrite>.',
      '  And 1 more of this kind.',
      'Code outside this workspace may need a change (1 place):',
      '  main.go:1:1: `m0` has <exportedApi>.',
    ]);
  });

  it('names every kind in a question, though only the worst have room for places', async () => {
    const kinds = ['lostWrite', 'copiedLock', 'nilPointer', 'identity', 'callStack', 'exportedApi'] as const;
    const { sent } = await deliver([...kinds], clients.plain);
    assert.match(sent[0].message, /<callStack>\.\nCode outside .* \(1 place\)\.$/);
  });

  it('is reviewed with all its places, its code set apart, and its files before and after', async () => {
    const [review] = (await deliver(['size', ...Array(9).fill('identity')], clients.confirming)).sent;
    assert.deepEqual(
      review.groups.map(({ kind, weight, consequences }) => [kind, weight, consequences.length]),
      [
        ['identity', 'risky', 9],
        ['size', 'note', 1],
      ],
    );
    const [{ place, location, text }] = review.groups[0].consequences;
    assert.deepEqual([place, location.range.start], ['main.go:1:2', { line: 0, character: 1 }]);
    assert.deepEqual(text, [
      { kind: 'code', text: 'm1' },
      { kind: 'text', text: ' has <identity>.' },
    ]);
    assert.deepEqual(review.files, [
      { name: 'main.go', before: 'package main\n', after: 'package main\n// New.\n' },
    ]);
  });

  it('is marked if exported API is its only risk', async () => {
    const first = async (kinds: ConsequenceKind[], options: object) =>
      (await deliver(kinds, options)).sent[0];
    assert.equal((await first(['exportedApi', 'size'], clients.confirming)).onlyExportedApi, true);
    assert.equal((await first(['exportedApi', 'cure'], clients.confirming)).onlyExportedApi, false);
    assert.match((await first(['exportedApi'], clients.plain)).message, /Only code outside this workspace/);
  });
});
