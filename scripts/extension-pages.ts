// The editor shows an extension's page and change log by themselves. A relative link is dead there, and a
// picture must come from the web.
import { InvalidArgumentError } from 'commander';
import { posix } from 'node:path';

/** The sources of the two pages, by their paths from the root. */
export const pageSources = { readme: 'client/media/extension-page.md', changelog: 'CHANGELOG.md' };

/** Matches code too, so that `list[i](x)` is passed over. */
const codeOrLink = /```[^]*?```|`[^`\n]*`|(!?)\[([^\]]*)\]\((?!https?:|#)([^)\s]+)\)/g;

/**
 * Returns a page whose relative links and pictures lead into the public repository. Without one, a link
 * becomes plain text and a picture is left out.
 */
export function standalonePage(text: string, source: string, repository?: URL): string {
  const replace = (match: string, mark?: string, label?: string, target?: string): string => {
    if (label === undefined || target === undefined) return match;
    if (!repository) return mark ? '' : label;
    const path = posix.join(posix.dirname(source), target);
    return `${mark ?? ''}[${label}](${addressOf(repository, mark ? 'raw' : 'blob', path)})`;
  };
  return text.replace(codeOrLink, replace);
}

/** Reads an option's value as the address of a repository's web page. */
export function repositoryAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    url?.protocol !== 'https:' ||
    url.username ||
    url.password ||
    !/^(\/[\w.-]+){2,}\/?$/.test(url.pathname)
  )
    throw new InvalidArgumentError('It must look like https://HOST/OWNER/NAME.');
  return new URL(url.pathname.replace(/(\.git)?\/?$/, ''), url.origin);
}

/** Addresses are laid out as on GitHub, or as on GitLab if the host has that name. */
function addressOf({ href, hostname }: URL, view: 'raw' | 'blob', path: string): string {
  return `${href}${hostname.split('.').includes('gitlab') ? '/-' : ''}/${view}/HEAD/${path}`;
}
