import type { Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server on standard input and output')
    .option('--stdio', 'accepted, since some editors add it')
    .option('--clientProcessId <id>', 'exit when this process is gone')
    .action(async () => {
      await import('../../lsp/node/main');
    });
}
