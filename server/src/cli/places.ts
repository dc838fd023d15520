import { isAbsolute, relative, sep } from 'node:path';
import { printable } from '../explain/document';
import { host } from '../runtime/installation';
import type { Site } from '../syntax/source-file';

export interface PrintedPlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function printedPlaceOf({ file, span }: Site): PrintedPlace {
  return { file: shownPath(file.path), ...file.lines.goPositionAt(span.start) };
}

export function placeText(site: Site): string {
  const { file, line, column } = printedPlaceOf(site);
  return `${printable(file)}:${line}:${column}`;
}

/** Returns the path to print, which is relative if it lies inside the working folder. */
export function shownPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const below = relative(host.workingFolder, path);
  return below.split(sep, 1)[0] === '..' || isAbsolute(below) ? path : below;
}
