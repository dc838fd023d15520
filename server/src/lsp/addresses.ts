// Between the protocol's URIs and the workspace's paths.
import { URI } from 'vscode-uri';

export interface Addresses {
  /** Returns the path for a URI. A buffer that is in no folder goes by its URI, which is not an absolute path. */
  pathOf(uri: string): string;
  /** Returns the URI for an absolute path, or undefined if it has none. */
  uriOf(path: string): string | undefined;
}

export const diskAddresses: Addresses = {
  pathOf: uri => (/^file:/i.test(uri) ? URI.parse(uri).fsPath : uri),
  uriOf: path => URI.file(path).toString(),
};

/** Each file system of the editor is mounted as a top folder: `vscode-vfs://github/a/b` is `/vscode-vfs:github/a/b`. */
export const mountedAddresses: Addresses = {
  pathOf(uri) {
    const { scheme, authority, query, path } = URI.parse(uri);
    if (scheme === 'untitled' || !path.startsWith('/')) return uri;
    const mount = `${scheme}:${encodeURIComponent(authority)}${query && `?${encodeURIComponent(query)}`}`;
    return `/${mount}${path.replace(/\/$/, '')}`;
  },
  uriOf(path) {
    const [, scheme, authority = '', query = '', rest = '/'] =
      /^\/([a-z][\w+.-]*):([^/?]*)(?:\?([^/]*))?(\/.*)?$/is.exec(path) ?? [];
    if (scheme === undefined) return undefined;
    const parts = { authority: decodeURIComponent(authority), query: decodeURIComponent(query) };
    return URI.from({ scheme, path: rest, ...parts }).toString();
  },
};
