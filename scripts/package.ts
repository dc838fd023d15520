import { Command } from 'commander';
import { repositoryAddress } from './extension-pages';
import { runScript } from './script';
import { packageExtension } from './vsix';

const { repository } = new Command('npm run package --')
  .option(
    '--repository <address>',
    "the public repository, for the pictures and links of the extension's page",
    repositoryAddress,
  )
  .parse()
  .opts<{ repository?: URL }>();

runScript(() => packageExtension(repository));
