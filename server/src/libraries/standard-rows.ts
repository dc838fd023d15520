// The table's rows for the standard library. The conformance suite compares them with what Go does.
import { printFamily, type FieldRules, type Library } from './library';

/** These columns are for a library that looks at the whole value only. */
export const shallow = { parts: 'none', takesAddresses: 'never' } as const;

/** These columns are for a library that fills a structure through a pointer. */
export const decoder = { use: 'decodes', parts: 'serialised', takesAddresses: 'always' } as const;

/** These columns are for a library that formats its operands with fmt. */
export const likeFmt = {
  use: 'prints',
  methods: ['Format', 'Error', 'String'],
  parts: 'printed',
  takesAddresses: 'never',
} as const;

export const fmt: Library = {
  ...likeFmt,
  name: 'fmt',
  functions: [
    ...printFamily(/fmt/, /Print|Fprint|Sprint|Append/),
    { owner: /fmt/, names: /Errorf/, style: 'errorf' },
    ...printFamily(/log(?:\.Logger)?/, /Print|Fatal|Panic/),
    ...printFamily(/testing\.\w+/, /Log|Error|Fatal|Skip/),
  ],
  keepers: /^Errorf$/,
};

const jsonFields: FieldRules = { tags: ['json'], lifts: 'unnamed', hides: true };
const jsonEncoders = ['MarshalJSONTo', 'MarshalJSON', 'AppendText', 'MarshalText'];
const jsonDecoders = ['UnmarshalJSONFrom', 'UnmarshalJSON', 'UnmarshalText'];

/** Wherever `MarshalJSONTo` can be declared, encoding/json is built on its version 2 and calls it. */
export const json: Library = {
  name: 'encoding/json',
  use: 'encodes',
  functions: [{ owner: /encoding\/json(?:\.Encoder)?/, names: /Marshal|MarshalIndent|Encode/ }],
  methods: jsonEncoders,
  since: { AppendText: 27 },
  parts: 'serialised',
  takesAddresses: 'addressable',
  fields: jsonFields,
  keyMethods: ['AppendText', 'MarshalText'],
  keepsStringKeys: true,
};

export const jsonDecoding: Library = {
  ...decoder,
  name: 'encoding/json',
  functions: [{ owner: /encoding\/json(?:\.Decoder)?/, names: /Unmarshal|Decode/ }],
  methods: jsonDecoders,
  fields: jsonFields,
  keyMethods: ['UnmarshalText'],
};

function xmlFields(attribute: string, text: string): FieldRules {
  const methodsByOption = {
    attr: [attribute, text],
    chardata: [text],
    cdata: [text],
    innerxml: [],
    comment: [],
  };
  return { tags: ['xml'], lifts: 'embedded', hides: true, methodsByOption };
}

const gobFields: FieldRules = { tags: [], lifts: 'none', skipsUnexportedStructs: true };

const template = {
  use: 'executes',
  methods: ['Error', 'String'],
  parts: 'selected',
  fields: { tags: [], lifts: 'embedded', hides: true },
} as const;

export const testify = /github\.com\/stretchr\/testify\/(?:assert|require)(?:\.Assertions)?/;

