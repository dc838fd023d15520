import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contents, topicsIn } from '../../../client/src/tour/topics';
import { pageSources, repositoryAddress, standalonePage } from '../../../scripts/extension-pages';
import { root, tour } from '../../../scripts/project';

const targetsIn = (text: string) => [...text.matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target);

describe('the extension’s page', () => {
  const source = readFileSync(join(root, pageSources.readme), 'utf8');
  const page = (address?: string) =>
    standalonePage(source, pageSources.readme, address ? repositoryAddress(address) : undefined);

  it('has no link and no picture without a repository', () => {
    assert.deepEqual(targetsIn(page()), []);
    assert.match(page(), /It covers hovers, rules/);
  });

  it('has pictures and links with one, and each leads to a file', () => {
    const text = page('https://example.com/owner/name.git');
    assert.match(
      text,
      /!\[[^\]]+\]\(https:\/\/example\.com\/owner\/name\/raw\/HEAD\/docs\/images\/hover\.png\)/,
    );
    for (const target of targetsIn(text)) {
      const path = /^https:\/\/example\.com\/owner\/name\/(?:raw|blob)\/HEAD\/([^#]+)/.exec(target)?.[1];
      assert.ok(path && existsSync(join(root, path)), target);
    }
    assert.match(page('https://gitlab.example.com/a/b/'), /\/a\/b\/-\/blob\/HEAD\/docs\/rules\.md/);
  });

  it('leaves code and links to the web as they are', () => {
    const text = '`list[i](x)`\n\n```go\nf[int](x)\n```\n\n[web](https://example.com/a)';
    assert.equal(standalonePage(text, pageSources.changelog), text);
  });

  it('takes only the address of a repository on the web, with no password in it', () => {
    for (const text of [
      'a/b',
      'http://example.com/a/b',
      'https://example.com',
      'https://me:pw@example.com/a/b',
    ])
      assert.throws(() => repositoryAddress(text), /must look like/, text);
  });

  it('names only commands that exist', () => {
    const { commands } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).contributes;
    const titles = commands.map(({ title }: { title: string }) => title);
    const named = [...source.matchAll(/(?:\*\*Go Method Lens: |Type \*\*)([^*]+)/g)].map(
      ([, title]) => title,
    );
    assert.ok(named.includes('Open the Tour'));
    for (const title of named) assert.ok(titles.includes(title), title);
  });
});

describe('the tour’s list of topics', () => {
  it('names each of its Go files once', () => {
    const listed = topicsIn(readFileSync(join(tour, contents.file), 'utf8')).map(({ file }) => file);
    const files = readdirSync(tour, { recursive: true, encoding: 'utf8' }).filter(name =>
      name.endsWith('.go'),
    );
    assert.deepEqual([contents.file, ...listed].sort(), files.map(name => name.replaceAll('\\', '/')).sort());
  });
});
