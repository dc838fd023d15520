import { Command, CommanderError } from 'commander';
import { describeFailure } from '../features/lens';
import { productName, productVersion } from '../runtime/product';
import { InputError } from '../workspace/workspace';
import { addCalls } from './commands/calls';
import { addCheck } from './commands/check';
import { addEffects } from './commands/effects';
import { addExplain } from './commands/explain';
import { addLsp } from './commands/lsp';
import { addMethodSet } from './commands/method-set';
import { addReceivers } from './commands/receivers';
import { exitWith, notice, printableLines, stopWhenOutputCloses } from './output';

const commands = [addExplain, addCalls, addMethodSet, addEffects, addCheck, addReceivers, addLsp];

export async function run(): Promise<void> {
  stopWhenOutputCloses();
  const program = new Command(productName)
    .description('Explains what Go does with x.M(): receivers, embedding, method sets and implicit wrappers.')
    .version(productVersion)
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
    .exitOverride();
  for (const add of commands) add(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    exitWith('trouble');
    if (error instanceof InputError) notice(error.message);
    else if (!(error instanceof CommanderError)) notice(...describeFailure('running', error).split('\n'));
  }
}
