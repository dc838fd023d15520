// For any other code: IMPLEMENTS_FOLDER=path IMPLEMENTS_PATTERNS='./... io' npx mocha THIS_FILE
import assert from 'node:assert/strict';
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { FileScope } from '../../src/checker/file-scope';
import type { Program } from '../../src/checker/program';
import { formatType } from '../../src/types/format';
import { predeclaredTypes } from '../../src/types/predeclared';
import { implementsInterface } from '../../src/types/satisfaction';
import { pointerTo, type Named, type Type } from '../../src/types/type';
import { compareSearches } from '../support/exhaustive-search';
import { unpack } from '../support/fixture';
import { openFolder } from './agreement';
import { fixtureEnvironment, pinned, runGo, temporaryFolder, type GoEnvironment } from './go';

describe('interface satisfaction', function () {
  this.timeout(0);
  const { IMPLEMENTS_FOLDER: chosen, IMPLEMENTS_PATTERNS: patterns = './...' } = process.env;

  if (chosen !== undefined) {
    it(`agrees with go/types on ${patterns} in ${chosen}`, () => {
      console.log(assertAgreement(realpathSync(chosen), patterns.split(/\s+/), pinned(process.env)));
    });
    return;
  }

  it('agrees with go/types on the hard cases', () => {
    const archive = readFileSync(
      join(__dirname, '../../../test-fixtures/interfaces/satisfaction.txtar'),
      'utf8',
    );
    using folder = temporaryFolder(unpack(archive));
    const { instances } = assertAgreement(folder.path, ['./...', 'io'], fixtureEnvironment());
    assert.ok(instances > 0);
  });

  it("agrees with go/types on a slice of the installed Go's standard library", () => {
    const slice =
      'bufio bytes container/... encoding fmt go/ast hash/... io/... iter log/slog net net/http os sort sync/... testing';
    const packages = slice.split(' ').filter(each => !each.endsWith('...'));
    const imports = packages.map(each => `import _ "${each}"\n`).join('');
    using folder = temporaryFolder({
      'go.mod': 'module slice\n\ngo 1.24\n',
      'slice.go': `package slice\n${imports}`,
    });
    assertAgreement(folder.path, ['.', ...slice.split(' ')], pinned(process.env));
  });
});

/** See implements-referee/main.go. */
interface Subject {
  file: string;
  name: string;
  argument?: string;
  interface: boolean;
  value: number[];
  pointer: number[];
}

function assertAgreement(folder: string, patterns: string[], env: GoEnvironment) {
  const program = openFolder(folder, env);
  const subjects = askReferee(folder, patterns, env).map(subject => ({
    ...subject,
    ...resolve(program, subject),
  }));
  const interfaces = [...subjects.entries()].filter(([, subject]) => subject.interface);
  const spell = (type: Type) => formatType(type, owner => owner.importPath);

  const faults: string[] = [];
  let implementing = 0;
  for (const { scope, type, value, pointer } of subjects) {
    for (const [each, indexes] of [
      [type, new Set(value)],
      [pointerTo(type), new Set(pointer)],
    ] as const) {
      implementing += indexes.size;
      for (const [index, { type: wanted }] of interfaces) {
        const answer = implementsInterface(each, wanted, scope.viewpoint);
        if (answer !== (indexes.has(index) ? 'yes' : 'no'))
          faults.push(`${spell(each)} and ${spell(wanted)}: we say ${answer}`);
      }
    }
  }
  const defined = subjects.flatMap(({ type, name }): Named[] =>
    type.kind === 'named' && type.definition.name === name ? [type] : [],
  );
  const search = compareSearches(subjects[0].scope, defined);
  faults.push(...search.faults);

  assert.equal(faults.length, 0, [`${faults.length} disagreements:`, ...faults.slice(0, 20)].join('\n'));
  assert.ok(implementing > 0 && search.pairs > 0, 'nothing was compared');
  return {
    types: subjects.length,
    interfaces: interfaces.length,
    instances: subjects.filter(({ type }) => type.kind === 'named' && type.typeArguments.length > 0).length,
    answers: subjects.length * interfaces.length * 2,
    implementing,
    foundBySearch: search.pairs,
  };
}

function askReferee(folder: string, patterns: string[], env: GoEnvironment): Subject[] {
  const { ok, output } = runGo(join(__dirname, 'implements-referee'), ['run', '.', folder, ...patterns], env);
  assert.ok(ok, output);
  return JSON.parse(output) as Subject[];
}

function resolve(program: Program, { file, name, argument }: Subject): { scope: FileScope; type: Type } {
  const scope = program.scopeAt(file);
  const entity = scope?.lookup(name);
  assert.ok(scope && entity?.kind === 'type', `${name} is no type in the package of ${file}`);
  const { type } = entity;
  const chosen = predeclaredTypes.get(argument ?? '');
  if (!chosen || type.kind !== 'named') return { scope, type };
  return { scope, type: { ...type, typeArguments: type.definition.typeParameters.value.map(() => chosen) } };
}
