// Finds declarations by their text, so that only those need be resolved.
import { finish } from '../base/task';
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { conversionsOf, type Conversion } from '../queries/declared-types';
import type { Named } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { allFilesOf } from '../workspace/package';
import { findReferences, wordPattern } from './references';

/** The declarations of those packages that have `word` and match the pattern. Broken ones are left out. */
export function declarationsMatching(
  program: Program,
  packages: readonly PackageSource[],
  word: string,
  pattern: RegExp = wordPattern([word]),
): Checker[] {
  return packages.flatMap(source =>
    allFilesOf(source)
      .filter(({ text }) => text.includes(word) && pattern.test(text))
      .flatMap(file =>
        file.declarations
          .filter(declaration => !declaration.damaged && pattern.test(file.textOf(declaration)))
          .map(declaration => program.scopeOf(source, file).checker(declaration)),
      ),
  );
}

/** The same for the package that the checker is in, without its tests unless the checker is in one. */
export function declarationsBeside({ program, scope }: Checker, word: string, pattern?: RegExp): Checker[] {
  return declarationsMatching(program, [scope.package.source], word, pattern).filter(
    each => scope.file.isTest || !each.scope.file.isTest,
  );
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
