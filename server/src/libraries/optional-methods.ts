// Methods that code looks for on a value of a well-known interface, although the interface does not list them.

export interface OptionalMethod {
  /** The interface, by its full name. */
  readonly on: string;
  readonly name: string;
  /** The text of an assertion that asks for it. */
  readonly assertion: string;
  /** Uses of libraries that ask for it, and whether they follow an `Unwrap` method to find it. */
  readonly askers: readonly { readonly word: string; readonly unwraps: boolean }[];
}

const proxies = ['httputil.ReverseProxy', 'httputil.NewSingleHostReverseProxy'].map(word => ({
  word,
  unwraps: true,
}));

export const optionalMethods: readonly OptionalMethod[] = [
  {
    on: 'net/http.ResponseWriter',
    name: 'Flush',
    assertion: 'Flusher',
    askers: [...proxies, { word: 'http.NewResponseController', unwraps: true }],
  },
  {
    on: 'net/http.ResponseWriter',
    name: 'Hijack',
    assertion: 'Hijacker',
    askers: [
      ...proxies,
      { word: 'websocket.Upgrader', unwraps: false },
      { word: 'websocket.Accept', unwraps: true },
    ],
  },
  { on: 'net.Conn', name: 'CloseWrite', assertion: 'CloseWrite', askers: [] },
  { on: 'error', name: 'Unwrap', assertion: 'Unwrap', askers: [] },
];

/** Methods that the io package prefers to `Read` and `Write` where it finds them. */
export const shortcuts: ReadonlyMap<string, readonly string[]> = new Map([
  ['Write', ['WriteString', 'ReadFrom']],
  ['Read', ['WriteTo']],
]);

/** A method that a library finds by its name only with this signature, written as `shapeOfSignature` writes it. */
export interface Hook {
  readonly name: RegExp;
  readonly signature: string;
  readonly library: string;
  /** The type must also have this method, which shows that it is meant for the library. */
  readonly beside?: string;
}

export const hooks: readonly Hook[] = [
  { name: /^MarshalJSON$/, signature: '() ([]uint8, error)', library: 'encoding/json' },
  { name: /^UnmarshalJSON$/, signature: '([]uint8) (error)', library: 'encoding/json' },
  { name: /^MarshalText$/, signature: '() ([]uint8, error)', library: 'An encoder' },
  { name: /^UnmarshalText$/, signature: '([]uint8) (error)', library: 'A decoder' },
  { name: /^MarshalXML$/, signature: '(*xml.Encoder, xml.StartElement) (error)', library: 'encoding/xml' },
  { name: /^UnmarshalXML$/, signature: '(*xml.Decoder, xml.StartElement) (error)', library: 'encoding/xml' },
  { name: /^LogValue$/, signature: '() (slog.Value)', library: 'slog' },
  { name: /^Value$/, signature: '() (driver.Value, error)', library: 'database/sql', beside: 'Scan' },
  { name: /^Is$/, signature: '(error) (bool)', library: '`errors.Is`', beside: 'Error' },
];
