import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, hoverText, open } from '../harness/documents';
import { eventually } from '../harness/eventually';

describe('hover', () => {
  afterEach(discardEdits);

  it('runs with the trust that was asked for', () => {
    assert.equal(vscode.workspace.isTrusted, !process.env.TEST_RESTRICTED);
  });

  it('writes out a promoted call', async () => {
    const editor = await open('embedding.go', 't.‸grow()');
    await eventually(async () => assert.match(await hoverText(editor), /\(&t\.shape\)\.grow\(\)/));
  });
});
