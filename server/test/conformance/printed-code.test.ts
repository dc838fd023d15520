// Code that a hover prints must compile, unless it is marked as code that the user cannot write.
import assert from 'node:assert/strict';
import { appendFileSync, writeFileSync } from 'node:fs';
import type { FileScope } from '../../src/checker/file-scope';
import { explicitSelectorOf } from '../../src/explain/explicit-selector';
import { wrapperOf, wrapperSource, type Wrapper } from '../../src/explain/wrapper';
import { isAccessible } from '../../src/queries/explicit-path';
import { addImports } from '../../src/refactorings/imports';
import { applyEdits, insert, type Edit } from '../../src/refactorings/plan';
import { isMethod } from '../../src/types/embedding';
import { formatType } from '../../src/types/format';
import { methodSetsOf } from '../../src/types/method-set';
import type { Named } from '../../src/types/type';
import { languageFixtures } from '../checker/language-fixtures';
import { unpack } from '../support/fixture';
import { openFolder } from './agreement';
import { embeddingGraphs } from './embedding-graphs';
import { fixtureEnvironment, runGo, temporaryFolder } from './go';

describe('printed code compiles', function () {
  this.timeout(300_000);

  it('wrappers of the language fixtures', () => {
    assertCompiles(languageModules(), wrapperEdits);
  });

  it('wrappers of random embedding graphs', () => {
    assertCompiles([embeddingGraphs(30, 2)], wrapperEdits);
  });

  it('explicit selectors of the language fixtures', () => {
    assertCompiles(languageModules(), explicitEdits);
  });

  it('explicit selectors of random embedding graphs', () => {
    assertCompiles([embeddingGraphs(30, 3)], explicitEdits, selectEveryMethod);
  });
});

function languageModules(): Record<string, string>[] {
  return languageFixtures.map(({ archive }) => unpack(archive));
}

/** Makes all the edits at once, after appending to each file whatever `extra` gives. */
function assertCompiles(
  modules: Record<string, string>[],
  editsFor: (scope: FileScope) => Edit[],
  extra?: (scope: FileScope) => string,
): void {
  let edited = 0;
  for (const files of modules) {
    using folder = temporaryFolder(files);
    if (extra) for (const scope of scopesIn(folder.path)) appendFileSync(scope.file.path, extra(scope));
    const texts = applyEdits(scopesIn(folder.path).flatMap(editsFor));
    for (const [file, text] of texts) writeFileSync(file.path, text);
    edited += texts.size;
    // With -trimpath the build cache can serve a later run, whose folder has another name.
    const { ok, output } = runGo(folder.path, ['build', '-trimpath', './...']);
    assert.ok(ok, output);
  }
  assert.ok(edited > 0, 'nothing was printed');
}

function scopesIn(folder: string): FileScope[] {
  const program = openFolder(folder, fixtureEnvironment());
  return program.workspace
    .match(['./...'], folder)
    .flatMap(({ source }) => source.files.map(file => program.scopeOf(source, file)));
}

function typesIn({ package: owner, viewpoint, file }: FileScope): Named[] {
  return [...owner.definedTypes(viewpoint)].filter(type => type.definition.site?.file === file);
}

/** A wrapper for each promoted method, and for one rival of each ambiguous name. */
function wrapperEdits(scope: FileScope): Edit[] {
  const wrappers = typesIn(scope).flatMap(type => {
    const { methods, ambiguous } = methodSetsOf(type, scope.viewpoint);
    const rivals = ambiguous.flatMap(each => each.rivals.find(isMethod) ?? []);
    return [...methods.map(entry => entry.member), ...rivals]
      .map(member => wrapperOf(type, member, scope))
      .filter((wrapper): wrapper is Wrapper => wrapper?.writable === true);
  });
  const { file } = scope;
  const imports = new Map(wrappers.flatMap(wrapper => wrapper.imports).map(needed => [needed.path, needed]));
  return [
    ...addImports(file, [...imports.values()]),
    ...wrappers.map(wrapper => insert(file, file.text.length, `\n${wrapperSource(wrapper)}\n`)),
  ];
}

function explicitEdits(scope: FileScope): Edit[] {
  const { file } = scope;
  return file.declarations.flatMap(declaration => {
    const checker = scope.checker(declaration);
    return checker.nodes('selector').flatMap(selector => {
      const selection = checker.selectionOf(selector);
      const explicit = selection && explicitSelectorOf(checker, selection);
      if (!explicit?.writable) return [];
      const { start, end } = selector.operand;
      return [insert(file, start, explicit.opening), insert(file, end, explicit.path + explicit.closing)];
    });
  });
}

function selectEveryMethod(scope: FileScope): string {
  return typesIn(scope)
    .map(type => {
      const calls = methodSetsOf(type, scope.viewpoint)
        .methods.filter(({ member }) => isAccessible(member.declared, scope.viewpoint))
        .flatMap(({ member: { declared }, inPointerSet }) =>
          (inPointerSet ? ['x', '(&x)'] : ['x']).map(operand => `${operand}.${declared.name}()`),
        );
      return `\nfunc _[P any](x ${formatType(type, scope.qualifier)}) { ${calls.join('; ')} }\n`;
    })
    .join('');
}
