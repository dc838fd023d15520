// What the server adds where no gopls runs.
import assert from 'node:assert/strict';
import { capableClient, start, stopAll } from './client';

const source = `package main

import "sync"

type shape interface {
	// area is in square metres.
	area() int
}

type square struct {
	sync.Mutex
	side int
}

// area multiplies, as [side] *says*
// on <b>two</b> lines:
//
//	n := s.area()
//
// It is:
//   - quick
//   - exact,
//     always
//
//go:noinline
func (s *square) area() int { return s.side * s.side }

type tile struct{ square }

func main() {
	first := tile{square{side: 2}}
	first.area()
	first.Lock()
	var any shape = &first
	any.area()
	var err error
	err.Error()
}
`;

const dynamic = { dynamicRegistration: true };
const capabilities = {
  textDocument: { ...capableClient.textDocument, definition: dynamic, implementation: dynamic },
  workspace: { textDocumentContent: dynamic },
};

async function open(initializationOptions: object = { standsInForGopls: true }) {
  const client = await start(source, { capabilities, initializationOptions });
  await client.open('main.go');
  const linesOf = async (method: string, text: string) =>
    [(await client.request(`textDocument/${method}`, client.at('main.go', text))) ?? []]
      .flat()
      .map(({ range }) => source.split('\n')[range.start.line].trim());
  return { client, linesOf };
}

describe('standing in for gopls', () => {
  afterEach(stopAll);

  it('gives the signature first and the doc comment last, as text', async () => {
    const { client } = await open();
    const hover = await client.hover('main.go', 'area()\n\tfirst.Lock');
    assert.ok(hover.startsWith('```go\nfunc (s *square) area() int\n```\n\n'), hover);
    assert.match(hover, /Pointer receiver/);
    const documentation = [
      String.raw`area multiplies, as \[side\] \*says\* on \<b\>two\</b\> lines:`,
      '```go\nn := s.area()\n```',
      'It is:',
      '- quick\n- exact, always',
    ];
    assert.ok(hover.endsWith(documentation.join('\n\n')), hover);
    assert.match(
      await client.hover('main.go', 'area()\n\tvar err'),
      /func \(shape\) area\(\) int.*square metres/s,
    );
    assert.match(await client.hover('main.go', 'Error()'), /func \(error\) Error\(\) string/);
  });

  it('finds definitions', async () => {
    const { linesOf } = await open();
    assert.match((await linesOf('definition', 'area()\n\tfirst.Lock'))[0], /^func \(s \*square\) area/);
    assert.deepEqual(await linesOf('definition', 'area()\n\tvar err'), ['area() int']);
    assert.deepEqual(await linesOf('definition', 'side: 2'), ['side int']);
    assert.deepEqual(await linesOf('definition', 'side }'), ['side int']);
    assert.deepEqual(await linesOf('definition', 'tile{'), ['type tile struct{ square }']);
    assert.deepEqual(await linesOf('definition', 'first\n'), ['first := tile{square{side: 2}}']);
    assert.deepEqual(await linesOf('definition', 'error'), []);
  });

  it('opens the shipped standard library', async () => {
    const { client } = await open({ standsInForGopls: true, goMethodLens: { goroot: '/nowhere' } });
    const { uri, range } = await client.request('textDocument/definition', client.at('main.go', 'Lock'));
    const { text } = await client.request('workspace/textDocumentContent', { uri });
    assert.match(text.split('\n')[range.start.line], /^func \(\w* ?\*Mutex\) Lock\(\)/);
  });

  it('finds implementations, both ways', async () => {
    const { linesOf } = await open();
    assert.deepEqual(await linesOf('implementation', 'shape ='), [
      'type square struct {',
      'type tile struct{ square }',
    ]);
    for (const text of ['area()\n\tvar err', 'area() int\n}'])
      assert.deepEqual(await linesOf('implementation', text), [
        'func (s *square) area() int { return s.side * s.side }',
      ]);
    assert.deepEqual(await linesOf('implementation', 'area() int {'), ['area() int']);
  });

  it('is offered only while the client asks for it', async () => {
    const { client } = await open({});
    const tell = (standsInForGopls: boolean) =>
      client.notify('workspace/didChangeConfiguration', { settings: { standsInForGopls } });
    assert.doesNotMatch(await client.hover('main.go', 'area()\n\tfirst.Lock'), /multiplies|func \(s/);
    assert.deepEqual(client.all('client/registerCapability'), []);
    await tell(true);
    await client.next(
      'client/registerCapability',
      ({ registrations }) => registrations[0].method === 'textDocument/definition',
    );
    await tell(false);
    await client.next(
      'client/unregisterCapability',
      ({ unregisterations }) => unregisterations[0].method === 'textDocument/definition',
    );
  });
});
