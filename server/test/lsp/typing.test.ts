import assert from 'node:assert/strict';
import { start, stopAll } from './client';

const source = `package main

type job struct{ tries int }

func (j *job) retry() { j.tries++ }

func retryAll(jobs []job) {
	for _, j := range jobs {
		// here
		j.retry()
	}
}
`;

describe('reports while the user types', () => {
  afterEach(stopAll);

  async function open() {
    const client = await start(source);
    const lines = async () =>
      (await client.diagnostics('main.go')).map(({ code, range }) => `${code} ${range.start.line}`);
    await client.open('main.go');
    assert.deepEqual(await lines(), ['mutated-copy 9']);
    return { client, lines };
  }

  for (const typed of ['m := ', 'if m := f(', 'for {', 'm = "']) {
    it(`stay, and follow their line, at \`${typed}\``, async () => {
      const { client, lines } = await open();
      await client.replace('main.go', '// here', `\n\t\t${typed}`);
      assert.deepEqual(await lines(), ['mutated-copy 10']);
    });
  }

  it('go when their own code is edited, or the finished code is right', async () => {
    const edited = await open();
    await edited.client.replace('main.go', 'j.retry()', 'jobs[');
    assert.deepEqual(await edited.lines(), []);

    const { client, lines } = await open();
    await client.replace('main.go', '// here', 'defer func() {');
    assert.deepEqual(await lines(), ['mutated-copy 9']);
    await client.replace('main.go', 'func() {', 'func() { println(j.tries) }()');
    assert.deepEqual(await lines(), []);
  });
});
