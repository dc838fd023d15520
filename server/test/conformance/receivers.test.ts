// Go as the referee of receiver plans: each compiles and stays gofmt-clean, and a safe one prints the same.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cases, plansIn } from '../refactorings/cases';
import { fixtureEnvironment, runGo, temporaryFolder } from './go';

describe('receiver plans, refereed by Go', function () {
  this.timeout(900_000);

  it('keep their promises on the fixtures', () => {
    judge(
      cases
        .filter(({ name }) => name !== 'broken.txtar')
        .flatMap(({ name, archive }) =>
          plansIn(archive).map(each => ({ ...each, title: `${name}: ${each.title}` })),
        ),
    );
  });
});

function judge(plans) {
  const applied = plans.filter(({ plan }) => plan.verdict !== 'blocked');
  const programs = [...new Set(applied.flatMap(({ before, after }) => [before, after]))];
  const outputs = runAll(programs);
  for (const each of applied.filter(({ plan }) => plan.verdict === 'safe')) {
    assert.equal(
      outputs.get(each.after),
      outputs.get(each.before),
      `${each.title}\n${each.after['main.go']}`,
    );
  }
}

/** Linking is what takes time, so each program becomes a module of one workspace, and one binary runs them all. */
function runAll(programs) {
  const files = {
    'go.work': `go 1.27\n\nuse .\n${programs.map((_, index) => `use ./p${index}\n`).join('')}`,
    'go.mod': 'module example.com/all\n\ngo 1.27\n',
    'main.go': `package main

import (
	"fmt"
${programs.map((_, index) => `\tp${index} "example.com/p${index}"`).join('\n')}
)

func run(program func()) {
	defer func() { fmt.Print(recover(), "\\x00") }()
	program()
}

func main() {
${programs.map((_, index) => `\trun(p${index}.Main)`).join('\n')}
}
`,
  };
  programs.forEach((program, index) => {
    for (const [name, text] of Object.entries(program)) {
      files[`p${index}/${name}`] = text
        .replaceAll('example.com/m', `example.com/p${index}`)
        .replace(/^package main$/m, 'package sample')
        .replace('func main()', 'func Main()');
    }
  });
  using folder = temporaryFolder(files);
  const env = { ...fixtureEnvironment(), GOWORK: undefined };
  const layout = spawnSync('gofmt', ['-d', ...programs.map((_, index) => `p${index}`)], {
    cwd: folder.path,
    env,
    encoding: 'utf8',
  });
  assert.equal(layout.stdout + layout.stderr, '');
  const { ok, output } = runGo(folder.path, ['run', '.'], env);
  assert.ok(ok, output);
  const outputs = output.split('\0');
  return new Map(programs.map((program, index) => [program, outputs[index]]));
}
