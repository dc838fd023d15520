import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { root } from '../../../scripts/project';
import { eventually } from '../harness/eventually';
import { options } from '../harness/options';
import { useEditor } from '../harness/use-editor';

const calls = [
  { marked: 't.‸Fatal', ours: 'Pointer receiver', signature: /func \(\w+ \*testing\.common\) Fatal\(/ },
  { marked: 'wg.‸Add', ours: 'Pointer receiver', signature: /func \(wg \*sync\.WaitGroup\) Add\(/ },
  { marked: 'err.‸Error', ours: 'Interface method', signature: /func \(error\)[ .]Error\(/ },
];

// The Go extension runs no gopls in a folder that is not trusted.
if (!options.restricted)
  describe('the hover beside gopls', () => {
    const editor = useEditor({ workspace: join(root, 'test-fixtures', 'beside-gopls'), besideGopls: true });
    const goplsStarted = (times: number) =>
      editor().page.locator('.statusbar').getByText(`gopls start ${times}`).waitFor();

    async function assertInSight(part: Locator, hover: Locator, what: string): Promise<void> {
      const [inner, outer] = [await part.boundingBox({ timeout: 1000 }), await hover.boundingBox()];
      assert.ok(inner && outer, `${what} is not shown`);
      assert.ok(
        inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height,
        `${what} needs scrolling`,
      );
    }

    async function assertBothInSight(): Promise<void> {
      for (const { marked, ours, signature } of calls) {
        const both = new RegExp(`^(?=[^]*${ours})(?=[^]*${signature.source})`);
        const hover = await editor().hover('wait_test.go', marked, both);
        // The box grows as the answers arrive.
        await eventually(async () => {
          await assertInSight(hover.locator('p', { hasText: ours }), hover, `our first line on ${marked}`);
          const code = hover.locator('.monaco-tokenized-source', { hasText: signature });
          await assertInSight(code, hover, `the signature on ${marked}`);
        }, 3000);
      }
    }

    it('shows our first line and its signature when gopls starts last', async () => {
      await editor().open('wait_test.go');
      await goplsStarted(1);
      await assertBothInSight();
    });

    it('shows both when we start last', async () => {
      await editor().run('Go Method Lens: Restart');
      await assertBothInSight();
    });

    it('shows both after gopls restarts', async () => {
      await editor().run('Go: Restart Language Server');
      await goplsStarted(2);
      await assertBothInSight();
    });
  });
