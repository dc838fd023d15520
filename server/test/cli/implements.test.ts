import assert from 'node:assert/strict';
import { Folder } from '../support/processes';

describe('methodset --implements', () => {
  const folder = new Folder(`package main

type file struct{}

func (*file) Close() error { return nil }

type pipe struct{}

func (pipe) Close() {}

type other struct{}
`);

  it('lists the types that implement it, or nearly', () => {
    const records = folder.json('methodset', '--implements', 'io.Closer');
    assert.deepEqual(
      records.map(({ type }) => type),
      ['file', 'pipe'],
    );
    assert.deepEqual(records[0].implements, {
      interface: 'io.Closer',
      value: 'no',
      pointer: 'yes',
      methods: [
        {
          name: 'Close',
          verdict: 'pointerOnly',
          message: '`(*main.file).Close` needs a pointer, so pass a `*main.file`.',
        },
      ],
    });
  });

  it('gives a named type its verdicts, however far off it is', () => {
    const { stdout, status } = folder.run('methodset', '--type', 'other', '--implements', 'error');
    assert.equal(status, 0);
    assert.match(stdout, /^Neither main.other nor \*main.other implements error: .*\n {2}Error {2}missing\n/);
  });

  it('refuses a name that is no interface', () => {
    const { stderr, status } = folder.run('methodset', '--implements', 'file');
    assert.equal(status, 2);
    assert.match(stderr, /No interface is named file/);
  });
});
