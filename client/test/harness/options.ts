// The command line shared by `npm run test:editor`, `npm run screenshots` and `npm run bench:web`.
import { Command, Option } from 'commander';

export interface Options {
  readonly vscode: 'old' | 'current';
  readonly codeServer?: boolean;
  readonly restricted?: boolean;
  readonly served?: 'web' | 'node';
  readonly only?: 'suite' | 'browser';
  readonly folder?: string;
  readonly grep?: string;
  readonly verbose?: boolean;
}

export const options = new Command()
  .addOption(
    new Option('--vscode <release>', 'which VS Code to use').choices(['old', 'current']).default('current'),
  )
  .option('--code-server', 'do not try to download desktop VS Code')
  .option('--restricted', 'open the workspace in Restricted Mode')
  .addOption(
    new Option('--served <host>', 'run the suite in this extension host, on a slow virtual workspace')
      .choices(['web', 'node'])
      .implies({ only: 'suite' }),
  )
  .addOption(new Option('--only <part>', 'run one part of the tests').choices(['suite', 'browser']))
  .option('--grep <pattern>', 'run only the tests or screenshots whose name matches')
  .option('--folder <path>', 'the repository that `bench:web` measures')
  .option('--verbose', "show the editor's own log")
  .parse()
  .opts<Options>();
