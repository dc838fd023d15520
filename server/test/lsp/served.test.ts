// The server in a workspace that it can read only through the client.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { stopAll } from './client';
import { startServing } from './served-files';

const shop = `
-- go.mod --
module example.com/shop

go 1.24

require example.org/far v1.0.0
-- main.go --
package main

import (
	"example.com/shop/cart"
	"example.org/far"
)

type adder interface{ Add(n int) }

func main() {
	var c cart.Cart
	c.Add(1)
	far.New().Run()
}

func fill(a adder) { a.Add(2) }
-- cart/cart.go --
package cart

import "example.com/shop/tally"

type Cart struct{ sum tally.Sum }

func (c *Cart) Add(n int) { tally.Grow(&c.sum, n) }
-- cart/empty.go --
package cart

func (c Cart) IsEmpty() bool { return c.sum == 0 }
-- cart/cart_test.go --
package cart
-- tally/tally.go --
package tally

type Sum int

func Grow(s *Sum, n int) { *s += Sum(n) }
-- report/report.go --
package report

import "example.com/shop/cart"

var empty = cart.Cart{}.IsEmpty()

type page struct{ n int }

func (p page) turn() { p.n++ }
`;

const everyGoFile = [
  'cart/cart.go',
  'cart/cart_test.go',
  'cart/empty.go',
  'main.go',
  'report/report.go',
  'tally/tally.go',
];
const checkWorkspace = { command: 'goMethodLens.server.checkWorkspace' };

/** Waits out the rest after a failed read. */
const rest = () => sleep(2100);

