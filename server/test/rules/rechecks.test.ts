import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { mergeSettings } from '../../src/features/config/configuration';
import { diagnose } from '../../src/features/diagnostics';
import { rules } from '../../src/rules';
import { openFixture, root } from '../support/fixture';

const source = `package main

import "fmt"

type meter struct{ n int }
type failure struct{}

func (*failure) Error() string { return "" }
func (m *meter) tick()         { /* tick */ }
func find() *failure           { /* find */ return &failure{} }
func plain()                   { fmt.Println(1) }

func each(all []meter) {
	for _, m := range all {
		m.tick()
	}
}

func try() {
	var err error = find()
	if err != nil {
		panic(err)
	}
}
`;

describe('checking a file again', () => {
  function open() {
    const { workspace, scope } = openFixture(source);
    const check = (settings = {}) =>
      finish(diagnose(scope(), mergeSettings(settings)))
        .filter(({ severity }) => severity === 'warning')
        .map(({ rule }) => rule);
    const edit = (from: string, to: string) =>
      workspace.setOverlay(`${root}/main.go`, source.replace(from, to));
    assert.deepEqual(check(), []);
    return { check, edit };
  }

  it('finds what an edit to one body causes in another', () => {
    const { check, edit } = open();
    edit('/* tick */', 'm.n++');
    assert.deepEqual(check(), ['mutated-copy']);
    edit('/* find */', 'if len("") == 0 { return nil };');
    assert.deepEqual(check(), ['typed-nil']);
    edit('', '');
    assert.deepEqual(check(), []);
  });

  it('runs a rule that has just been turned on', () => {
    const { workspace, scope } = openFixture(source);
    workspace.setOverlay(`${root}/main.go`, `${source}\nvar _ error = failure{}\n`);
    const check = (level: string) =>
      finish(diagnose(scope(), mergeSettings({ rules: { 'missing-from-method-set': level } }))).length;
    assert.equal(check('off') + 1, check('error'));
  });

  it('runs a rule that reads no other body only on the edited one', () => {
    const { check, edit } = open();
    const rule = rules.find(({ id }) => id === 'ambiguous-selector');
    const original = rule.check;
    const checked: string[] = [];
    rule.check = (checker, context) => {
      checked.push(checker.declaration.names[0].text);
      return original(checker, context);
    };
    try {
      // The first run parsed headers, which reads their text.
      check();
      checked.length = 0;
      edit('Println(1)', 'Println(12)');
      check();
    } finally {
      rule.check = original;
    }
    assert.deepEqual(checked, ['plain']);
  });
});
