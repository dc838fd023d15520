// Gives every file a package, also those that the user's own target leaves out.
import { SourceFile } from '../syntax/source-file';
import { all, constraintOfName, constraintOfPreamble, granting, tagsIn } from './constraints';
import type { Constraint } from './constraints';
import type { PackageSource } from './model';
import { allFilesOf } from './package';
import type { Place } from './projects';

export function packageOfFile(file: SourceFile, place: Place): PackageSource {
  const { project, location } = place;
  const usual = project.build().folderAt(location).packageOf(file);
  if (usual) return usual;
  const constraint = constraintOf(file, place);
  const configuration = project.targets.satisfying(constraint);
  return (
    (configuration && project.build(configuration).folderAt(location).packageOf(file)) ??
    project.build(project.targets.satisfying(granting('ignore', constraint))).alone(file, location)
  );
}

/** Packages that together hold every readable file of the folder, those of the standard target first. */
export function variantsAt(place: Place): PackageSource[] {
  const { project, location } = place;
  const { disk } = project;
  const variants = [...project.build().folderAt(location).partition().keys()];
  const covered = new Set(variants.flatMap(allFilesOf));
  const names = location.origin === 'shipped' ? [] : disk.listing(location.folder).goFiles;
  const leftOut = names
    .map(name => disk.source(disk.paths.join(location.folder, name)))
    .filter(file => file instanceof SourceFile)
    .filter(file => !covered.has(file));

  // The target of `a_windows_arm64.go` also builds `a_windows.go`, but not the other way round.
  const demands = new Map(leftOut.map(file => [file, tagsIn(nameConstraintOf(file, place)).length]));
  for (const [file] of [...demands].sort(([, left], [, right]) => right - left)) {
    if (covered.has(file)) continue;
    const variant = packageOfFile(file, place);
    variants.push(variant);
    for (const member of allFilesOf(variant)) covered.add(member);
  }
  return variants;
}

function constraintOf(file: SourceFile, place: Place): Constraint {
  return all([nameConstraintOf(file, place), constraintOfPreamble(file)]);
}

function nameConstraintOf(file: SourceFile, { project }: Place): Constraint {
  return constraintOfName(project.disk.paths.nameOf(file.path));
}
