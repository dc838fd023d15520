// What libraries do with a value that they take as `any`. They find its methods at run time, so no
// compiler checks any of this. Rules, plans and the flow analysis all read this one table.

export interface Library {
  /** As messages call it. With `use`, it tells the rows apart. */
  readonly name: string;
  readonly use: LibraryUse;
  /** Matches the qualified names, `import/path.Type.Method`, of the functions that take a value. */
  readonly functions: RegExp | undefined;
  /** It calls the first of these that it finds on a value, and then looks no deeper. */
  readonly methods: readonly string[];
  /**
   * How it goes on into fields and elements: as fmt does, into exported fields and through no pointer
   * but the first; or as encoding/json does, into the fields that `tag` lets through and through any pointer.
   */
  readonly parts: 'none' | 'printed' | 'serialised';
  /** When it finds a pointer method on a value: `addressable` is behind a pointer or in a slice. */
  readonly takesAddresses: 'never' | 'addressable' | 'always';
  readonly tag?: string;
  /** The methods that it looks for on a map's keys. */
  readonly keyMethods?: readonly string[];
  /** Matches the names of the functions that keep the value, to look at it later. */
  readonly keepers?: RegExp;
  /** It passes a value that has none of its methods to one of these. Which one is not known at the call. */
  readonly handlers?: readonly Library[];
}

export type LibraryUse =
  /** Into text for people. */
  | 'prints'
  | 'encodes'
  /** It fills what the value points to. */
  | 'decodes'
  /** With `==`, after unwrapping. */
  | 'compares'
  /** Field by field, through pointers. */
  | 'comparesDeeply'
  /** It calls any exported method, by a name that we do not see. */
  | 'executes';

/** Which methods it calls depends on the verb: see `printMethods`. */
export const fmt: Library = {
  name: 'fmt',
  use: 'prints',
  functions:
    /^(?:fmt\.(?:[FS]?[Pp]rint|Append|Error)|log\.(?:Logger\.)?(?:Print|Fatal|Panic)|testing\.\w+\.(?:Log|Error|Fatal|Skip))(?:f|ln)?$/,
  methods: ['Format', 'Error', 'String'],
  parts: 'printed',
  takesAddresses: 'never',
  keepers: /^Errorf$/,
};

export const json: Library = {
  name: 'encoding/json',
  use: 'encodes',
  functions: /^encoding\/json\.(?:Marshal|MarshalIndent|Encoder\.Encode)$/,
  methods: ['MarshalJSON', 'MarshalText'],
  parts: 'serialised',
  takesAddresses: 'addressable',
  tag: 'json',
  keyMethods: ['MarshalText'],
};

export const slogTextHandler: Library = {
  name: "slog's text handler",
  use: 'prints',
  functions: undefined,
  methods: ['MarshalText'],
  parts: 'none',
  takesAddresses: 'never',
  handlers: [fmt],
};

export const slogJsonHandler: Library = {
  name: "slog's JSON handler",
  use: 'encodes',
  functions: undefined,
  methods: ['MarshalJSON', 'Error'],
  parts: 'none',
  takesAddresses: 'never',
  handlers: [json],
};

const decoder = { use: 'decodes', parts: 'serialised', takesAddresses: 'always' } as const;

