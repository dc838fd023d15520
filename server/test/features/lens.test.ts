import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { Lens } from '../../src/features/lens';
import { readSettings } from '../../src/features/config/settings';
import { rules } from '../../src/rules';
import { openFixture, root } from '../support/fixture';
import { lostWrite } from '../support/samples';

describe('the lens', () => {
  const path = `${root}/main.go`;
  const fail = () => assert.fail('broken on purpose');

  function openLens() {
    const failures: string[] = [];
    return { failures, lens: new Lens(openFixture(lostWrite).host, doing => failures.push(doing)) };
  }

  it('loses only the answer of a question or a task that fails', () => {
    const { lens, failures } = openLens();
    function* task() {
      yield { message: 'starting' };
      fail();
    }
    assert.equal(lens.ask('guessing', path, fail), undefined);
    assert.equal(finish(lens.perform('planning', task())), undefined);
    assert.deepEqual(failures, [`guessing in ${path}`, 'planning']);
    assert.equal(lens.calls(`${root}/use.go`).length, 1);
  });

  it('loses only the reports of a rule that fails', () => {
    const { lens, failures } = openLens();
    const rule = rules.find(({ id }) => id === 'copied-lock') ?? assert.fail();
    const { check } = rule;
    rule.check = fail;
    try {
      assert.deepEqual(
        finish(lens.diagnostics(path)).map(each => each.rule),
        ['lost-write'],
      );
      assert.equal(failures[0], `running copied-lock at ${path}:3`);
    } finally {
      rule.check = check;
    }
  });
});

describe('settings', () => {
  const defaults = readSettings(undefined).settings;

  it('need not be there', () => {
    for (const written of [null, {}, [], { hover: null, inlayHints: [] }]) {
      assert.deepEqual(readSettings(written), { settings: defaults, problems: [] });
    }
  });

  it('give way to their defaults when bad, each with one message that names it', () => {
    const written = {
      hover: 1,
      inlayHints: true,
      buildTags: 'a',
      env: { A: 1 },
      rules: { 'lost-write': 'loud' },
    };
    const { settings, problems } = readSettings(written);
    assert.deepEqual(settings, defaults);
    assert.deepEqual(problems.map(problem => problem.split('`')[1]).sort(), [
      'goMethodLens.buildTags',
      'goMethodLens.env',
      'goMethodLens.hover',
      'goMethodLens.inlayHints',
      'goMethodLens.rules.lost-write',
    ]);
    assert.match(readSettings('all').problems[0], /^`goMethodLens` must be an object/);
  });
});
