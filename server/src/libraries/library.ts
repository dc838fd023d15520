// The columns of the table in table.ts.

/** A row of the table says what one library does with a value that it takes as `any`. */
export interface Library {
  /** Messages use this name. Together with `use`, it tells the rows apart. */
  readonly name: string;
  readonly use: LibraryUse;
  /** These functions take a value. A handler has none, since it gets its values from another row. */
  readonly functions: readonly EntryPoints[];
  /** The library calls the first of these that it finds on a value, and then looks no deeper. */
  readonly methods: readonly string[];
  /** These are the signatures that its methods need, where conventions.ts does not know them or allows more. */
  readonly signatures?: Readonly<Record<string, RegExp>>;
  /** It looks for these methods only from this release of Go on: 27 stands for Go 1.27. */
  readonly since?: Readonly<Record<string, number>>;
  readonly parts: PartsVisited;
  readonly takesAddresses: AddressTaking;
  /** This says which fields it visits when `parts` is `serialised` or `selected`. */
  readonly fields?: FieldRules;
  /** It looks for these methods on a map's keys. */
  readonly keyMethods?: readonly string[];
  /** It writes a key whose underlying type is `string` as it is, whatever its methods. */
  readonly keepsStringKeys?: boolean;
  /** It cannot handle a map at all. */
  readonly refusesMaps?: boolean;
  /** This matches the names of the functions that keep the value, to look at it later. */
  readonly keepers?: RegExp;
  /** It passes a value that has none of its methods to one of these. The first is the default. */
  readonly handlers?: readonly Library[];
  /** It passes on a value with one of these methods too. Finding one only keeps it from calling a later one. */
  readonly forwards?: readonly string[];
  /** A file that contains this name is taken to use this handler instead of the default one. */
  readonly chosenBy?: string;
}

export type LibraryUse =
  /** It makes text for people. */
  | 'prints'
  | 'encodes'
  /** It fills what the value points to. */
  | 'decodes'
  /** It compares with `==`, after unwrapping. */
  | 'compares'
  /** It compares field by field, through pointers. */
  | 'comparesDeeply'
  /** It may call methods besides the listed ones, depending on a template or a column that we do not see. */
  | 'executes';

/** This says how a library goes on into a value that has none of its methods. */
export type PartsVisited =
  | 'none'
  /** It visits the elements of slices and arrays. */
  | 'elements'
  /** As fmt does, it visits elements and exported fields, through no pointer but the first. A verb chooses the methods. */
  | 'printed'
  /** As encoding/json does, it visits elements and the fields that `fields` lets through, through any pointer. */
  | 'serialised'
  /** As a template does, it visits only some of those, and we do not see which. */
  | 'selected';

/** This says where a library finds a pointer method on a value. */
export type AddressTaking =
  | 'never'
  /** It finds one behind a pointer or in a slice. */
  | 'addressable'
  | 'addressableOrInArray'
  /** It finds one on every field and element, but not on the whole value or on a map's key. */
  | 'nested'
  | 'always';

export interface FieldRules {
  /** These keys of a struct tag name a field, or leave it out with `-`. The first that a field has counts. */
  readonly tags: readonly string[];
  /**
   * This says which structs give their fields to the outer one: `embedded` ones, embedded ones that are
   * `unnamed` by a tag, those with the tag option `inline`, or `none`.
   */
  readonly lifts: 'embedded' | 'unnamed' | 'inline' | 'none';
  /** Of several fields with one name, only the shallowest is visited. */
  readonly hides?: boolean;
  /** An embedded struct whose type is unexported is left out, with all its fields. */
  readonly skipsUnexportedStructs?: boolean;
  /** A field with one of these options in its tag is asked for these methods instead of the row's. */
  readonly methodsByOption?: Readonly<Record<string, readonly string[]>>;
}

/** Entry points are functions or methods that take their values in the same way. */
export interface EntryPoints {
  /** This matches the whole of `import/path` for functions, and of `import/path.Type` for methods. */
  readonly owner: RegExp;
  /** This matches their whole names. */
  readonly names: RegExp;
  /** Only these of their `any` parameters belong to the row. By default all do. */
  readonly takes?: 'fixed' | 'variadic';
  /** They format their variadic arguments in this way. */
  readonly style?: PrintStyle;
}

export type PrintStyle =
  | 'print'
  /** The parameter before the operands is a format. */
  | 'printf'
  /** This is `printf` with `%w`. */
  | 'errorf'
  /** A single operand is printed. Of several, the first is a format. */
  | 'message';

/** Returns the entry points for a family such as `Print`, `Println` and `Printf`. */
export function printFamily(owner: RegExp, stems: RegExp): EntryPoints[] {
  return [
    { owner, names: new RegExp(`(?:${stems.source})(?:ln)?`), style: 'print' },
    { owner, names: new RegExp(`(?:${stems.source})f`), style: 'printf' },
  ];
}