describe('a workspace that the client serves', () => {
  afterEach(stopAll);

  it('is read only as far as a question needs, several files at once, and each only once', async () => {
    const client = await startServing(`${shop}-- cart/more.go --\npackage cart\n`);
    await client.open('main.go');
    const hover = await client.hover('main.go', 'Add(1)');
    assert.match(hover, /\(&c\)\.Add\(1\)/);
    assert.match(hover, /changes `c`/);
    const [, link] = /\[Go to declaration\]\(command:goMethodLens.showLocation\?(.*?)\)/.exec(hover);
    const [{ uri, range }] = JSON.parse(decodeURIComponent(link));
    assert.deepEqual([uri, range.start.line], [client.uri('cart/cart.go'), 6]);
    await client.diagnostics('main.go');
    assert.deepEqual(
      client.goFilesRead.filter(name => name !== 'main.go'),
      ['cart/cart.go', 'cart/empty.go', 'cart/more.go', 'tally/tally.go'],
    );
    assert.deepEqual(client.reads, [...new Set(client.reads)]);
    assert.deepEqual(
      client.reads.filter(name => name.includes(':')),
      [],
    );
    assert.ok(client.mostAtOnce > 1);
  });

  it('asks for the modules of a go.work and the open package without waiting for each other', async () => {
    const modules = ['app', 'lib', 'tool'];
    const client = await startServing(
      `-- go.work --\ngo 1.22\nuse (\n${modules.map(name => `./${name}\n`).join('')})\n` +
        modules.map(name => `-- ${name}/go.mod --\nmodule example.com/${name}\n`).join('') +
        '-- app/main.go --\npackage main\n\nfunc main() { pen{}.write() }\n' +
        '-- app/pen.go --\npackage main\n\ntype pen struct{}\n\nfunc (pen) write() {}\n',
    );
    await client.open('app/main.go');
    assert.match(await client.hover('app/main.go', 'write()'), /value receiver/i);
    const wanted = ['app/pen.go', 'lib/', 'tool/', 'lib/go.mod', 'tool/go.mod'];
    assert.deepEqual(
      client.reads.filter(name => wanted.includes(name)),
      wanted,
    );
  });

  it('is searched only once the user asks, and lenses and hovers then say more', async () => {
    const client = await startServing(shop);
    await client.open('main.go');
    const topics = async () =>
      (await client.request('textDocument/codeLens', { textDocument: { uri: client.uri('main.go') } })).map(
        ({ data }) => data.topic,
      );
    assert.deepEqual(await topics(), ['methods']);
    for (let round = 0; round < 2; round++) {
      assert.doesNotMatch(await client.hover('main.go', 'Add(2)'), /such as/);
      await sleep(50);
    }
    assert.ok(!client.goFilesRead.includes('report/report.go'));

    const { view } = await client.request('goMethodLens/relationsView', {
      uri: client.uri('main.go'),
      name: 'adder',
    });
    assert.deepEqual(
      view.groups.flatMap(({ rows }) => rows.map(row => row.qualifiedName)),
      ['example.com/shop/cart.Cart'],
    );
    assert.deepEqual(client.goFilesRead, everyGoFile);
    assert.deepEqual(await topics(), ['methods', 'relations']);
    while (!/such as/.test(await client.hover('main.go', 'Add(2)'))) await sleep(10);
  });

  it('says that a dependency is not available, and advises no command', async () => {
    const client = await startServing(shop);
    await client.open('main.go');
    const hover = await client.hover('main.go', 'Run()');
    assert.match(hover, /is not available here/);
    assert.doesNotMatch(hover, /go (mod|get)/);
  });

  it('resolves go.work, vendor and the shipped standard library', async () => {
    const client = await startServing(`
-- go.work --
go 1.24
use (
	./app
	./lib
)
-- vendor/modules.txt --
## workspace
# example.org/far v1.0.0
## explicit; go 1.24
example.org/far
-- vendor/example.org/far/far.go --
package far
type Job struct{}
func (*Job) Run() {}
-- lib/go.mod --
module example.com/lib
-- lib/lib.go --
package lib
import ("example.org/far"; "sync")
type Task struct{ far.Job; sync.Mutex }
-- app/go.mod --
module example.com/app
-- app/main.go --
package main
import "example.com/lib"
func main() { var t lib.Task; t.Run(); t.Lock() }
`);
    await client.open('app/main.go');
    assert.match(await client.hover('app/main.go', 'Run'), /\(&t\.Job\)\.Run/);
    assert.match(await client.hover('app/main.go', 'Lock'), /\(&t\.Mutex\)\.Lock/);
  });

  it('plans a change across packages, but reads no more for a local fix', async () => {
    const client = await startServing(shop);
    await client.open(
      'cart/empty.go',
      `${client.folder.read('cart/empty.go')}func (self Cart) Len() int { return 0 }\n`,
    );
    await client.execute(await client.action('cart/empty.go', 'self', /^Ignore/));
    await client.next('workspace/applyEdit');
    assert.ok(!client.goFilesRead.includes('report/report.go'));
    await client.execute(await client.action('cart/empty.go', 'c Cart', /pointer/));
    const { edit } = await client.next('workspace/applyEdit');
    assert.deepEqual(
      edit.documentChanges.map(({ textDocument }) => textDocument.uri).sort(),
      ['cart/empty.go', 'report/report.go'].map(name => client.uri(name)),
    );
  });

  it('applies no plan to a file that changed unreported', async () => {
    const client = await startServing(shop);
    await client.open('cart/empty.go');
    await client.execute(checkWorkspace);
    client.folder.write('report/report.go', `// New.\n${client.folder.read('report/report.go')}`);
    await client.execute(await client.action('cart/empty.go', 'c Cart', /pointer/));
    await client.next('window/showMessage', ({ message }) => /changed meanwhile/.test(message));
    assert.deepEqual(client.all('workspace/applyEdit'), []);
  });

  it('is checked whole', async () => {
    const client = await startServing(shop);
    assert.equal((await client.execute(checkWorkspace)).files, everyGoFile.length);
    assert.deepEqual(
      (await client.diagnostics('report/report.go')).map(({ code }) => code),
      ['lost-write'],
    );
  });

  it('follows files that change, come and go', async () => {
    const client = await startServing(shop);
    const report = (name: string, type: number) =>
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(name), type }] });
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'Add(1)'), /Pointer receiver/);
    client.folder.write('cart/cart.go', 'package cart\ntype Cart struct{ sum int }\n');
    await report('cart/cart.go', 2);
    assert.doesNotMatch((await client.hover('main.go', 'Add(1)')) ?? '', /receiver/);
    client.folder.write('cart/add.go', 'package cart\nfunc (Cart) Add(int) {}\n');
    await report('cart/add.go', 1);
    assert.match(await client.hover('main.go', 'Add(1)'), /Value receiver/);
    rmSync(client.folder.path('cart'), { recursive: true });
    await report('cart', 3);
    assert.match(await client.hover('main.go', 'Add(1)'), /has no package/);
  });

  describe('where a read fails', () => {
    for (const name of ['go.mod', 'cart/', 'cart/empty.go']) {
      it(`says so of ${name}, and reports nothing false`, async () => {
        const client = await startServing(shop);
        client.failing.add(name);
        await client.open('main.go');
        assert.match(
          await client.hover('main.go', 'Add(1)'),
          /^Go Method Lens cannot tell.*could not be read \(offline\)/,
        );
        await client.next('goMethodLens/status', ({ problems }) => /could not be read/.test(problems[0]));
        await sleep(250);
        assert.deepEqual(client.all('textDocument/publishDiagnostics'), []);
      });
    }

    it('gives the part of a hover that it knows, and tries again', async () => {
      const client = await startServing(shop);
      client.failing.add('tally/tally.go');
      await client.open('main.go');
      const hover = await client.hover('main.go', 'Add(1)');
      assert.match(hover, /Pointer receiver.*tally\.go could not be read/s);
      assert.doesNotMatch(hover, /changes|nothing/);
      client.failing.clear();
      await rest();
      assert.match(await client.hover('main.go', 'Add(1)'), /changes `c`/);
      assert.deepEqual(await client.diagnostics('main.go'), []);
    });

    for (const name of ['report/', 'report/report.go']) {
      it(`makes no plan and no list of implementers without ${name}`, async () => {
        const client = await startServing(shop);
        client.failing.add(name);
        await client.open('cart/empty.go');
        await client.execute(await client.action('cart/empty.go', 'c Cart', /pointer/));
        assert.match(
          (await client.next('window/showMessage')).message,
          /could not be read.*nothing was done/,
        );
        assert.deepEqual(client.all('workspace/applyEdit'), []);
        await assert.rejects(
          client.request('goMethodLens/relationsView', { uri: client.uri('main.go'), name: 'adder' }),
          /could not be read/,
        );
      });
    }

    it('checks the other files', async () => {
      const client = await startServing(shop);
      client.failing.add('report/report.go');
      const { files, unchecked } = await client.execute(checkWorkspace);
      assert.ok(files > 0 && unchecked > 0 && files + unchecked === everyGoFile.length);
      assert.match((await client.next('window/showMessage')).message, /could not check/);
    });
  });
});
