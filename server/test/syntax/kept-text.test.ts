import assert from 'node:assert/strict';
import { SourceFile } from '../../src/syntax/source-file';

const source = 'package p\n\nfunc aFunctionWithALongName() {}\n';

/** Reads enough other files that no earlier text is kept. */
function crowdOut(): void {
  for (const name of ['a.go', 'b.go']) new SourceFile(name, ' '.repeat(4_000_000), () => undefined);
}

describe('a file that can be read again', () => {
  it('gives up its text, and keeps its declarations', () => {
    let reads = 0;
    const file = new SourceFile('p.go', source, () => (reads++, source));
    const [declaration] = file.declarations;
    crowdOut();
    assert.deepEqual(
      [file.declarations[0], declaration.names[0].text, reads],
      [declaration, 'aFunctionWithALongName', 0],
    );
    assert.deepEqual([declaration.damaged, file.text, reads], [false, source, 1]);
  });

  it('is not misread if it has changed after all', () => {
    const file = new SourceFile('p.go', source, () => `// New.\n${source}`);
    const [declaration] = file.declarations;
    crowdOut();
    assert.equal(declaration.headerDamaged, true);
  });

  it('keeps a text that was edited', () => {
    const file = new SourceFile('p.go', source, () => source);
    file.update(`${source}// Edited.\n`);
    crowdOut();
    assert.match(file.text, /Edited/);
  });
});
