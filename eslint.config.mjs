import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** A layer of the server imports only from the layers before it. */
const layers = [
  'base',
  'syntax',
  'workspace',
  'types',
  'checker',
  'queries',
  'search',
  'libraries',
  'flow',
  'explain',
  'refactorings',
  'rules',
  'features',
  'runtime',
  'lsp',
  'cli',
];

/** What only some of the server may import, each with the folders and files that may. */
const privileges = [
  {
    regex: '^(web-tree-sitter|tree-sitter-go)',
    owners: ['syntax'],
    message: 'Only syntax/ knows the parser.',
  },
  {
    regex: '^vscode-(languageserver|jsonrpc)',
    owners: ['lsp'],
    message: 'Only lsp/ knows the protocol.',
  },
  {
    regex: '^(node:)?fs(/|$)',
    owners: ['workspace/node-host.ts', 'lsp/node/scratch.ts', 'cli'],
    message: 'Reach the disk through the Host.',
  },
  {
    regex: '^(node:)?(worker_threads|v8)$',
    owners: ['runtime'],
    message: 'Only runtime/ knows threads and the heap.',
  },
  {
    regex: '^(node:)?(child_process|cluster|dgram|dns|http|http2|https|net|tls)(/|$)',
    owners: [],
    message: 'The server runs no program and uses no network.',
  },
  {
    regex: '^vscode$|^vscode-languageclient|(^|/)client/src/',
    owners: [],
    message: 'The server works with any editor.',
  },
];

/** The folders and files that run only in Node. All other source runs in a browser too. */
const nodeOnly = [
  'cli',
  'lsp/node',
  'lsp/node/scratch.ts',
  'runtime/heap.ts',
  'runtime/installation.ts',
  'runtime/threads/pool.ts',
  'runtime/threads/worker.ts',
  'workspace/node-host.ts',
  'workspace/time-limit.ts',
];

const nodeModules = {
  regex: `^(node:|(${builtinModules.join('|')})$)|(^|/)(node|heap|installation|pool|node-host|time-limit)(/|$)`,
  message: 'This code runs in a browser too.',
};
const nodeGlobals = ['Buffer', 'process', 'require', '__dirname', 'setImmediate'];
const networkGlobals = ['fetch', 'WebSocket', 'EventSource', 'XMLHttpRequest'];

const serverInternals = {
  regex: '(^|/)server/(?!src/lsp/protocol$)',
  message: 'The client knows the server only through lsp/protocol.ts.',
};

export default defineConfig(
  globalIgnores(['dist', '.vscode-test']),
  js.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{client/src,client/test/harness,server/src,scripts}/**/*.ts', 'client/test/run.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: 'only-allowed-literals' },
      ],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{client,server}/src/**'],
    rules: { 'no-restricted-globals': ['error', ...networkGlobals, ...nodeGlobals] },
  },
  {
    files: [...nodeOnly.map(serverFiles), 'client/src/node/**'],
    rules: { 'no-restricted-globals': ['error', ...networkGlobals] },
  },
  layers.map(layer => forbid(serverFiles(layer), [...forbiddenIn(layer), nodeModules])),
  nodeOnly.map(place => forbid(serverFiles(place), forbiddenIn(place))),
  // The browser's bundle swaps this one module for path-browserify.
  forbid('server/src/workspace/paths.ts', [
    ...forbiddenIn('workspace'),
    { ...nodeModules, regex: '^node:(?!path$)' },
  ]),
  forbid('client/src/**', [serverInternals, nodeModules]),
  forbid('client/src/node/**', [serverInternals]),
  forbid('client/src/*/view/**', [
    serverInternals,
    { regex: '^(node:|vscode$)', message: 'The view runs in a browser.' },
  ]),
);

function serverFiles(place) {
  return `server/src/${place}${place.endsWith('.ts') ? '' : '/**'}`;
}

/** `place` is a layer, or a folder or file in one. */
function forbiddenIn(place) {
  const [layer] = place.split('/');
  const laterLayers = layers.slice(layers.indexOf(layer) + 1).map(later => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `${layer}/ may not know ${later}/, which is built on it.`,
  }));
  const withheld = privileges
    .filter(({ owners }) => !owners.includes(layer) && !owners.includes(place))
    .map(({ regex, message }) => ({ regex, message }));
  return [...laterLayers, ...withheld];
}

/** `no-restricted-imports` does not see `import()`, which is how slow libraries are put off. */
function forbid(files, patterns) {
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamicImports],
    },
  };
}
