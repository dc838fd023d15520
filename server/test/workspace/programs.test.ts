import assert from 'node:assert/strict';
import { plansIn } from '../refactorings/cases';
import { Folder } from '../support/processes';
import { machine, namesOf } from './machine';

const MAIN = 'func main() {}';

function lessons(files: Record<string, string>) {
  const made = machine(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`/s/${name}.go`, `package main\n${text}`]),
    ),
  );
  const programOf = (name: string) => {
    const { files, testFiles } = made.packageOf(`/s/${name}.go`);
    return namesOf([...files, ...testFiles])
      .join(' ')
      .replaceAll('.go', '');
  };
  return { ...made, programOf };
}

describe('a folder of lessons', () => {
  it('keeps a file without main apart from the program that it collides with', () => {
    const { programOf } = lessons({
      a: `type T int\n${MAIN}`,
      b: `type U int\n${MAIN}`,
      c: 'type T string\nvar U int',
      help: 'func help() {}',
    });
    assert.deepEqual(['a', 'b', 'c', 'help'].map(programOf), ['a help', 'b help', 'c help', 'a help']);
  });

  it('gives a program neither of two files that collide with each other', () => {
    const { programOf } = lessons({ a: 'const N = 1', b: 'const N = 2', main: MAIN });
    assert.deepEqual(['a', 'b', 'main'].map(programOf), ['a main', 'b main', 'main']);
  });

  it('is one program when only init, _ or a method is repeated', () => {
    const repeated = 'func init() {}\nvar _ = 1\nfunc (T) M() {}';
    assert.equal(lessons({ a: `type T int\n${repeated}\n${MAIN}`, b: repeated }).programOf('b'), 'a b');
  });

  it('puts a test with the program that it is named after', () => {
    const { programOf } = lessons({ a: MAIN, b: MAIN, b_test: '', other_test: '' });
    assert.deepEqual(['a', 'b', 'b_test'].map(programOf), ['a other_test', 'b b_test', 'b b_test']);
  });

  it('splits and joins as names are typed, and keeps its packages for a name that nothing else has', () => {
    const { programOf, workspace, packageOf } = lessons({ a: `type T int\n${MAIN}`, b: 'type U int' });
    const before = packageOf('/s/a.go');
    workspace.setOverlay('/s/b.go', 'package main\ntype V int');
    assert.equal(packageOf('/s/a.go'), before);
    workspace.setOverlay('/s/b.go', 'package main\ntype T int');
    assert.equal(programOf('a'), 'a');
    workspace.setOverlay('/s/b.go', 'package main\ntype T2 int');
    assert.equal(programOf('a'), 'a b');
  });

  const lesson = 'type dog struct{}\nfunc (d dog) speak() {}\n';

  it("changes the receivers of one lesson's type only", () => {
    const [{ before, after }] = plansIn(
      `package main\n// plan: dog pointer safe\n${lesson}${MAIN}\n-- two.go --\n${lesson}${MAIN}\n-- help.go --\nfunc help() {}`,
    );
    assert.match(after['main.go'], /d \*dog/);
    assert.equal(after['two.go'], before['two.go']);
  });

  it('gets no false error from the command line', () => {
    const folder = new Folder(
      `${lesson}${MAIN}\n-- two.go --\n${MAIN}\n-- three.go --\n${lesson.replace('d dog', 'd *dog')}`,
    );
    assert.deepEqual(folder.json('check'), []);
  });
});
