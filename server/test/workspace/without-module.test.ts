import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { Folder } from '../support/processes';
import { machine } from './machine';

describe('a project without go.mod', () => {
  const library = (path: string) => `go_library(\n  name = "x",\n  importpath = "${path}",\n)`;

  it("resolves the import paths that Bazel's files state, and no others", () => {
    const { imported, whyMissing } = machine({
      '/r/MODULE.bazel': '',
      '/r/go/BUILD.bazel': '# gazelle:prefix x.org/shop',
      '/r/go/app/main.go': 'package main',
      '/r/go/stock/s.go': 'package stock',
      '/r/go/renamed/r.go': 'package renamed',
      '/r/go/renamed/BUILD': library('y.org/other'),
      '/r/go/computed/c.go': 'package computed',
      '/r/go/computed/BUILD': 'go_library(importpath = "x.org/shop/computed" + SUFFIX)',
      '/r/go/vendor/z.org/v/v.go': 'package v',
      '/r/tax/t.go': 'package tax',
      '/r/tax/BUILD.bazel': `# importpath = "old"\n${library('y.org/tax')}`,
    });
    const main = '/r/go/app/main.go';
    assert.equal(imported(main, 'x.org/shop/stock').importPath, 'x.org/shop/stock');
    assert.equal(imported(main, 'y.org/tax').folder, '/r/tax');
    for (const path of ['x.org/shop/renamed', 'x.org/shop/computed', 'else.org/stock'])
      assert.match(whyMissing(main, path), /no go\.mod/);
  });

  it('says how to make its imports resolve', () => {
    const main = '/work/shop/cmd/main.go';
    const { whyMissing } = machine({ [main]: 'package main', '/work/shop/stock/s.go': 'package stock' });
    assert.match(whyMissing(main, 'x.org/shop/stock'), /run `go mod init x\.org\/shop` in \/work\/shop$/);
    assert.match(whyMissing(main, 'shop/stock'), /run `go mod init shop` in \/work\/shop$/);
    assert.match(whyMissing(main, 'y.org/lib'), /`go mod init NAME`.*`go mod tidy`/);
    assert.match(whyMissing(main, 'fnt'), /not in the standard library$/);
  });

  it('names the top folder, though a deeper one or the owner has a name from the import too', () => {
    const main = '/shop/internal/app/main.go';
    const { whyMissing } = machine({ [main]: 'package main', '/shop/internal/stock/s.go': 'package stock' });
    assert.match(whyMissing(main, 'x.org/shop/shop/internal/stock'), /init x\.org\/shop\/shop` in \/shop$/);
  });

  function planWith(archive: string) {
    const folder = new Folder(`-- internal/stock/s.go --
package stock

type Item struct{ N int }

func (i Item) Price() int { return i.N }
func Make() (made Item) { return }
${archive}`);
    rmSync(folder.path('go.mod'));
    const [plan] = folder.json('receivers', 'pointer', './internal/stock', '--type', 'Item');
    const places = plan.consequences.map(({ file, line }) => `${file.replaceAll('\\', '/')}:${line}`);
    return { ...plan, summary: [plan.verdict, ...places].join(' ') };
  }

  const caller = (spec: string, name = 'stock', file = 'app/main.go', clause = 'main') =>
    `-- ${file} --\npackage ${clause}\nimport ${spec}\nfunc f() { ${name}.Make().Price() }\n`;

  it('edits the callers that Bazel leads to', () => {
    const { summary, diff } = planWith(
      `-- WORKSPACE --\n-- BUILD --\n# gazelle:prefix x.org/shop\n${caller('"x.org/shop/internal/stock"')}` +
        caller('"y.org/stock"', 'stock', 'other/main.go'),
    );
    assert.equal(summary, 'safe');
    assert.deepEqual(diff.match(/^\+\+\+ .*/gm), ['+++ b/app/main.go', '+++ b/internal/stock/s.go']);
  });

  const doubtful = {
    "ends in the package's name": [caller('"x.org/shop/internal/stock"'), 'app/main.go:2'],
    "is used by the package's name": [caller('"x.org/anything"'), 'app/main.go:2'],
    'is renamed': [caller('goods "x.org/anything"', 'goods'), 'app/main.go:2'],
    'is in an external test': [
      caller('"x.org/stock"', 'stock', 'internal/stock/x_test.go', 'stock_test'),
      'internal/stock/x_test.go:2',
    ],
    'may mean a package that hands the type on': [
      `-- internal/mid/m.go --\npackage mid\nimport "../stock"\nvar All map[int]stock.Item\n` +
        `-- app/main.go --\npackage main\nimport "x.org/mid"\nvar n = mid.All[0].Price()`,
      'app/main.go:2',
    ],
  };
  for (const [kind, [archive, place]] of Object.entries(doubtful)) {
    it(`blocks a plan at an unresolved import that ${kind}`, () => {
      assert.equal(planWith(archive).summary, `blocked ${place}`);
    });
  }

  it('lets a plan pass beside an unresolved import of something else', () => {
    const archive = `-- app/main.go --\npackage main\nimport ("../internal/stock"; "y.org/log")\nfunc f() { log.Print(stock.Make().N) }`;
    assert.deepEqual(planWith(archive).summary.split(' ').slice(0, 1), ['safe']);
  });
});
