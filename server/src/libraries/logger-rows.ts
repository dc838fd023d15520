// The table's rows for loggers and test messages outside the standard library.
import { printFamily, type Library } from './library';
import { fmt, json, likeFmt, shallow, testify } from './standard-rows';

const logrus = /github\.com\/sirupsen\/logrus(?:\.Logger|\.Entry|\.\w+Logger)?/;
const sugaredZap = /go\.uber\.org\/zap\.SugaredLogger/;
const zapLevels = /Debug|Info|Warn|Error|DPanic|Panic|Fatal|Log/;
const klog = /k8s\.io\/klog\/v2/;
const klogVerbose = /k8s\.io\/klog\/v2\.Verbose/;

/** These assertions take a message. Each has a twin whose name ends in `f`. */
const assertions = new RegExp(
  `(?:No|Not|Is|IsNot|IsNon)?(?:${[
    'Condition|Contains|DirExists|ElementsMatch|Empty|Equal(?:Error|Values|ExportedValues)?|Exactly',
    'Error(?:As|Contains|Is)?|Eventually(?:WithT)?|Fail(?:Now)?|False|FileExists|(?:Greater|Less)(?:OrEqual)?',
    'Implements|In(?:Delta|Epsilon)(?:Slice|MapValues)?|Increasing|Decreasing|(?:JSON|YAML)Eq|Len|Negative',
    'Never|Nil|Panics(?:WithError|WithValue)?|Positive|Regexp|Same|Subset|True|Type|Within(?:Duration|Range)|Zero',
  ].join('|')})`,
);

export const loggerRows: readonly Library[] = [
  {
    ...likeFmt,
    name: 'logrus',
    functions: printFamily(logrus, /Trace|Debug|Info|Print|Warn|Warning|Error|Fatal|Panic|Log/),
  },
  {
    ...shallow,
    name: "logrus's fields",
    use: 'prints',
    functions: [{ owner: logrus, names: /WithField/ }],
    methods: [],
    keepers: /^WithField$/,
    handlers: [
      {
        ...shallow,
        name: "logrus's text formatter",
        use: 'prints',
        functions: [],
        methods: [],
        handlers: [fmt],
      },
      {
        ...shallow,
        name: "logrus's JSON formatter",
        use: 'encodes',
        functions: [],
        chosenBy: 'JSONFormatter',
        methods: ['Error'],
        handlers: [json],
      },
    ],
  },
  { ...likeFmt, name: 'zap', functions: printFamily(sugaredZap, zapLevels) },
  {
    ...shallow,
    name: 'zap',
    use: 'encodes',
    functions: [
      { owner: /go\.uber\.org\/zap/, names: /Any/ },
      { owner: sugaredZap, names: new RegExp(`(?:${zapLevels.source})w|With|WithLazy`) },
    ],
    methods: ['MarshalLogObject', 'MarshalLogArray', 'Error', 'String'],
    keepers: /^(?:Any|With|WithLazy)$/,
    handlers: [json],
  },
  {
    ...json,
    name: 'zap.Reflect',
    functions: [{ owner: /go\.uber\.org\/zap/, names: /Reflect/ }],
    keepers: /^Reflect$/,
  },
  {
    ...likeFmt,
    name: 'zerolog',
    functions: [
      ...printFamily(/github\.com\/rs\/zerolog(?:\.Logger|\/log)/, /Print/),
      { owner: /github\.com\/rs\/zerolog\.Event/, names: /Msgf/, style: 'printf' },
    ],
  },
  {
    ...shallow,
    name: 'zerolog',
    use: 'encodes',
    functions: [{ owner: /github\.com\/rs\/zerolog\.(?:Event|Context)/, names: /Any|Interface/ }],
    methods: ['MarshalZerologObject'],
    signatures: { MarshalZerologObject: /^\(\*zerolog\.Event\) \(\)$/ },
    handlers: [json],
  },
  {
    ...shallow,
    name: 'go-kit/log',
    use: 'prints',
    functions: [
      { owner: /github\.com\/go-kit\/log\.Logger/, names: /Log/ },
      { owner: /github\.com\/go-kit\/log/, names: /With|WithPrefix|WithSuffix/ },
    ],
    methods: [],
    keepers: /^With/,
    handlers: [
      {
        ...shallow,
        name: "go-kit's logfmt logger",
        use: 'prints',
        functions: [],
        methods: ['MarshalText', 'Error', 'String'],
      },
      {
        ...shallow,
        name: "go-kit's JSON logger",
        use: 'encodes',
        functions: [],
        chosenBy: 'NewJSONLogger',
        methods: ['MarshalJSON', 'MarshalText', 'Error', 'String'],
        forwards: ['MarshalJSON', 'MarshalText'],
        handlers: [json],
      },
    ],
  },
  {
    ...likeFmt,
    name: 'klog',
    functions: [
      ...printFamily(klog, /Info|Warning|Error|Fatal|Exit/),
      ...printFamily(klogVerbose, /Info/),
      { owner: klog, names: /(?:Info|Warning|Error|Fatal|Exit)(?:ln)?Depth/, style: 'print' },
      { owner: klog, names: /(?:Info|Warning|Error|Fatal|Exit)fDepth/, style: 'printf' },
    ],
  },
  {
    ...shallow,
    name: 'klog',
    use: 'encodes',
    functions: [
      { owner: klog, names: /(?:Info|Error)S(?:Depth)?/ },
      { owner: klogVerbose, names: /InfoS|InfoSDepth|Error|ErrorS/ },
    ],
    methods: ['String', 'Error', 'MarshalLog', 'LogValue'],
    signatures: { MarshalLog: /^\(\) \(any\)$/ },
    handlers: [json],
  },
  {
    ...likeFmt,
    name: 'testify',
    functions: [
      { owner: testify, names: assertions, style: 'message' },
      { owner: testify, names: new RegExp(`${assertions.source}f`), style: 'printf' },
    ],
  },
];
