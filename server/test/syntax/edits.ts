import fc from 'fast-check';

export interface TextEdit {
  /** Where, in thousandths of the text. */
  readonly place: number;
  readonly removed: number;
  readonly inserted: string;
}

/** What people type or paste, with a bias towards what upsets a lexer. */
const fragments = [
  ...['', ' ', '\n', '\r\n', '\t', '\uFEFF', '\0', '😀', '\uD83D', 'é', 'x', '_', '1', '\\'],
  ...[
    '{',
    '}',
    '(',
    ')',
    '[',
    ']',
    '"',
    "'",
    '`',
    '/*',
    '*/',
    '//',
    '.',
    ',',
    ';',
    ':',
    '*',
    '=',
    ':=',
    '<-',
    '...',
  ],
  ...[
    'func ',
    '\nfunc ',
    '\ntype ',
    '\nvar (',
    '\nconst ',
    'struct{',
    'interface{',
    'case ',
    'range ',
    'import ',
  ],
  ...['new(', '[T any]', '.(type)', '\n<<<<<<< HEAD\n', '\n=======\n'],
];

export const textEdit: fc.Arbitrary<TextEdit> = fc.record({
  place: fc.noBias(fc.nat(1000)),
  removed: fc.constantFrom(0, 0, 0, 1, 1, 3, 40),
  inserted: fc.constantFrom(...fragments),
});

export function applyEdit(text: string, { place, removed, inserted }: TextEdit): string {
  const at = Math.floor((text.length * place) / 1000);
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** `FUZZ=50 npx mocha FILE` searches fifty times as long. */
export function runs(count: number): { seed: number; numRuns: number } {
  return { seed: 1, numRuns: count * Number(process.env.FUZZ ?? 1) };
}