export const standardRows: readonly Library[] = [
  fmt,
  {
    ...shallow,
    name: 'fmt',
    use: 'decodes',
    functions: [{ owner: /fmt/, names: /(?:Scan|Fscan|Sscan)(?:f|ln)?/ }],
    methods: ['Scan'],
    signatures: { Scan: /^\(fmt\.ScanState, int32\) \(error\)$/ },
  },
  {
    ...shallow,
    name: 'slog',
    use: 'prints',
    functions: [
      {
        owner: /log\/slog(?:\.Logger|\.Record)?/,
        names: /(?:Debug|Info|Warn|Error)(?:Context)?|Log|With|Add|Group|Any|AnyValue/,
      },
    ],
    methods: ['LogValue'],
    keepers: /^(?:With|Add|Group|Any|AnyValue)$/,
    handlers: [
      {
        ...shallow,
        name: "slog's text handler",
        use: 'prints',
        functions: [],
        methods: ['AppendText', 'MarshalText'],
        since: { AppendText: 27 },
        handlers: [fmt],
      },
      {
        ...shallow,
        name: "slog's JSON handler",
        use: 'encodes',
        functions: [],
        chosenBy: 'NewJSONHandler',
        methods: ['MarshalJSON', 'Error'],
        forwards: ['MarshalJSON'],
        handlers: [json],
      },
    ],
  },
  json,
  jsonDecoding,
  {
    name: 'encoding/json/v2',
    use: 'encodes',
    functions: [{ owner: /encoding\/json\/v2/, names: /Marshal(?:Write|Encode)?/ }],
    methods: jsonEncoders,
    parts: 'serialised',
    takesAddresses: 'always',
    fields: jsonFields,
    keyMethods: jsonEncoders,
  },
  {
    ...decoder,
    name: 'encoding/json/v2',
    functions: [{ owner: /encoding\/json\/v2/, names: /Unmarshal(?:Read|Decode)?/ }],
    methods: jsonDecoders,
    fields: jsonFields,
    keyMethods: jsonDecoders,
  },
  {
    name: 'encoding/xml',
    use: 'encodes',
    functions: [
      { owner: /encoding\/xml(?:\.Encoder)?/, names: /Marshal|MarshalIndent|Encode|EncodeElement/ },
    ],
    methods: ['MarshalXML', 'MarshalText'],
    parts: 'serialised',
    takesAddresses: 'addressable',
    fields: xmlFields('MarshalXMLAttr', 'MarshalText'),
    refusesMaps: true,
  },
  {
    ...decoder,
    name: 'encoding/xml',
    functions: [{ owner: /encoding\/xml(?:\.Decoder)?/, names: /Unmarshal|Decode|DecodeElement/ }],
    methods: ['UnmarshalXML', 'UnmarshalText'],
    fields: xmlFields('UnmarshalXMLAttr', 'UnmarshalText'),
    refusesMaps: true,
  },
  {
    // Where it has no address for a pointer method, gob fails instead of falling back.
    name: 'encoding/gob',
    use: 'encodes',
    functions: [{ owner: /encoding\/gob\.Encoder/, names: /Encode/ }],
    methods: ['GobEncode', 'MarshalBinary'],
    parts: 'serialised',
    takesAddresses: 'addressable',
    fields: gobFields,
    keyMethods: ['GobEncode', 'MarshalBinary'],
  },
  {
    ...decoder,
    name: 'encoding/gob',
    functions: [{ owner: /encoding\/gob\.Decoder/, names: /Decode/ }],
    methods: ['GobDecode', 'UnmarshalBinary'],
    fields: gobFields,
    keyMethods: ['GobDecode', 'UnmarshalBinary'],
  },
  {
    ...shallow,
    name: 'encoding/binary',
    use: 'encodes',
    functions: [{ owner: /encoding\/binary/, names: /Write|Append|Encode|Size/ }],
    methods: [],
  },
  {
    ...shallow,
    name: 'encoding/binary',
    use: 'decodes',
    functions: [{ owner: /encoding\/binary/, names: /Read|Decode/ }],
    methods: [],
  },
  {
    ...shallow,
    name: 'database/sql',
    use: 'encodes',
    functions: [
      { owner: /database\/sql/, names: /Named/ },
      { owner: /database\/sql\.(?:DB|Tx|Conn|Stmt)/, names: /(?:Exec|Query|QueryRow)(?:Context)?/ },
    ],
    methods: ['Value'],
    keepers: /^Named$/,
  },
  {
    ...shallow,
    name: 'database/sql',
    use: 'decodes',
    functions: [{ owner: /database\/sql\.Rows?/, names: /Scan/ }],
    methods: ['Scan'],
    signatures: { Scan: /^\(any\) \(error\)$/ },
  },
  {
    ...template,
    name: 'text/template',
    functions: [{ owner: /text\/template\.Template/, names: /Execute|ExecuteTemplate/ }],
    takesAddresses: 'addressable',
  },
  {
    // What it prints is first passed to an escaping function, which gets a copy.
    ...template,
    name: 'html/template',
    functions: [{ owner: /html\/template\.Template/, names: /Execute|ExecuteTemplate/ }],
    takesAddresses: 'never',
  },
  {
    ...shallow,
    name: 'errors',
    use: 'compares',
    functions: [
      { owner: /errors/, names: /Is/ },
      { owner: testify, names: /(?:Not)?ErrorIsf?/, takes: 'fixed' },
    ],
    methods: [],
  },
  {
    ...shallow,
    name: 'errors',
    use: 'decodes',
    functions: [
      { owner: /errors/, names: /As/ },
      { owner: testify, names: /(?:Not)?ErrorAsf?/, takes: 'fixed' },
    ],
    methods: [],
  },
  {
    ...shallow,
    name: 'reflect',
    use: 'comparesDeeply',
    functions: [
      { owner: /reflect/, names: /DeepEqual/ },
      { owner: testify, names: /(?:Equal|NotEqual|IsType|Exactly)f?/, takes: 'fixed' },
      { owner: /github\.com\/google\/go-cmp\/cmp/, names: /Equal/ },
    ],
    methods: [],
  },
];
