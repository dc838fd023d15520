// VS Code loads this in its extension host, from a folder that also holds the compiled tests.
import { runMocha } from './run-mocha';
import { testFilesIn } from './test-files';

export async function run(): Promise<void> {
  if (!(await runMocha(testFilesIn(__dirname), process.env.TEST_GREP))) throw new Error('The suite failed.');
}
