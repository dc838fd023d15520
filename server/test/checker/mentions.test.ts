import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { findReferences } from '../../src/search/references';
import { openFixture } from '../support/fixture';

const archive = `
  -- lib/lib.go --
  package lib
  type Config struct{}
  type Server struct{ Settings Config }
  type Embeds struct{ *Config }
  type private struct{}
  func Load() []Config
  func Other() int
  func keep(private) {}
  var Cached = Load()
  -- main.go --
  import "example.com/m/lib"
  func named() { _ = lib.Config{} }
  func returned() { _ = lib.Load() }
  func inferred() { _ = lib.Cached }
  func selected(s lib.Server) { _ = s.Settings }
  func promoted() { _ = lib.Embeds{} }
  func printed() { print(lib.Server{}) }
  func unrelated() { _ = lib.Other() }`;

describe('mentions', () => {
  function search(typeName: string, throughFields: boolean) {
    const { program, scope, type } = openFixture(archive);
    const subject = type(typeName, 'lib/lib.go');
    assert.equal(subject.kind, 'named');
    let askedForImporters = false;
    const { declarations } = finish(
      findReferences(program, {
        definition: subject.definition,
        packages: [scope('lib/lib.go').package.source],
        importers: () => {
          askedForImporters = true;
          return [scope().package.source];
        },
        throughFields,
      }),
    );
    const names = (file: string) =>
      declarations.filter(each => each.scope === scope(file)).map(each => each.declaration.names[0].text);
    return { inLibrary: names('lib/lib.go'), inMain: names('main.go'), askedForImporters };
  }

  it('include code that holds a value without naming its type', () => {
    assert.deepEqual(search('Config', false).inMain, [
      'named',
      'returned',
      'inferred',
      'selected',
      'promoted',
    ]);
  });

  it('include holders of a field only when asked to', () => {
    assert.ok(search('Config', true).inMain.includes('printed'));
  });

  it('of a type that no exported name leads to stay in its package', () => {
    assert.deepEqual(search('private', true), {
      inLibrary: ['private', 'keep'],
      inMain: [],
      askedForImporters: false,
    });
  });
});
