import type { TypeDocumentParams } from '../../server/src/lsp/protocol';
import type { ReadOnlyDocuments } from './read-only-documents';
import type { Server } from './server';
import { askAboutType } from './type-query';

export async function showTypeDocument(
  server: Server,
  documents: ReadOnlyDocuments,
  kind: TypeDocumentParams['kind'],
  argument: unknown,
): Promise<void> {
  const document = await askAboutType(server, argument, query =>
    server.request('goMethodLens/typeDocument', { ...query, kind }),
  );
  if (document) await documents.show(document.fileName, document.text);
}
