// Compiles and runs thousands of small programs at once. Go's cost is by package and by binary, so the programs
// share both: each one's package-level names get a suffix. The versions of one program get the same suffix
// in different packages of the same name, so that they print the same names.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fixtureEnvironment, runGo, temporaryFolder } from '../go';
import type { Files } from './programs';

export type Outcome = { readonly errors: string } | { readonly output: string };

interface Member {
  readonly files: Files;
  readonly program: number;
  readonly version: number;
  /** The files as they are written to the shared module. */
  readonly placed: Files;
}

/** Gives each program as gofmt would write it. */
export function formatted(programs: readonly Files[]): Files[] {
  const named = programs.flatMap((files, index) =>
    Object.entries(files).map(([name, text]) => [`${index}_${name.replaceAll('/', '_')}`, text]),
  );
  using folder = temporaryFolder(Object.fromEntries(named));
  // A file that does not parse stays as it is, for the compiler to report.
  const { error } = spawnSync('gofmt', ['-w', '.'], {
    cwd: folder.path,
    env: fixtureEnvironment(),
    stdio: 'ignore',
  });
  assert.ifError(error);
  const read = (index: number, name: string) =>
    readFileSync(join(folder.path, `${index}_${name.replaceAll('/', '_')}`), 'utf8');
  return programs.map((files, index) =>
    Object.fromEntries(Object.keys(files).map(name => [name, read(index, name)])),
  );
}

/** Each program is a list of its versions. */
export function runAll(programs: readonly (readonly Files[])[]): Map<Files, Outcome> {
  let members = programs.flatMap((versions, program) =>
    versions.map((files, version) => ({ files, program, version, placed: place(files, program, version) })),
  );
  using folder = temporaryFolder({
    'go.mod': 'module example.com/m\n\ngo 1.27\n',
    ...Object.fromEntries(members.flatMap(({ placed }) => Object.entries(placed))),
  });
  const outcomes = new Map<Files, Outcome>();
  const binary = join(folder.path, 'all.exe');
  for (;;) {
    writeFileSync(join(folder.path, 'main.go'), runnerOf(members));
    const { ok, output } = runGo(folder.path, [
      'build',
      '-gcflags=example.com/m/...=-e -N -l -dwarf=false',
      '-ldflags=-s -w',
      '-o',
      binary,
      '.',
    ]);
    if (ok) break;
    const lines = output.replaceAll('\\', '/').split('\n');
    for (const { files, placed } of members) {
      const errors = lines.filter(line => line.slice(0, line.indexOf(':')) in placed);
      if (errors.length === 0) continue;
      outcomes.set(files, { errors: withoutSuffixes(errors.join('\n')) });
      for (const name of Object.keys(placed)) rmSync(join(folder.path, name));
    }
    const left = members.filter(({ files }) => !outcomes.has(files));
    assert.ok(left.length < members.length, output);
    members = left;
  }
  outputsOf(binary, members.length).forEach((output, index) =>
    outcomes.set(members[index].files, { output }),
  );
  return outcomes;
}

function place(files: Files, program: number, version: number): Files {
  const sources = Object.entries(files).filter(([name]) => name.endsWith('.go'));
  const names = new Set(
    sources.flatMap(([, text]) => [...text.matchAll(/^(?:func|type|var) (\w+)/gm)].map(([, name]) => name)),
  );
  names.delete('_');
  const buildLine = files['go.mod'].includes('go 1.21') ? '//go:build go1.21\n\n' : '';
  return Object.fromEntries(
    sources.map(([name, text]) => [
      posix.join(`v${version}`, posix.dirname(name), `p${program}_${posix.basename(name)}`),
      buildLine +
        text
          .replace(/^package main$/m, 'package sample')
          .replaceAll('example.com/m', `example.com/m/v${version}`)
          .replace('func main()', `func Main${program}()`)
          .replace(/\w+/g, word => (names.has(word) ? `${word}__${program}` : word)),
    ]),
  );
}

function withoutSuffixes(text: string): string {
  return text.replace(/__\d+|(?<=example\.com\/m)\/v\d+|^v\d+\/|\bp\d+_/gm, '');
}

/** It runs the programs from the one that its argument names. A panic's words name types, so they are left out. */
function runnerOf(members: readonly Member[]): string {
  const versions = [...new Set(members.map(({ version }) => version))];
  return `package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"time"
${versions.map(version => `\tv${version} "example.com/m/v${version}"`).join('\n')}
)

var programs = []func(){
${members.map(({ program, version }) => `\tv${version}.Main${program},`).join('\n')}
}

func run(program func()) {
	limit := time.AfterFunc(20*time.Second, func() { os.Exit(1) })
	defer func() {
		limit.Stop()
		if recover() != nil {
			fmt.Print("panic")
		}
		fmt.Print("\\x00")
	}()
	program()
}

func main() {
	debug.SetMaxStack(8 << 20)
	first, _ := strconv.Atoi(os.Args[1])
	for _, program := range programs[first:] {
		run(program)
	}
}
`;
}

/** A program that ends the process costs only its own output. Addresses change between runs, so they are hidden. */
function outputsOf(binary: string, count: number): string[] {
  const outputs: string[] = [];
  while (outputs.length < count) {
    const { stdout, error } = spawnSync(binary, [`${outputs.length}`], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    assert.ifError(error);
    const ended = stdout.split('\0');
    const last = ended.pop();
    outputs.push(...ended);
    if (outputs.length < count) outputs.push(`${last}fatal error`);
  }
  return outputs.map(output => withoutSuffixes(output).replace(/0x[0-9a-f]{6,}/g, '0x…'));
}
