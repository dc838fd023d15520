// Gives every file a package, also those that the user's own target leaves out.
import { SourceFile } from '../syntax/source-file';
import { all, constraintOfName, constraintOfPreamble, granting, tagsIn } from './constraints';
import type { PackageSource } from './model';
import { allFilesOf } from './package';
import type { ProjectLocation } from './projects';

export function packageOfFile(file: SourceFile, place: ProjectLocation): PackageSource {
  const { project, location } = place;
  const usual = project.build().folderAt(location).packageOf(file);
  if (usual) return usual;
  const constraint = all([
    constraintOfName(project.disk.paths.nameOf(file.path)),
    constraintOfPreamble(file),
  ]);
  const configuration = project.targets.satisfying(constraint);
  return (
    (configuration && project.build(configuration).folderAt(location).packageOf(file)) ??
    project.build(project.targets.satisfying(granting('ignore', constraint))).alone(file, location)
  );
}

/**
 * Returns packages that together hold every readable file of the folder. Those of the standard target come
 * first.
 */
export function variantsAt(place: ProjectLocation): PackageSource[] {
  const { project, location } = place;
  const variants = [...project.build().folderAt(location).partition().keys()];
  const covered = new Set(variants.flatMap(allFilesOf));
  // The target of `a_windows_arm64.go` also builds `a_windows.go`, but not the other way round.
  const demandingFirst = project
    .namedFiles(location)
    .toSorted((left, right) => tagsIn(right.constraint).length - tagsIn(left.constraint).length);
  for (const { path } of demandingFirst) {
    const file = project.disk.source(path);
    if (!(file instanceof SourceFile) || covered.has(file)) continue;
    const variant = packageOfFile(file, place);
    variants.push(variant);
    for (const member of allFilesOf(variant)) covered.add(member);
  }
  return variants;
}
