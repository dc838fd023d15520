import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { suppressionsIn } from '../../src/features/config/suppression';
import { applyEdits } from '../../src/refactorings/plan';
import { rules } from '../../src/rules';
import { SourceFile } from '../../src/syntax/source-file';
import { findingsIn } from './cases';

/** The text names its lines of interest `quiet` and `loud`, and receiver-name must be silenced on just the former. */
function check(text: string, id = 'receiver-name') {
  const rule = rules.find(each => each.id === id);
  for (const ending of ['\n', '\r\n']) {
    const file = new SourceFile(
      '/m/a.go',
      (/^package /m.test(text) ? text : `package a\n\n${text}`).replaceAll('\n', ending),
    );
    const isSuppressed = suppressionsIn(file);
    const marks = [...file.text.matchAll(/quiet|loud/g)];
    assert.deepEqual(
      marks.map(({ index }) => (isSuppressed(rule, index) ? 'quiet' : 'loud')),
      marks.map(([word]) => word),
      text,
    );
  }
}

const inBody = (statements: string) => `func f() {\n${statements.replace(/^/gm, '\t')}\n}\n`;

describe('suppression comments', () => {
  it('ours cover their line, or the next line of code', () => {
    check(inBody('loud()\nquiet() //methodlens:ignore receiver-name why\nloud()'));
    check(inBody('//methodlens:ignore lost-write, receiver-name why\n// More.\nif quiet() {\n\tloud()\n}'));
    check(
      inBody(
        'loud() //methodlens:ignore lost-write not receiver-name\nloud() //methodlens:ignore receiver-names',
      ),
    );
    check(inBody('loud("//methodlens:ignore receiver-name")\nloud()'));
  });

  it('ours cover the declaration that they document', () => {
    check('//methodlens:ignore receiver-name\n// Text.\nfunc quiet() {\n\tquiet()\n}\n\nfunc loud() {}\n');
    check('//methodlens:ignore receiver-name\nvar (\n\tquiet = 1\n\tquiet2 = 2\n)\nvar loud = 3\n');
    check('type (\n\t//methodlens:ignore receiver-name\n\ta struct {\n\t\tquiet int\n\t}\n\tloud int\n)\n');
    check('type a struct {\n\t//methodlens:ignore receiver-name\n\tquiet int\n\tloud int\n}\n');
  });

  it('//nolint covers its line, and what starts below it in the same column', () => {
    check('func quiet() { //nolint:errcheck,revive // why\n\tloud()\n}\n');
    check('// Text.\n//\n// nolint: stylecheck\nfunc quiet() {\n\tquiet()\n}\n\nfunc loud() {}\n');
    check(inBody('//nolint\nif quiet() {\n\tquiet()\n}\nloud()'));
    check('var a = []int{\n\t//nolint:all\n\tquiet(\n\t\tquiet,\n\t),\n\tloud,\n}\n');
    check('//nolint:revive\n\nfunc loud() {}\n');
    check('//nolint:revive\npackage a\n\nfunc quiet() {}\n');
    check('func loud() {} //nolint:errcheck // not revive\nfunc loud2() {} //nolintx\n');
  });

  it('//nolint takes a reason after `all`, and after a linter only behind slashes', () => {
    check('func quiet() {} //nolint:all a reason, with a comma\nfunc quiet2() {} //nolint a reason\n');
    check('func loud() {} //nolint:revive a reason\nfunc loud2() {} //nolint:errcheck all of it\n');
  });

  it('//nolint leaves alone a rule that no other linter has', () => {
    check('func loud() {} //nolint\n', 'ambiguous-selector');
  });

  it('//lint:ignore covers one line, and needs a reason', () => {
    check('//lint:ignore SA1,ST1016 why\nfunc quiet() {\n\tloud()\n}\n');
    check('func quiet() {} //lint:ignore ST1* why\nfunc loud() {}\n');
    check('//lint:ignore ST1016\nfunc loud() {}\n\n//lint:ignore ST1003 why\nfunc loud2() {}\n');
    check('func quiet() {}\n\n//lint:file-ignore ST1006 why\n');
  });

  it('//revive:disable holds until it is switched back', () => {
    check(
      'var loud = 1\n\n//revive:disable:receiver-naming\nvar quiet = 2\n\n//revive:enable\nvar loud2 = 3\n',
    );
    check('//revive:disable why\nvar quiet = 1\nvar loud = 2 //revive:enable-line\nvar quiet2 = 3\n');
    check('var quiet = 1 // revive:disable-line:exported,receiver-naming\nvar loud = 2\n');
    check('//revive:disable-next-line\nfunc quiet() {\n\tloud()\n}\n');
    check('//revive:disable:exported\nvar loud = 1\n');
    check('//revive:disable\nvar loud = 1\n', 'mixed-receivers');
  });

  it('//goland:noinspection covers the next statement or declaration, or the file', () => {
    check('//goland:noinspection GoUnused,GoReceiverNames\nfunc quiet() {\n\tquiet()\n}\n\nfunc loud() {}\n');
    check(inBody('//goland:noinspection ALL\nfor quiet() {\n\tquiet()\n}\nloud()'));
    check('//goland:noinspection GoReceiverNames\npackage a\n\nfunc quiet() {}\n');
    check('//goland:noinspection GoUnused\nfunc loud() {}\n');
  });
});

describe('the quick-fix that ignores a report', () => {
  function ignored(declarations: string, id: string, ending = '\n') {
    const head = 'package main\n\ntype T struct{ n int }\n\nfunc (t *T) add(string) {}\n\n'.replaceAll(
      '\n',
      ending,
    );
    const [{ file, diagnostic }] = findingsIn(head + declarations, [id]).findings;
    const text = applyEdits(finish(diagnostic.fixes().at(-1).plan()).edits).get(file);
    assert.deepEqual(findingsIn(text, [id]).findings, []);
    return text.slice(head.length);
  }

  it('keeps the indentation and the line ending', () => {
    assert.equal(
      ignored('func f() {\r\n\tT{}.add("")\r\n}\r\n', 'unaddressable-receiver', '\r\n'),
      'func f() {\r\n\t//methodlens:ignore unaddressable-receiver TODO: say why\r\n\tT{}.add("")\r\n}\r\n',
    );
  });

  it('parts the directive from a doc comment, as gofmt does', () => {
    assert.equal(
      ignored('// Text.\nfunc (t T) get() {}\n', 'mixed-receivers'),
      '// Text.\n//\n//methodlens:ignore mixed-receivers TODO: say why\nfunc (t T) get() {}\n',
    );
  });

  it('stays out of a raw string', () => {
    const declaration = 'func f() {\n\t_ = []any{`a\nb`, T{}.add}\n}\n';
    assert.equal(
      ignored(declaration, 'unaddressable-receiver'),
      `//methodlens:ignore unaddressable-receiver TODO: say why\n${declaration}`,
    );
  });
});
