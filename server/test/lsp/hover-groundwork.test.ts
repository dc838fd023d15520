import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { start, stopAll, type Client } from './client';

const source = `package main

type Ringer interface{ Ring() }

func use(r Ringer) { r.Ring() }
-- far/far.go --
package far

type Bell struct{}

func (*Bell) Ring() {}
`;

/** Hovers again until the answer matches, as a user would. Mocha's time limit ends a vain wait. */
async function hoverUntil(client: Client, pattern: RegExp): Promise<string> {
  for (;;) {
    const text = await client.hover('main.go', 'Ring()');
    if (pattern.test(text)) return text;
    await delay(50);
  }
}

describe('the hover on an interface call', () => {
  afterEach(stopAll);

  it('comes first without the implementers, and later links to them', async () => {
    const client = await start(source);
    await client.open('main.go');
    const first = await client.hover('main.go', 'Ring()');
    assert.match(first, /The type of the value in `r` decides/);
    assert.doesNotMatch(first, /Bell/);
    assert.match(await hoverUntil(client, /such as/), /\[`\(\*far\.Bell\)\.Ring`\]\(\S+far\.go#L5,14\)/);
  });

  it('forgets the implementers when a declaration changes, and finds them anew', async () => {
    const client = await start(source);
    await client.open('main.go');
    await hoverUntil(client, /Bell/);
    await client.open('far/far.go');
    await client.replace('far/far.go', 'Bell struct', 'Gong struct');
    await client.replace('far/far.go', '*Bell', '*Gong');
    assert.doesNotMatch(await client.hover('main.go', 'Ring()'), /such as/);
    assert.doesNotMatch(await hoverUntil(client, /Gong/), /Bell/);
  });
});
