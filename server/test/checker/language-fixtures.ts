import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(__dirname, '../../../test-fixtures/language');

/** Valid Go modules, each about one part of the language. The conformance suite shows them to Go as well. */
export const languageFixtures = readdirSync(folder).map(name => {
  const path = join(folder, name);
  return { name, path, archive: readFileSync(path, 'utf8') };
});
