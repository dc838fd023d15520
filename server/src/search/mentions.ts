// Finds declarations by their text, so that only those need be resolved.
import { finish } from '../base/task';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { conversionsOf, type Conversion } from '../queries/declared-types';
import type { Declaration } from '../syntax/declaration';
import type { SourceFile } from '../syntax/source-file';
import type { Named } from '../types/type';
import type { Coverage, PackageSource } from '../workspace/model';
import { allFilesOf } from '../workspace/package';
import { findReferences, wordPattern } from './references';

/** The declarations of those packages that have `word` and match the pattern. Broken ones are left out. */
export function declarationsMatching(
  program: Program,
  packages: readonly PackageSource[],
  coverage: Coverage,
  word: string,
  pattern: RegExp = wordPattern([word]),
): Checker[] {
  return packages.flatMap(source =>
    (coverage === 'withTests' ? allFilesOf(source) : source.files).flatMap(file =>
      declarationsWith(file, word)
        .filter(declaration => pattern.test(file.textOf(declaration)) && !declaration.damaged)
        .map(declaration => program.scopeOf(source, file).checker(declaration)),
    ),
  );
}

/** The same for the package that the checker is in, without its tests unless the checker is in one. */
export function declarationsBeside({ program, scope }: Checker, word: string, pattern?: RegExp): Checker[] {
  const coverage = scope.file.isTest ? 'withTests' : 'withoutTests';
  return declarationsMatching(program, [scope.package.source], coverage, word, pattern);
}

function declarationsWith(file: SourceFile, word: string): Declaration[] {
  const { text } = file;
  const found: Declaration[] = [];
  for (let at = word === '' ? -1 : text.indexOf(word); at >= 0;) {
    const declaration = file.declarationAt(at);
    if (declaration && declaration !== found.at(-1)) found.push(declaration);
    at = text.indexOf(word, Math.max(at + 1, declaration?.end ?? 0));
  }
  return found;
}

/** The declarations of the checker's package, without its tests, in which a value of the type can occur. */
export function usersBeside(
  { program, scope }: Checker,
  { definition }: Named,
  throughFields = false,
): Checker[] {
  const search = { definition, packages: [scope.package.source], importers: () => [], throughFields };
  return finish(findReferences(program, search))
    .declarations.filter(each => !each.declaration.damaged && !each.scope.file.isTest)
    .map(each => each.scope.checker(each.declaration));
}

/** Where those put it into an interface. */
export function conversionsBeside(checker: Checker, type: Named): Conversion[] {
  return usersBeside(checker, type).flatMap(user => conversionsOf(user, type));
}

/** Whether an interface in one of the packages, named or not, may list a method of that name. It goes by the text. */
export function mayBeListedByInterface(packages: Iterable<PackageSource>, name: string): boolean {
  const listing = new RegExp(`\\binterface\\s*\\{(?:[^]*?[\\n;])?\\s*${name}\\(`);
  return [...packages].some(source =>
    allFilesOf(source).some(
      file =>
        file.text.includes(`${name}(`) && file.declarations.some(each => listing.test(file.textOf(each))),
    ),
  );
}
