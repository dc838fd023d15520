import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Folder } from '../support/processes';
import { promoted } from '../support/samples';
import { Client } from './client';

const [serverNotInitialized, invalidRequest, methodNotFound] = [-32002, -32600, -32601];

describe('the life cycle of the server', () => {
  let client: Client;
  beforeEach(() => (client = new Client(new Folder(promoted))));
  afterEach(() => client.stop());
  const initialize = () => client.request('initialize', { processId: null, capabilities: {} });
  const exitStatus = async () => {
    const exited = once(client.process, 'exit');
    await client.notify('exit', {});
    return (await exited)[0];
  };

  it('refuses requests and drops notifications before initialize', async () => {
    await client.open('main.go', promoted.replace('*shape', 'shape '));
    await assert.rejects(client.hover('main.go', 'grow'), { code: serverNotInitialized });
    await assert.rejects(client.request('shutdown'), { code: serverNotInitialized });
    await initialize();
    assert.match(await client.hover('main.go', 'grow'), /Pointer receiver/);
    await assert.rejects(client.request('no/such', {}), { code: methodNotFound });
  });

  it('refuses a second initialize, and goes on', async () => {
    await initialize();
    await assert.rejects(initialize(), { code: invalidRequest });
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'grow'), /Pointer receiver/);
  });

  it('answers a client that does not wait for the answer to initialize', async () => {
    const [, , hover] = await Promise.all([
      initialize(),
      client.open('main.go'),
      client.hover('main.go', 'grow'),
    ]);
    assert.match(hover, /Pointer receiver/);
  });

  it('refuses requests after shutdown, and then exits with 0', async () => {
    await initialize();
    await client.open('main.go');
    assert.equal(await client.request('shutdown'), null);
    await assert.rejects(client.hover('main.go', 'grow'), { code: invalidRequest });
    await assert.rejects(client.request('shutdown'), { code: invalidRequest });
    assert.equal(await exitStatus(), 0);
  });

  it('exits with 1 when there was no shutdown', async () => {
    assert.equal(await exitStatus(), 1);
  });

  it('ends when its input does', async () => {
    await initialize();
    client.process.stdin.end();
    assert.deepEqual(await once(client.process, 'exit'), [1, null]);
  });
});