export const libraries: readonly Library[] = [
  fmt,
  {
    name: 'fmt',
    use: 'decodes',
    functions: /^fmt\.(?:S|Fs|Ss)can(?:f|ln)?$/,
    methods: ['Scan'],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'slog',
    use: 'prints',
    functions:
      /^log\/slog\.(?:Logger\.|Record\.)?(?:(?:Debug|Info|Warn|Error)(?:Context)?|Log|With|Add|Group|Any|AnyValue)$/,
    methods: ['LogValue'],
    parts: 'none',
    takesAddresses: 'never',
    keepers: /^(?:With|Add|Group|Any|AnyValue)$/,
    handlers: [slogTextHandler, slogJsonHandler],
  },
  json,
  {
    ...decoder,
    name: 'encoding/json',
    functions: /^encoding\/json\.(?:Unmarshal|Decoder\.Decode)$/,
    methods: ['UnmarshalJSON', 'UnmarshalText'],
    tag: 'json',
    keyMethods: ['UnmarshalText'],
  },
  {
    name: 'encoding/json/v2',
    use: 'encodes',
    functions: /^encoding\/json\/v2\.Marshal(?:Write|Encode)?$/,
    methods: ['MarshalJSONTo', 'MarshalJSON', 'AppendText', 'MarshalText'],
    parts: 'serialised',
    takesAddresses: 'always',
    tag: 'json',
    keyMethods: ['MarshalJSONTo', 'MarshalJSON', 'AppendText', 'MarshalText'],
  },
  {
    ...decoder,
    name: 'encoding/json/v2',
    functions: /^encoding\/json\/v2\.Unmarshal(?:Read|Decode)?$/,
    methods: ['UnmarshalJSONFrom', 'UnmarshalJSON', 'UnmarshalText'],
    tag: 'json',
    keyMethods: ['UnmarshalJSONFrom', 'UnmarshalJSON', 'UnmarshalText'],
  },
  {
    name: 'encoding/xml',
    use: 'encodes',
    functions: /^encoding\/xml\.(?:Marshal|MarshalIndent|Encoder\.Encode(?:Element)?)$/,
    methods: ['MarshalXML', 'MarshalText'],
    parts: 'serialised',
    takesAddresses: 'addressable',
    tag: 'xml',
  },
  {
    ...decoder,
    name: 'encoding/xml',
    functions: /^encoding\/xml\.(?:Unmarshal|Decoder\.Decode(?:Element)?)$/,
    methods: ['UnmarshalXML', 'UnmarshalText'],
    tag: 'xml',
  },
  {
    name: 'encoding/gob',
    use: 'encodes',
    functions: /^encoding\/gob\.Encoder\.Encode$/,
    methods: ['GobEncode', 'MarshalBinary'],
    parts: 'serialised',
    takesAddresses: 'addressable',
    keyMethods: ['GobEncode', 'MarshalBinary'],
  },
  {
    ...decoder,
    name: 'encoding/gob',
    functions: /^encoding\/gob\.Decoder\.Decode$/,
    methods: ['GobDecode', 'UnmarshalBinary'],
    keyMethods: ['GobDecode', 'UnmarshalBinary'],
  },
  {
    name: 'encoding/binary',
    use: 'encodes',
    functions: /^encoding\/binary\.(?:Write|Append|Encode|Size)$/,
    methods: [],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'encoding/binary',
    use: 'decodes',
    functions: /^encoding\/binary\.(?:Read|Decode)$/,
    methods: [],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'database/sql',
    use: 'encodes',
    functions: /^database\/sql\.(?:Named|(?:DB|Tx|Conn|Stmt)\.(?:Exec|Query|QueryRow)(?:Context)?)$/,
    methods: ['Value'],
    parts: 'none',
    takesAddresses: 'never',
    keepers: /^Named$/,
  },
  {
    name: 'database/sql',
    use: 'decodes',
    functions: /^database\/sql\.Rows?\.Scan$/,
    methods: ['Scan'],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'the template',
    use: 'executes',
    functions: /^(?:text|html)\/template\.Template\.Execute(?:Template)?$/,
    methods: ['Error', 'String'],
    parts: 'serialised',
    takesAddresses: 'addressable',
  },
  {
    name: 'errors',
    use: 'compares',
    functions: /^errors\.Is$|\/testify\/\w+\.(?:Assertions\.)?(?:Not)?ErrorIsf?$/,
    methods: [],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'errors',
    use: 'decodes',
    functions: /^errors\.As$|\/testify\/\w+\.(?:Assertions\.)?(?:Not)?ErrorAsf?$/,
    methods: [],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'reflect',
    use: 'comparesDeeply',
    functions:
      /^reflect\.DeepEqual$|\/testify\/\w+\.(?:Assertions\.)?(?:(?:Not)?Equal|IsType|Exactly)f?$|\/go-cmp\/cmp\.Equal$/,
    methods: [],
    parts: 'none',
    takesAddresses: 'never',
  },
  {
    name: 'yaml',
    use: 'encodes',
    functions: /^(?:gopkg\.in\/yaml\.v[23]|go\.yaml\.in\/yaml\/v\d)\.(?:Marshal|Encoder\.Encode)$/,
    methods: ['MarshalYAML', 'MarshalText'],
    parts: 'serialised',
    takesAddresses: 'never',
    tag: 'yaml',
    keyMethods: ['MarshalYAML', 'MarshalText'],
  },
  {
    ...decoder,
    name: 'yaml',
    functions:
      /^(?:gopkg\.in\/yaml\.v[23]|go\.yaml\.in\/yaml\/v\d)\.(?:Unmarshal(?:Strict)?|(?:Decoder|Node)\.Decode)$/,
    methods: ['UnmarshalYAML'],
    tag: 'yaml',
  },
];

const byFunction = new Map<string, Library | undefined>();

/** The row that lists the function. */
export function libraryOf(qualifiedName: string): Library | undefined {
  if (!byFunction.has(qualifiedName))
    byFunction.set(
      qualifiedName,
      libraries.find(({ functions }) => functions?.test(qualifiedName)),
    );
  return byFunction.get(qualifiedName);
}

/** A name for a row that can be stored with a summary. */
export function libraryId({ name, use }: Library): string {
  return `${name} ${use}`;
}

export function libraryWithId(id: string): Library | undefined {
  return libraries.find(library => libraryId(library) === id);
}
