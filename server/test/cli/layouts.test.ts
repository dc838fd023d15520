import assert from 'node:assert/strict';
import { existsSync, symlinkSync } from 'node:fs';
import { Folder } from '../support/processes';
import { lostWrite } from '../support/samples';

/** Runs the script in the command line's process before it starts. */
function preload(folder: Folder, script: string): Folder {
  const scripts = new Folder(`-- preload.cjs --\nconst fs = require('node:fs');\n${script}`);
  folder.env.NODE_OPTIONS = `--require ${JSON.stringify(scripts.path('preload.cjs'))}`;
  return folder;
}

const stock = `package stock
type Item struct{ N int }
func (i Item) Price() int { return i.N }
func Make() (made Item) { return }
`;
const caller = (path = 'stock') =>
  `package buying\nimport "example.com/m/internal/${path}"\nvar Total = stock.Make().Price()\n`;
const toPointer = ['receivers', 'pointer', './internal/stock', '--type', 'Item'];

describe('the command line on a real disk', () => {
  it('checks folders that a listing calls links, as under OneDrive', () => {
    const folder = preload(
      new Folder(`-- synced/main.go --\n${lostWrite}`),
      `const { readdirSync } = fs;
      const asLink = entry => Object.assign(entry, { isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true });
      fs.readdirSync = (path, options) => readdirSync(path, options).map(asLink);`,
    );
    assert.deepEqual(
      folder.json('check').map(({ rule }) => rule),
      ['lost-write'],
    );
  });

  for (const command of [
    ['receivers', 'pointer', '.', '--type', 'lamp', '--write', '--force'],
    ['check', '--fix'],
  ]) {
    it(`${command[0]} writes nothing when a caller appears while it plans`, () => {
      const folder = preload(
        new Folder(lostWrite),
        `const { readFileSync } = fs;
        fs.readFileSync = (path, ...rest) => {
          if (String(path).endsWith('use.go')) fs.writeFileSync('late.go', 'package main; func late() { lamp{}.switchOn() }');
          return readFileSync(path, ...rest);
        };`,
      );
      const before = folder.read('main.go');
      const { status, stderr } = folder.run(...command);
      assert.deepEqual(
        [status, existsSync(folder.path('late.go')), folder.read('main.go')],
        [2, true, before],
      );
      assert.match(stderr, /the code changed meanwhile/);
    });
  }

  describe('with links', () => {
    before(function () {
      if (process.platform === 'win32') this.skip(); // Making links needs a privilege there.
    });

    const importing = (...paths: string[]) =>
      `package main\n${paths.map(path => `import _ "example.com/m/${path}"\n`).join('')}-- internal/stock/s.go --\n${stock}`;
    const editedBy = (folder: Folder) => folder.json(...toPointer)[0].diff.match(/(?<=^\+\+\+ b\/).*/gm);

    it('edits a caller that is imported through a link', () => {
      const folder = new Folder(`${importing('linked')}-- _far/b.go --\n${caller()}`);
      symlinkSync('_far', folder.path('linked'));
      assert.deepEqual(editedBy(folder), ['internal/stock/s.go', 'linked/b.go']);
    });

    it('edits a caller once that is also reached through a link', () => {
      const folder = new Folder(`${importing('linked')}-- real/b.go --\n${caller()}`);
      symlinkSync('real', folder.path('linked'));
      assert.deepEqual(editedBy(folder), ['internal/stock/s.go', 'real/b.go']);
    });

    it("blocks a plan when the type's own folder is also imported through a link", () => {
      const folder = new Folder(`${importing()}-- buying/b.go --\n${caller('alias')}`);
      symlinkSync('stock', folder.path('internal/alias'));
      const [{ verdict, consequences }] = folder.json(...toPointer);
      assert.deepEqual([verdict, consequences[0].file, consequences[0].line], ['blocked', 'buying/b.go', 2]);
    });

    it('takes $PWD for the working folder if it leads there, and not otherwise', () => {
      const folder = new Folder('package lib\ntype T int\nfunc (T) M() {}');
      const module = new Folder('-- go.mod --\nmodule x.org/outer');
      symlinkSync(folder.root, module.path('linked'));
      const workingFolderWith = (PWD: string) => {
        folder.env.PWD = PWD;
        return /packages: (.*)\/absent does not exist/.exec(folder.run('check', './absent').stderr)?.[1];
      };
      assert.deepEqual([module.path('linked'), module.root, 'linked', '/absent'].map(workingFolderWith), [
        module.path('linked'),
        folder.root,
        folder.root,
        folder.root,
      ]);
    });
  });
});
