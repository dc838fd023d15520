// What we add to LSP. The client imports this file, so it imports nothing but the protocol's own types.
import type { Location, Position, Range } from 'vscode-languageserver';

/** The `initializationOptions`, and the `settings` of `workspace/didChangeConfiguration`. */
export interface ClientSettings {
  readonly goMethodLens?: unknown;
  /** The editor runs gopls too, provided that Go is installed. */
  readonly besideGopls?: boolean;
}

export interface InitializationOptions extends ClientSettings {
  /** The client has `clientCommands`, and handles `status` and `reviewPlan`. */
  readonly extended?: boolean;
}

/** Requests to the server. */
export interface Requests {
  /** Null when there is no such type. */
  'goMethodLens/typeDocument': { params: TypeDocumentParams; result: TypeDocument | null };
  /** The defined types of the document's package. */
  'goMethodLens/typeChoices': { params: { readonly uri: string }; result: readonly TypeChoice[] | null };
}

export const messages = {
  /** A notification to the server: the user is back, perhaps from downloading modules. */
  focus: 'goMethodLens/focus',
  /** A notification to the client, with a `Status`, whenever that changes. */
  status: 'goMethodLens/status',
  /** A request to the client, with `ReviewParams`, before and after the preview of a risky plan. */
  reviewPlan: 'goMethodLens/reviewPlan',
} as const;

/** For `workspace/executeCommand`. Each takes at most one argument. */
export const serverCommands = {
  /** Takes an `ActionReference`. */
  applyAction: 'goMethodLens.server.applyAction',
  /** Takes `TypeDocumentParams`, and shows the document as a temporary file. */
  showTypeDocument: 'goMethodLens.server.showTypeDocument',
  /** Answers with a `CheckSummary`, or null if it was cancelled. */
  checkWorkspace: 'goMethodLens.server.checkWorkspace',
} as const;

/** The only commands that a hover may link to. */
export const clientCommands = {
  /** Takes a `TypeQuery`. */
  showMethodSet: 'goMethodLens.showMethodSet',
} as const;

/** The type with this name as the document sees it (`T`, `pkg.T`, `import/path.T`), or else the one at the position. */
export interface TypeQuery {
  readonly uri: string;
  readonly name?: string;
  readonly position?: Position;
}

export interface TypeDocumentParams extends TypeQuery {
  readonly kind: 'methodSet' | 'wrappers';
}

export interface TypeDocument {
  /** Such as `badge.methodset`. Its extension tells the language. */
  readonly fileName: string;
  readonly text: string;
}

export interface TypeChoice {
  readonly name: string;
  readonly qualifiedName: string;
  readonly location: Location;
}

/** Finds an offered action again. */
export interface ActionReference {
  readonly uri: string;
  readonly version: number | null;
  readonly range: Range;
  readonly title: string;
}

export interface ReviewParams {
  /** Null once the preview has closed. */
  readonly review: Review | null;
}

export interface Review {
  readonly title: string;
  readonly consequences: readonly PlacedMessage[];
}

export interface PlacedMessage {
  /** Such as `shape.go:12:3`. */
  readonly place: string;
  /** Absent in the shipped standard library, which is on no disk. */
  readonly location?: Location | undefined;
  readonly message: string;
}

export interface CheckSummary {
  readonly files: number;
  readonly reports: number;
}

export interface Status {
  /** `path` is absent for the shipped one. */
  readonly standardLibrary: { readonly version: string; readonly path?: string | undefined };
  /** Why each import that was met so far cannot be found. */
  readonly missingImports: readonly string[];
  /** What is wrong with the toolchain, go.mod, go.work or the project file. */
  readonly problems: readonly string[];
}
