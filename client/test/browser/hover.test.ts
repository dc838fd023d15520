import assert from 'node:assert/strict';
import { useEditor } from '../harness/use-editor';

describe('the installed extension', () => {
  const editor = useEditor();

  it('explains the call under the mouse', async () => {
    const hover = await editor().hover('embedding.go', 't.‸grow()', '(&t.shape).grow()');
    assert.match(await hover.innerText(), /Pointer receiver/);
  });
});
