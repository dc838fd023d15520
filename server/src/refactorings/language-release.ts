import type { FileScope } from '../checker/file-scope';
import { releaseOf } from '../workspace/go-version';
/** The `N` of the Go 1.N whose rules a file follows. A `//go:build` line may ask for another than go.mod does. */
export function languageReleaseOf({ file, package: owner }: FileScope): number {
  const ofModule = releaseOf(owner.source.goVersion);
  const asked = /^\/\/go:build .*?(?<![!\w])go1\.(\d+)/m.exec(file.preamble.leadingComments)?.[1];
  // A line with alternatives may imply no version at all, so the lower of the two is the careful answer.
  return asked === undefined ? ofModule : Math.min(ofModule, Math.max(Number(asked), 21));
}
