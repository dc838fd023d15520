// What the searches for implementers and interfaces must find, worked out by trying every pair.
import { finish } from '../../src/base/task';
import type { FileScope } from '../../src/checker/file-scope';
import { findImplementers, findInterfaces } from '../../src/search/implementations';
import { isExported } from '../../src/syntax/tokens';
import { pair, type Pairing } from '../../src/types/fit';
import { formatType } from '../../src/types/format';
import type { Named, Type } from '../../src/types/type';
import { isInterface, typeSetOf } from '../../src/types/type-set';
import { importedBy } from '../../src/workspace/import-graph';
import type { PackageSource } from '../../src/workspace/model';

/** Searches for each subject, and lists the pairs that were missed or made up. `reader` is no test file. */
export function compareSearches(reader: FileScope, subjects: readonly Named[]) {
  const { program, source: home } = reader.package;
  const typesIn = (source: PackageSource): Named[] => {
    const owner = program.packageOf(source);
    return [...owner.definedTypes(source.origin === 'workspace' ? owner.fullViewpoint : reader.viewpoint)];
  };
  const packages = [home, ...program.workspace.workspacePackages(home)].filter(
    each => each.build === home.build,
  );
  const imports = packages.flatMap(source => importedBy(source, source.files));
  const own = [...new Set(packages)].flatMap(typesIn);
  const imported = [...new Set(imports)].flatMap(typesIn).filter(isExportedInterfaceLiteral);

  const faults: string[] = [];
  let pairs = 0;
  for (const subject of subjects) {
    const near = new Set([...own, ...typesIn(subject.definition.package ?? home)]);
    const asInterface = isInterface(subject);
    const others = new Map(
      (asInterface ? [...near] : [...near, ...imported]).map(type => [type.definition, type]),
    );
    others.delete(subject.definition);
    const expected = [...others.values()]
      .map(other => (asInterface ? [other, subject] : [subject, other]))
      .filter(([, wanted]) => isInterface(wanted) && typeSetOf(wanted).methods.size > 0)
      .map(([type, wanted]) => {
        const { site, package: owner } = type.definition;
        return pair(type, wanted, {
          package: owner,
          testFolder: site?.file.isTest ? owner?.folder : undefined,
        });
      });
    const found = finish((asInterface ? findImplementers : findInterfaces)(reader, subject, 'full')).filter(
      ({ type, wanted }) => [type, wanted].some(each => each.kind === 'named' && others.has(each.definition)),
    );
    const [wanted, got] = [describeAll(expected), describeAll(found)];
    pairs += wanted.size;
    for (const each of wanted) if (!got.has(each)) faults.push(`missed ${each}`);
    for (const each of got) if (!wanted.has(each)) faults.push(`made up ${each}`);
  }
  return { pairs, faults };
}

function describeAll(pairings: readonly Pairing[]): Set<string> {
  const spell = (type: Type) => formatType(type, owner => owner.importPath);
  return new Set(
    pairings
      .filter(({ fit }) => fit.kind !== 'no' && fit.kind !== 'unknown')
      .map(({ type, wanted, fit }) => `${spell(type)} and ${spell(wanted)}: ${fit.kind}`),
  );
}

function isExportedInterfaceLiteral({ definition: { name, site } }: Named): boolean {
  const header = isExported(name) ? site?.file.declarationAt(site.span.start)?.header : undefined;
  return header?.kind === 'typeSpec' && header.type.kind === 'interfaceType';
}
