import assert from 'node:assert/strict';
import { Folder } from '../support/processes';

describe('effects', () => {
  const folder = new Folder(`package main

import "sync"

type Account struct {
	mu      sync.Mutex
	balance int
	limits  map[string]int
}

func (a *Account) Deposit(n int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.balance += n
	a.limits["day"] = n
}

func (a *Account) Walk(visit func(*Account)) { visit(a) }
func (a *Account) Lend(fill func(*int))      { fill(&a.balance) }
func (a *Account) Reset()                    { *a = Account{} }

type outer struct{ Account }

func (o *outer) clear() { o.balance = 0 }
-- count/count.go --
package count

type N int

func (n *N) Bump()   { *n++ }
func (n N) Get() int { return int(n) }
`);

  it('prints a sentence for each method, after its place', () => {
    assert.deepEqual(folder.run('effects', '--type', 'outer'), {
      status: 0,
      stdout: 'main.go:24:17: (*outer): `clear` changes `o.Account.balance`.\n',
      stderr: '',
    });
  });

  it('prints an object for each method', () => {
    assert.deepEqual(folder.json('effects', '--type', 'Account')[0], {
      package: 'example.com/m',
      type: 'Account',
      method: 'Deposit',
      receiver: 'pointer',
      file: 'main.go',
      line: 11,
      column: 19,
      complete: true,
      writes: ['balance', 'mu'],
      writesThrough: ['limits'],
      reads: ['balance', 'limits', 'mu'],
      description: '`Deposit` changes `a.balance` and the entries of `a.limits`, holding `a.mu`.',
    });
  });

  it('lists declared methods by top-level field, and tells where the lists may be short', () => {
    assert.deepEqual(
      folder
        .json('effects')
        .map(({ method, receiver, complete, writes }) => [method, receiver, complete, writes]),
      [
        ['Deposit', 'pointer', true, ['balance', 'mu']],
        ['Walk', 'pointer', false, []],
        ['Lend', 'pointer', true, ['balance']],
        ['Reset', 'pointer', true, ['*']],
        ['clear', 'pointer', true, ['Account']],
        ['Bump', 'pointer', true, ['*']],
        ['Get', 'value', true, []],
      ],
    );
  });

  it('is narrowed by a pattern, or by a type’s name in any form', () => {
    for (const narrowing of [['./count'], ['--type', 'count.N'], ['--type', 'example.com/m/count.N']]) {
      assert.deepEqual(
        folder.json('effects', ...narrowing).map(({ method }) => method),
        ['Bump', 'Get'],
      );
    }
  });

  it('refuses a type, a folder or a format that does not exist', () => {
    const refusals = [
      [['--type', 'Nobody'], /No defined type is named Nobody/],
      [['./nowhere'], /nowhere/],
      [['--format', 'xml'], /xml/],
    ] as const;
    for (const [parameters, message] of refusals) {
      const { status, stdout, stderr } = folder.run('effects', ...parameters);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
