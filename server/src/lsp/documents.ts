// Between the protocol's documents and positions, and the workspace's files and offsets.
import type {
  Location,
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../syntax/positions';
import type { Site, SourceFile } from '../syntax/source-file';
import type { Paths } from '../workspace/paths';
import { shippedImportPathOf } from '../workspace/shipped-library';
import type { Workspace } from '../workspace/workspace';
import type { Addresses } from './addresses';

/** This class holds the editor's open Go buffers, and lays them over the workspace's disk. */
export class Documents {
  private readonly buffers = new Map<string, TextDocument>();
  private folders: readonly string[] = [];

  constructor(
    private readonly workspace: Workspace,
    readonly paths: Paths,
    private readonly addresses: Addresses,
  ) {}

  /** Returns the paths of the open buffers. The one that was opened or edited last comes first. */
  get openPaths(): string[] {
    return [...this.buffers.values()].map(({ uri }) => this.pathOf(uri)).reverse();
  }

  get openTexts(): Map<string, string> {
    return new Map([...this.buffers.values()].map(buffer => [this.pathOf(buffer.uri), buffer.getText()]));
  }

  get folderPaths(): readonly string[] {
    return this.folders;
  }

  pathOf(uri: string): string {
    return this.addresses.pathOf(uri);
  }

  /** Returns a key that is equal for every spelling of a path. */
  keyOf(path: string): string {
    return this.paths.key(path);
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.workspace.setFolders(folders);
  }

  /** Opens a buffer if it is Go, and tells whether it is. */
  open({ uri, languageId, version, text }: TextDocumentItem): boolean {
    const isGo = languageId === 'go' || uri.endsWith('.go');
    if (isGo) this.keep(TextDocument.create(uri, languageId, version, text));
    return isGo;
  }

  /** Applies changes to a buffer if it is open, and tells whether it is. */
  edit(uri: string, changes: TextDocumentContentChangeEvent[], version: number): boolean {
    const buffer = this.bufferAt(this.pathOf(uri));
    if (buffer) this.keep(TextDocument.update(buffer, changes, version));
    return buffer !== undefined;
  }

  /** Closes a buffer, and tells whether it was open. */
  close(uri: string): boolean {
    const path = this.pathOf(uri);
    this.workspace.setOverlay(path, undefined);
    return this.buffers.delete(this.keyOf(path));
  }

  /** Returns the version of a file's buffer, or null if the file is not open. */
  versionOf(path: string): number | null {
    return this.bufferAt(path)?.version ?? null;
  }

  /**
   * Returns a file's URI, spelled as the client spells the file or its workspace folder. The shipped
   * library's files have none.
   */
  uriOf(path: string): string | undefined {
    if (shippedImportPathOf(path) !== undefined) return undefined;
    return (
      this.bufferAt(path)?.uri ??
      (this.paths.isAbsolute(path) ? this.addresses.uriOf(this.inFolder(path)) : path)
    );
  }

  /** Returns the path relative to the workspace folder that holds it, if one does. */
  relativePathOf(path: string): string | undefined {
    return this.folders.map(folder => this.paths.below(folder, path)).find(below => below !== undefined);
  }

  siteAt(uri: string, { start, end }: Range): Site | undefined {
    const file = this.workspace.file(this.pathOf(uri));
    return file && { file, span: { start: this.offsetAt(file, start), end: this.offsetAt(file, end) } };
  }

  rangeOf(file: SourceFile, { start, end }: Span): Range {
    return { start: this.positionAt(file, start), end: this.positionAt(file, end) };
  }

  locationOf({ file, span }: Site): Location | undefined {
    const uri = this.uriOf(file.path);
    return uri === undefined ? undefined : { uri, range: this.rangeOf(file, span) };
  }

  positionAt(file: SourceFile, offset: number): Position {
    const buffer = this.bufferAt(file.path);
    if (buffer) return buffer.positionAt(offset);
    const { line, character } = file.lines.positionAt(offset);
    return { line, character: Math.max(0, character - hiddenMark(file, line)) };
  }

  offsetAt(file: SourceFile, { line, character }: Position): number {
    return (
      this.bufferAt(file.path)?.offsetAt({ line, character }) ??
      file.lines.offsetAt({ line, character: character + hiddenMark(file, line) })
    );
  }

  private inFolder(path: string): string {
    const folder = this.folders.find(each => this.paths.contains(each, path));
    return folder === undefined ? path : this.paths.join(folder, this.paths.below(folder, path) ?? '');
  }

  private bufferAt(path: string): TextDocument | undefined {
    return this.buffers.get(this.keyOf(path));
  }

  private keep(buffer: TextDocument): void {
    const path = this.pathOf(buffer.uri);
    this.buffers.delete(this.keyOf(path));
    this.buffers.set(this.keyOf(path), buffer);
    this.workspace.setOverlay(path, buffer.getText());
  }
}

/**
 * Returns how many characters at the start of a line the editor does not count. The text on disk keeps its
 * byte order mark, which an editor drops when it opens the file.
 */
function hiddenMark(file: SourceFile, line: number): number {
  return line === 0 && file.text.startsWith('\uFEFF') ? 1 : 0;
}
