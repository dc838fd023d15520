// An editor waits for `lsp`, so in its usual spelling it starts without loading the argument parser.
const isPlainLsp = /^lsp( --stdio)?$/.test(process.argv.slice(2).join(' '));

void (isPlainLsp ? import('../lsp/node/main') : import('./program').then(({ run }) => run()));
