import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../workspace/workspace';
import { shownPath } from './places';

export interface Rewrite {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/**
 * Changes every file or none. The new texts are first written beside their files, so that a full disk
 * or a missing permission shows before any file is touched. Throws `InputError`.
 */
export function writeAll(rewrites: readonly Rewrite[]): void {
  const staged = rewrites.map(rewrite =>
    attempt(rewrite, () => {
      // The target of a link is replaced, and the link stays. Go ignores names that start with a dot.
      const target = fs.realpathSync(rewrite.path);
      return { ...rewrite, target, draft: join(dirname(target), `.${randomUUID()}.tmp`) };
    }),
  );
  const replaced: Staged[] = [];
  try {
    for (const each of staged) attempt(each, () => writeDraft(each));
    for (const each of staged) {
      attempt(each, () => fs.renameSync(each.draft, each.target));
      replaced.push(each);
    }
  } catch (error) {
    for (const { target, before } of replaced) fs.writeFileSync(target, before);
    for (const { draft } of staged) fs.rmSync(draft, { force: true });
    throw error;
  }
}

interface Staged extends Rewrite {
  readonly target: string;
  readonly draft: string;
}

function writeDraft({ target, draft, before, after }: Staged): void {
  if (fs.readFileSync(target, 'utf8') !== before) throw new Error('it has changed since it was read');
  fs.accessSync(target, fs.constants.W_OK);
  fs.writeFileSync(draft, after, { flag: 'wx' });
  fs.chmodSync(draft, fs.statSync(target).mode);
}

function attempt<Result>({ path }: Rewrite, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`No file was changed, because ${shownPath(path)} cannot be written: ${reason}`);
  }
}
