import Mocha from 'mocha';

/** Whether every test passed. */
export async function runMocha(files: readonly string[], grep: string | undefined): Promise<boolean> {
  const mocha = new Mocha({ timeout: 120_000, slow: 20_000, color: false, failZero: !grep, grep });
  for (const file of files) mocha.addFile(file);
  return new Promise(resolve => mocha.run(failures => resolve(failures === 0)));
}
