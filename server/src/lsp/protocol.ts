// What we add to LSP. The client imports this file, so it imports nothing but types.
import type { Location, Position, Range } from 'vscode-languageserver';
import type {
  CheckView,
  EffectsView,
  InterfaceChoice,
  RelationsView,
  RichText,
  TypeView,
} from '../features/view-model';

export type * from '../features/view-model';
export type { Location, Position, Range };

/** The `initializationOptions`, and the `settings` of `workspace/didChangeConfiguration`. */
export interface ClientSettings {
  readonly goMethodLens?: unknown;
  /** In each of these folders, its own `goroot`, `buildTags`, `buildFlags` and `env` replace all four above. */
  readonly folders?: readonly { readonly uri: string; readonly goMethodLens: unknown }[];
  /** The editor runs gopls too, provided that Go is installed. */
  readonly besideGopls?: boolean;
  /** No gopls runs, so hovers are to give signatures and documentation, and definitions and implementations are to be found. */
  readonly standsInForGopls?: boolean;
}

export interface InitializationOptions extends ClientSettings {
  /** The client has `clientCommands`, and handles `status` and `reviewPlan`. */
  readonly extended?: boolean;
  /** The client handles `confirmPlan`, which it then gets in place of `reviewPlan`. */
  readonly confirmsPlans?: boolean;
  /** The client has the command `peekImplementers`. */
  readonly peeksImplementers?: boolean;
  /** The client handles `readFolder` and `readFile`, and the server is to read no disk. */
  readonly servesFiles?: boolean;
}

/** The first message to the server's Web Worker. LSP then runs over the port. */
export interface WorkerStart {
  readonly port: InstanceType<typeof MessageChannel>['port1'];
  /** These are the bytes of `stdlib.bin`. */
  readonly shippedLibrary: Uint8Array;
  /** This is the URI of the folder `docs/rules`. */
  readonly rulePages: string;
}

/** The answer to `readFolder`. It is empty for a folder that is not there, or may not be read. */
export type ServedFolder = readonly {
  readonly name: string;
  /** The kind of a link is that of its target. */
  readonly kind: 'file' | 'folder' | 'other';
  readonly isLink?: boolean;
}[];

/** The answer to `readFile`. */
export type ServedFile = { readonly base64: string } | { readonly refusal: 'missing' | 'denied' };

/** Requests to the server. */
export interface Requests {
  /** Returns a document about the type, or null when there is no such type. */
  'goMethodLens/typeDocument': { params: TypeDocumentParams; result: TypeDocument | null };
  /** Returns the defined types of the document's package. */
  'goMethodLens/typeChoices': { params: { readonly uri: string }; result: readonly TypeChoice[] | null };
  /**
   * Returns the panel's table and diagram. This and the requests below return null when there is no such
   * type.
   */
  'goMethodLens/typeView': { params: TypeQuery; result: Placed<TypeView> | null };
  /** Returns what the methods of that table do to the receiver. */
  'goMethodLens/effectsView': { params: TypeQuery; result: Placed<EffectsView> | null };
  /** Returns a type's interfaces, or an interface's implementers. */
  'goMethodLens/relationsView': { params: TypeQuery; result: Placed<RelationsView> | null };
  'goMethodLens/checkView': { params: CheckQuery; result: Placed<CheckView> | null };
  'goMethodLens/interfaceChoices': { params: TypeQuery; result: readonly InterfaceChoice[] | null };
}

export const messages = {
  /** A notification to the server: the user is back, perhaps from downloading modules. */
  focus: 'goMethodLens/focus',
  /** A notification to the client, with a `Status`, whenever that changes. */
  status: 'goMethodLens/status',
  /** A request to the client, with `ReviewParams`, before and after the preview of a risky plan. */
  reviewPlan: 'goMethodLens/reviewPlan',
  /**
   * A request to the client, with the `PlanReview` of a risky plan. If the answer is true, the edit follows.
   * The server cancels the request when the code changes.
   */
  confirmPlan: 'goMethodLens/confirmPlan',
  /** A notification to the client, at the first change after each `typeView` request. */
  viewsStale: 'goMethodLens/viewsStale',
  /** Two requests to the client, each with a `uri`. An error means that the read may succeed another time. */
  readFolder: 'goMethodLens/readFolder',
  readFile: 'goMethodLens/readFile',
} as const;

