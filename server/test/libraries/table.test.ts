// Each archive in test-fixtures/libraries uses one library. A folder named as an import path holds a stand-in for it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { finish } from '../../src/base/task';
import { reflectiveUsesAt } from '../../src/flow/reflective-calls';
import { libraries, libraryId } from '../../src/libraries/table';
import { changeReceivers } from '../../src/refactorings/receivers/actions';
import { skipsAt } from '../../src/rules/evidence/skipped-methods';
import type { Named } from '../../src/types/type';
import { findingsIn, wantedOn } from '../rules/cases';
import { openFixture, root, unpack } from '../support/fixture';

const rules = ['pointer-method-skipped', 'promoted-marshaler'];
const folder = join(__dirname, '../../../test-fixtures/libraries');
const fixtures = readdirSync(folder).map(name => ({
  name,
  archive: withStandIns(readFileSync(join(folder, name), 'utf8')),
}));

describe('the table of libraries', () => {
  for (const { name, archive } of fixtures) {
    it(`reports the marked lines of ${name}`, () => {
      const { files, findings } = findingsIn(archive, rules);
      const wanted = Object.entries(files).flatMap(([file, text]) =>
        text.split('\n').flatMap((line, index) => wantedOn(line).map(id => `${file}:${index + 1} ${id}`)),
      );
      const reported = findings.map(
        ({ file, diagnostic }) =>
          `${posix.relative(root, file.path)}:${file.lines.lineAt(diagnostic.span.start) + 1} ${diagnostic.rule}`,
      );
      assert.deepEqual(reported.sort(), wanted.sort());
    });
  }

  it('has a fixture for every row that looks for methods on a value', () => {
    const used = fixtures.flatMap(({ archive }) => {
      const scope = openFixture(archive).scope();
      return scope.file.declarations
        .map(declaration => scope.checker(declaration))
        .flatMap(checker => checker.nodes('call').flatMap(call => reflectiveUsesAt(checker, call)))
        .map(({ library }) => library);
    });
    const looking = libraries.filter(
      ({ use, methods, handlers }) => use !== 'decodes' && (methods.length > 0 || handlers),
    );
    assert.deepEqual(looking.filter(library => !used.includes(library)).map(libraryId), []);
  });

  it('gives each row an id of its own', () => {
    const ids = libraries.map(libraryId);
    assert.deepEqual([...new Set(ids)], ids);
  });

  it('lets a plan see that a call fills one argument, though it only reads another', () => {
    const verdictWith = (call: string): string => {
      const archive = `import "github.com/jmoiron/sqlx"
        type row struct{ N int }
        var current row
        func (r row) reload() int { ${call}; return r.N }
        func main() { current.reload() }
        -- go.mod --
        module example.com/m
        go 1.27
        require github.com/jmoiron/sqlx v1.0.0
        -- cache/github.com/jmoiron/sqlx@v1.0.0/stand-in.go --
        package sqlx
        var fill func(any)
        func Get(q, dest any, query string, args ...any) { fill(dest) }
        func MustExec(e any, query string, args ...any) {}\n`;
      const { program, type } = openFixture(archive.replace(/^ +/gm, ''), {
        env: { GOMODCACHE: `${root}/cache` },
      });
      return finish(changeReceivers(program, { type: type('row') as Named, to: 'pointer' }).plan()).verdict;
    };
    assert.equal(verdictWith('sqlx.Get(nil, &current, "q", 1)'), 'risky');
    assert.equal(verdictWith('sqlx.MustExec(nil, "q", 1)'), 'safe');
  });

  it('does not expect AppendText of encoding/json before Go 1.27', () => {
    const reportsUnder = (version: string): number => {
      const { scope } = openFixture(
        `import "encoding/json"
        type stamp int
        func (*stamp) AppendText(b []byte) ([]byte, error) { return b, nil }
        func use() { json.Marshal(stamp(0)) }
        -- go/VERSION --
        ${version}
        -- go/src/encoding/json/json.go --
        package json
        func Marshal(any) {}`.replace(/^ +/gm, ''),
        { env: { GOROOT: `${root}/go` } },
      );
      const checker = scope().checker(scope().file.declarations.at(-1));
      return checker.nodes('call').flatMap(call => skipsAt(checker, call)).length;
    };
    assert.deepEqual(['go1.26.0', 'go1.27.0'].map(reportsUnder), [0, 1]);
  });
});

/** Makes each stand-in a module, which replaces the real one. */
function withStandIns(archive: string): string {
  const paths = Object.keys(unpack(archive))
    .filter(name => name.includes('/'))
    .map(name => posix.dirname(name));
  const requirements = paths.map(
    path => `require ${path} ${/v\d+$/.exec(path)?.[0] ?? 'v1'}.0.0\nreplace ${path} => ./${path}\n`,
  );
  return [
    archive,
    ...paths.map(path => `-- ${path}/go.mod --\nmodule ${path}\n\ngo 1.27\n`),
    `-- go.mod --\nmodule example.com/m\n\ngo 1.27\n${requirements.join('')}`,
  ].join('');
}
