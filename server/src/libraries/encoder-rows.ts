// The table's rows for encoders and database drivers outside the standard library.
import type { FieldRules, Library } from './library';
import { decoder, json, jsonDecoding, shallow } from './standard-rows';

const encoder = { use: 'encodes', parts: 'serialised' } as const;

const yaml = /(?:gopkg\.in\/yaml\.v[23]|go\.yaml\.in\/yaml\/v\d)(?:\.Encoder|\.Decoder|\.Node)?/;
const yamlFields: FieldRules = { tags: ['yaml'], lifts: 'inline' };
const yamlEncoders = ['MarshalYAML', 'MarshalText'];
const yamlDecoders = ['UnmarshalYAML', 'UnmarshalText'];

const goccyYaml = /github\.com\/goccy\/go-yaml(?:\.Encoder|\.Decoder)?/;
/** Even an `inline` struct is asked for its methods first. */
const goccyYamlFields: FieldRules = { tags: ['yaml', 'json'], lifts: 'none' };

const burntSushi = /github\.com\/BurntSushi\/toml(?:\.Encoder|\.Decoder)?/;
const pelletier = /github\.com\/pelletier\/go-toml\/v2(?:\.Encoder|\.Decoder)?/;
const tomlFields: FieldRules = { tags: ['toml'], lifts: 'unnamed' };

const bson = /go\.mongodb\.org\/mongo-driver(?:\/v2)?\/bson(?:\.Encoder|\.Decoder)?/;
const bsonFields: FieldRules = { tags: ['bson'], lifts: 'inline', hides: true, skipsUnexportedStructs: true };

const jsoniter = /github\.com\/json-iterator\/go(?:\.API|\.Encoder|\.Decoder)?/;
const goccyJson = /github\.com\/goccy\/go-json(?:\.Encoder|\.Decoder)?/;

const sqlx = /github\.com\/jmoiron\/sqlx(?:\.DB|\.Tx|\.Conn|\.Stmt|\.Rows?)?/;

