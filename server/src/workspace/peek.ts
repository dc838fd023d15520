// One dependency can be tens of megabytes of generated code, and whatever a package reads is kept.
// A search that will want few of many packages looks at them this way first.
import { SourceFile } from '../syntax/source-file';
import { ProjectBuild } from './build';
import { constraintOfPreamble } from './constraints';
import type { PackageSource } from './model';
import { readText, textIn } from './reading';

/** Yields throwaway copies of the package's files, as they are on disk. */
export function* peekAtFiles(source: PackageSource): Generator<SourceFile> {
  if (source.origin === 'shipped') return yield* source.files;
  const build = ProjectBuild.of(source);
  const { project } = build;
  for (const { path, isTest, constraint } of project.namedFiles(source)) {
    const text =
      !isTest && build.satisfies(constraint) ? textIn(readText(project.disk.host, path)) : undefined;
    const file = text === undefined ? undefined : new SourceFile(path, text);
    if (file?.preamble.packageName === source.name && build.satisfies(constraintOfPreamble(file))) yield file;
  }
}
