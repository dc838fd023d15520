// Modules as they lie on a Windows disk.
import { Folder } from '../support/processes';

/** An archive on disk, with CRLF in every file. Even a real Windows machine's Go is out of its reach. */
export function windowsFolder(archive: string): Folder {
  const folder = new Folder(archive.replaceAll('\n', '\r\n'));
  const home = `${folder.root}-home`;
  Object.assign(folder.env, { USERPROFILE: home, ProgramFiles: home, PATH: home, GOMODCACHE: '' });
  return folder;
}

/** The lost write has a safe fix, which also changes the importer. One folder has a capital in its name. */
export const twoPackages = `package main

import "example.com/m/internal/Store"

func main() {
	store.Lamp{}.SwitchOn()
}
-- go.mod --
module example.com/m

go 1.27
-- internal/Store/lamp.go --
package store

type Lamp struct{ lit bool }

func (l Lamp) SwitchOn() { l.lit = true }
`;

export const lampFile = 'internal\\Store\\lamp.go';

export const usesDependency = `package main

import "github.com/BigCo/Gears/cog"

func main() {
	var c cog.Cog
	c.Turn()
}
-- go.mod --
module example.com/m

go 1.27

require github.com/BigCo/Gears v1.0.0-RC1
`;

/** Puts the dependency where Go does by default, and returns the path of its Go file. */
export function download(folder: Folder): string {
  const module = `${folder.env.USERPROFILE}\\go\\pkg\\mod\\github.com\\!big!co\\!gears@v1.0.0-!r!c1`;
  folder.write(`${module}\\go.mod`, 'module github.com/BigCo/Gears\n');
  folder.write(
    `${module}\\cog\\cog.go`,
    'package cog\n\ntype Cog struct{ n int }\n\nfunc (c *Cog) Turn() { c.n++ }\n\nfunc (c Cog) Reset() { c.n = 0 }\n',
  );
  return `${module}\\cog\\cog.go`;
}

/** Changes the case of each ASCII letter, the drive's too. */
export function otherCase(path: string): string {
  return path.replace(/[a-z]/gi, letter => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
}