export const encoderRows: readonly Library[] = [
  {
    ...encoder,
    name: 'yaml',
    functions: [{ owner: yaml, names: /Marshal|Encode/ }],
    methods: yamlEncoders,
    signatures: { MarshalYAML: /^\(\) \(any, error\)$/ },
    takesAddresses: 'never',
    fields: yamlFields,
    keyMethods: yamlEncoders,
  },
  {
    ...decoder,
    name: 'yaml',
    functions: [{ owner: yaml, names: /Unmarshal|UnmarshalStrict|Decode/ }],
    methods: yamlDecoders,
    fields: yamlFields,
    keyMethods: yamlDecoders,
  },
  // It converts to and from JSON, so it never calls `MarshalYAML`.
  { ...json, name: 'sigs.k8s.io/yaml', functions: [{ owner: /sigs\.k8s\.io\/yaml/, names: /Marshal/ }] },
  {
    ...jsonDecoding,
    name: 'sigs.k8s.io/yaml',
    functions: [{ owner: /sigs\.k8s\.io\/yaml/, names: /Unmarshal|UnmarshalStrict/ }],
  },
  {
    // The functions that take options are left out, since an option can add methods.
    ...encoder,
    name: 'goccy/go-yaml',
    functions: [{ owner: goccyYaml, names: /Marshal|Encode|EncodeContext/ }],
    methods: yamlEncoders,
    takesAddresses: 'never',
    fields: goccyYamlFields,
    keyMethods: yamlEncoders,
  },
  {
    ...decoder,
    name: 'goccy/go-yaml',
    functions: [{ owner: goccyYaml, names: /Unmarshal|Decode|DecodeContext/ }],
    methods: yamlDecoders,
    fields: goccyYamlFields,
    keyMethods: yamlDecoders,
  },
  {
    ...encoder,
    name: 'BurntSushi/toml',
    functions: [{ owner: burntSushi, names: /Marshal|Encode/ }],
    methods: ['MarshalTOML', 'MarshalText'],
    takesAddresses: 'addressable',
    fields: tomlFields,
  },
  {
    ...decoder,
    name: 'BurntSushi/toml',
    functions: [{ owner: burntSushi, names: /Unmarshal|Decode(?:File|FS|Reader)?/ }],
    methods: ['UnmarshalTOML', 'UnmarshalText'],
    fields: tomlFields,
  },
  {
    ...encoder,
    name: 'pelletier/go-toml',
    functions: [{ owner: pelletier, names: /Marshal|Encode/ }],
    methods: ['MarshalText'],
    takesAddresses: 'always',
    fields: { ...tomlFields, hides: true },
    keyMethods: ['MarshalText'],
  },
  {
    ...decoder,
    name: 'pelletier/go-toml',
    functions: [{ owner: pelletier, names: /Unmarshal|Decode/ }],
    methods: ['UnmarshalText'],
    fields: { ...tomlFields, hides: true },
    keyMethods: ['UnmarshalText'],
  },
  {
    ...encoder,
    name: 'bson',
    functions: [{ owner: bson, names: /Marshal(?:Value|ExtJSON|ExtJSONIndent)?|Encode/ }],
    methods: ['MarshalBSONValue', 'MarshalBSON'],
    takesAddresses: 'addressable',
    fields: bsonFields,
    keyMethods: ['MarshalKey', 'MarshalText'],
    keepsStringKeys: true,
  },
  {
    ...decoder,
    name: 'bson',
    functions: [{ owner: bson, names: /Unmarshal(?:Value|ExtJSON)?|Decode/ }],
    methods: ['UnmarshalBSONValue', 'UnmarshalBSON'],
    fields: bsonFields,
    keyMethods: ['UnmarshalKey', 'UnmarshalText'],
  },
  {
    ...json,
    name: 'jsoniter',
    functions: [{ owner: jsoniter, names: /Marshal(?:Indent|ToString)?|Encode/ }],
    methods: ['MarshalJSON', 'MarshalText'],
    takesAddresses: 'nested',
    keyMethods: ['MarshalText'],
    keepsStringKeys: false,
  },
  {
    ...jsonDecoding,
    name: 'jsoniter',
    functions: [{ owner: jsoniter, names: /Unmarshal|UnmarshalFromString|Decode/ }],
    methods: ['UnmarshalJSON', 'UnmarshalText'],
  },
  {
    ...json,
    name: 'goccy/go-json',
    functions: [
      { owner: goccyJson, names: /(?:Marshal|MarshalIndent|Encode)(?:WithOption)?|MarshalNoEscape/ },
    ],
    methods: ['MarshalJSONTo', 'MarshalJSON', 'MarshalText'],
    takesAddresses: 'addressableOrInArray',
    keyMethods: ['MarshalText'],
  },
  {
    ...jsonDecoding,
    name: 'goccy/go-json',
    functions: [{ owner: goccyJson, names: /(?:Unmarshal|Decode)(?:WithOption)?|UnmarshalNoEscape/ }],
  },
  {
    ...json,
    name: 'gin',
    functions: [
      {
        owner: /github\.com\/gin-gonic\/gin\.Context/,
        names: /(?:Indented|Secure|Ascii|Pure|AbortWithStatus|AbortWithStatusPure)?JSON|JSONP/,
      },
    ],
  },
  {
    ...json,
    name: 'echo',
    functions: [{ owner: /github\.com\/labstack\/echo\/v4\.Context/, names: /JSON|JSONPretty|JSONP/ }],
  },
  {
    // The `Named` functions are left out: only the query says which fields they read.
    ...shallow,
    name: 'sqlx',
    use: 'encodes',
    functions: [
      { owner: sqlx, names: /(?:Get|Select|MustExec|Queryx|QueryRowx)(?:Context)?/, takes: 'variadic' },
    ],
    methods: ['Value'],
  },
  {
    ...decoder,
    name: 'sqlx',
    functions: [
      { owner: sqlx, names: /(?:Get|Select)(?:Context)?|StructScan/, takes: 'fixed' },
      { owner: sqlx, names: /Scan/ },
    ],
    methods: ['Scan'],
    signatures: { Scan: /^\(any\) \(error\)$/ },
    fields: { tags: ['db'], lifts: 'embedded', hides: true },
  },
  {
    // The functions that take a model are left out: they fill it and call its hooks.
    name: 'gorm',
    use: 'executes',
    functions: [{ owner: /gorm\.io\/gorm\.DB/, names: /Exec|Raw|Where|Not|Or|Having/, takes: 'variadic' }],
    methods: ['GormValue', 'Value'],
    signatures: { GormValue: /^\(context\.Context, \*gorm\.DB\) \(clause\.Expr\)$/ },
    parts: 'elements',
    takesAddresses: 'never',
    keepers: /^(?!Exec$)/,
  },
  {
    ...shallow,
    name: 'pgx',
    use: 'executes',
    functions: [
      {
        owner: /github\.com\/jackc\/pgx\/v5(?:\/pgxpool)?\.(?:Conn|Tx|Pool|Batch)/,
        names: /Exec|Query|QueryRow|Queue/,
      },
    ],
    methods: ['Value'],
    keepers: /^Queue$/,
  },
];