/** These are the commands for `workspace/executeCommand`. Each takes at most one argument. */
export const serverCommands = {
  /** Takes an `ActionReference`. */
  applyAction: 'goMethodLens.server.applyAction',
  /** Takes an `OfferReference`. */
  applyOffer: 'goMethodLens.server.applyOffer',
  /** Takes `TypeDocumentParams`, and shows the document as a temporary file. */
  showTypeDocument: 'goMethodLens.server.showTypeDocument',
  /** Answers with a `CheckSummary`, or null if it was cancelled. */
  checkWorkspace: 'goMethodLens.server.checkWorkspace',
} as const;

/** The only commands that a hover may link to. */
export const clientCommands = {
  /** Takes a `TypeQuery`. */
  showMethodSet: 'goMethodLens.showMethodSet',
  /** Takes a `Location`. Only a client that serves files needs it. */
  showLocation: 'goMethodLens.showLocation',
} as const;

/** The client's command behind a lens on implementers. It takes a `TypeQuery` with both a name and a position. */
export const peekImplementers = 'goMethodLens.peekImplementers';

/**
 * A query means the type with this name as the document sees it (`T`, `pkg.T`, `import/path.T`), or else the
 * type at the position.
 */
export interface TypeQuery {
  readonly uri: string;
  readonly name?: string;
  readonly position?: Position;
}

export interface TypeDocumentParams extends TypeQuery {
  readonly kind: 'methodSet' | 'wrappers';
}

export interface TypeDocument {
  /** The file name reads like `badge.methodset`. Its extension tells the language. */
  readonly fileName: string;
  readonly text: string;
}

export interface TypeChoice {
  readonly name: string;
  readonly qualifiedName: string;
  readonly location: Location;
}

export interface CheckQuery extends TypeQuery {
  /** This names an interface, in the same forms as `name`. */
  readonly against: string;
}

/** A view, with what its numbered links and actions stand for. */
export interface Placed<View> {
  readonly view: View;
  readonly locations: readonly (Location | null)[];
  /** These are the titles of the view's actions. */
  readonly actions: readonly string[];
}

/**
 * The server uses this to find an action again: one of the type's view or, with `against`, one of that
 * interface check.
 */
export interface OfferReference extends TypeQuery {
  readonly against?: string;
  readonly title: string;
}

/** The server uses this to find an offered action again. */
export interface ActionReference {
  readonly uri: string;
  readonly version: number | null;
  readonly range: Range;
  readonly title: string;
}

export interface ReviewParams {
  /** The review is null once the preview has closed. */
  readonly review: Review | null;
}

export interface Review {
  readonly title: string;
  readonly consequences: readonly PlacedMessage[];
}

export interface PlacedMessage {
  /** The place reads like `shape.go:12:3`. */
  readonly place: string;
  /** The location is absent in the shipped standard library, which is on no disk. */
  readonly location?: Location | undefined;
  readonly message: string;
}

/** A plan's review holds all that a user needs to choose between applying and discarding it. */
export interface PlanReview {
  readonly title: string;
  /** This sentence says what the plan puts at risk. */
  readonly outcome: string;
  /** The plan's only risk is to importers outside the workspace. */
  readonly onlyExportedApi: boolean;
  /** The worst group comes first. */
  readonly groups: readonly ReviewGroup[];
  readonly files: readonly ChangedFile[];
}

export interface ReviewGroup {
  readonly kind: string;
  readonly weight: 'blocked' | 'risky' | 'note';
  readonly heading: string;
  readonly consequences: readonly PlacedRichText[];
}

export interface PlacedRichText extends Omit<PlacedMessage, 'message'> {
  readonly text: RichText;
}

/** These are a file's whole texts, before and after a plan. */
export interface ChangedFile {
  /** The name is the file's path within its workspace folder. */
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

export interface CheckSummary {
  readonly files: number;
  readonly reports: number;
  /** These reports are hints, which an editor's list of problems leaves out. */
  readonly hints: number;
  /** These files are not among `files`, since something that they need could not be fetched. */
  readonly unchecked?: number;
}

export interface Status {
  /** This is the standard library in use. `path` is absent for the shipped one. */
  readonly standardLibrary: { readonly version: string; readonly path?: string | undefined };
  /** Each of these says why an import that was met so far cannot be found. */
  readonly missingImports: readonly string[];
  /** Each of these says what is wrong with the toolchain, go.mod, go.work or the project file. */
  readonly problems: readonly string[];
}
