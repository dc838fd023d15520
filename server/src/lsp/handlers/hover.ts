import {
  MarkupKind,
  type Hover as ProtocolHover,
  type HoverParams,
  type MarkupContent,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { paragraph, type Document, type LinkTarget } from '../../explain/document';
import { toMarkdown } from '../../explain/markdown';
import { failedReadSentence } from '../../explain/phrases';
import { toTerminal } from '../../explain/terminal';
import type { Hover } from '../../features/hover';
import type { Site } from '../../syntax/source-file';
import { FetchFailed } from '../../workspace/unfetched';
import { HoverGroundwork } from '../hover-groundwork';
import { clientCommands, type TypeQuery } from '../protocol';
import type { Session } from '../session';

export function provideHover(session: Session): ServerCapabilities {
  const groundwork = new HoverGroundwork(session);
  session.connection.onHover(params =>
    session.answer('hovering', async () => {
      try {
        return await hoverFor(session, groundwork, params);
      } catch (error) {
        if (!(error instanceof FetchFailed)) throw error;
        return { contents: render(session, paragraph(failedReadSentence(error))) };
      }
    }),
  );
  return { hoverProvider: true };
}

async function hoverFor(
  session: Session,
  groundwork: HoverGroundwork,
  { textDocument, position }: HoverParams,
): Promise<ProtocolHover | undefined> {
  const { documents, lens } = session;
  const ask = (): { site: Site; hover: Hover } | undefined => {
    const site = documents.siteAt(textDocument.uri, { start: position, end: position });
    const hover = site && lens.hover(site.file.path, site.span.start);
    return hover && { site, hover };
  };
  const first = ask();
  const { site, hover } =
    (first && (await groundwork.catchUp(first.hover.outstanding)) ? ask() : first) ?? {};
  return (
    site &&
    hover && { range: documents.rangeOf(site.file, hover.span), contents: render(session, hover.document) }
  );
}

function render(session: Session, document: Document): MarkupContent {
  const [preferred] = session.capabilities.textDocument?.hover?.contentFormat ?? [];
  return preferred === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: toMarkdown(document, target => urlOf(session, target)) }
    : { kind: MarkupKind.PlainText, value: toTerminal(document) };
}

function urlOf({ documents, options, served }: Session, { kind, site }: LinkTarget): string | undefined {
  const location = documents.locationOf(site);
  if (!location) return undefined;
  const { uri, range } = location;
  if (kind === 'methodSet') {
    const query: TypeQuery = { uri, position: range.start };
    return options.extended ? commandUrl(clientCommands.showMethodSet, query) : undefined;
  }
  // VS Code strips a hover of links whose scheme it does not know.
  if (served && options.extended) return commandUrl(clientCommands.showLocation, location);
  const isFile = documents.paths.isAbsolute(site.file.path);
  return isFile ? `${uri}#L${range.start.line + 1},${range.start.character + 1}` : undefined;
}

/** VS Code decodes a command link twice, which would also undo the escapes in a file's URI. */
function commandUrl(command: string, argument: object): string {
  return `command:${command}?${encodeURIComponent(JSON.stringify([argument]).replaceAll('%', '\\u0025'))}`;
}
