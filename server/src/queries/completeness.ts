// While a file is being typed, the skim may miss some of its declarations or see some twice.
// What is concluded from a method's absence, or from its being there twice, is then unsafe.
import type { FileScope } from '../checker/file-scope';
import type { PackageSource } from '../workspace/model';

/** Tells whether we see every declaration of the file's package exactly once. */
export function isPackageWhole({ package: { source }, file }: FileScope): boolean {
  return isWhole(source) && !(file.isTest && source.testFiles.some(each => each.damaged));
}

/**
 * Tells whether we know enough to report a compile error: the package's types parse, and the workspace's
 * packages that it imports, directly or not, are whole too. This reads them all, so it is asked only once
 * there is a report.
 */
export function areTypesCertain({ package: { source }, file }: FileScope): boolean {
  const own = [...source.files, ...(file.isTest ? source.testFiles : [])].flatMap(each => each.declarations);
  if (own.some(declaration => declaration.kind === 'type' && declaration.headerDamaged)) return false;
  const reached = new Set([source]);
  for (const importer of reached) {
    if (!isWhole(importer)) return false;
    const files = importer === source ? [file, ...source.files] : importer.files;
    for (const path of new Set(files.flatMap(each => each.preamble.imports.map(spec => spec.path)))) {
      const result = path === 'C' ? undefined : source.build.resolveImport(path, importer);
      if (result?.kind === 'found' && result.source.origin === 'workspace') reached.add(result.source);
    }
  }
  return true;
}

function isWhole({ files, unreadableFiles }: PackageSource): boolean {
  return unreadableFiles.length === 0 && files.every(file => !file.damaged);
}
