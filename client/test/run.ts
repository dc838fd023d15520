// Runs suite/ inside VS Code, then browser/ against the installed .vsix. `--help` lists the options.
import { join } from 'node:path';
import { installGopls } from '../../scripts/gopls';
import { runScript } from '../../scripts/script';
import { packageExtension } from '../../scripts/vsix';
import { installCodeServer } from './harness/installation';
import { options } from './harness/options';
import { runMocha } from './harness/run-mocha';
import { runSuite } from './harness/suite';
import { testFilesIn } from './harness/test-files';

runScript(async () => {
  await packageExtension();
  const suitePassed = options.only === 'browser' || (await runSuite());
  // A first installation can take longer than a test's hook may.
  if (options.only !== 'suite') installCodeServer();
  if (options.only !== 'suite' && !options.restricted) installGopls();
  const browserPassed =
    options.only === 'suite' || (await runMocha(testFilesIn(join(__dirname, 'browser')), options.grep));
  if (!suitePassed || !browserPassed) throw new Error('Some editor tests failed.');
});
