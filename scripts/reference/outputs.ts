import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { rules } from '../../server/src/rules';
import { root } from '../project';
import { indexPage, rulePage } from './pages';
import { projectFileSchema, withRuleSettings, type Manifest } from './settings';

export const manifestPath = 'package.json';
export const rulePagesFolder = 'docs/rules';

/** Their texts, by their paths from the root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const manifest = JSON.parse(readFileSync(join(root, manifestPath), 'utf8')) as Manifest;
  const drafts: [string, string][] = [
    ['docs/rules.md', indexPage()],
    ...rules.map((rule): [string, string] => [`${rulePagesFolder}/${rule.id}.md`, rulePage(rule)]),
    ['docs/methodlens.schema.json', JSON.stringify(projectFileSchema(), undefined, 2)],
    [manifestPath, JSON.stringify(withRuleSettings(manifest), undefined, 2)],
  ];
  const files = new Map<string, string>();
  for (const [path, draft] of drafts) {
    const filepath = join(root, path);
    files.set(path, await format(draft, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}
