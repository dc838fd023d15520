import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';
import { eventually } from '../harness/eventually';
import { useEditor } from '../harness/use-editor';

const file = 'bank.go';
const source = `package main

import (
	"context"
	"io"
	"net/http"
	"sync"
	"testing"
)

func useBank(branch *Branch, savings Savings, t *testing.T, req *http.Request, wg *sync.WaitGroup, client *http.Client) {
	savings.Deposit(1)
	savings.Lock()
	branch.Reconcile(context.Background(), nil)
	branch.Rename("x")
	savings.Statement()
	t.Fatal("no")
	req.WithContext(context.Background())
	req.ParseMultipartForm(1)
	wg.Wait()
	client.Get("/")
}

type Account struct {
	sync.Mutex
	balance int
	history []int
	limits  map[string]int
	log     io.Writer
}

func (a *Account) record(n int) {
	a.history = append(a.history, n)
}

func (a *Account) Deposit(n int) {
	a.Lock()
	defer a.Unlock()
	a.balance += n
	a.record(n)
}

func (a *Account) Balance() int { return a.balance }
func (a *Account) Kind() string { return "account" }
func (a *Account) Statement()   { a.log.Write([]byte(a.Kind())) }

func (a *Account) Reconcile(ctx context.Context, audit func(*int) error) error {
	a.Lock()
	defer a.Unlock()
	a.limits[a.Kind()] = 0
	a.log = nil
	go a.record(0)
	return audit(&a.balance)
}

type Owner struct{ name string }

func (o Owner) Rename(name string) { o.name = name }

type Savings struct {
	Account
	Owner
}

func (s *Savings) Kind() string { return "savings" }

type Branch struct{ *Savings }

var head = Branch{Savings: &Savings{}}
`;

describe('what methods do', () => {
  const editor = useEditor();
  before(() => writeFileSync(editor().pathOf(file), source));
  const expectLine = (text: string) =>
    editor()
      .page.locator('.statusbar')
      .getByText(`Ln ${source.slice(0, source.indexOf(text)).split('\n').length},`)
      .waitFor({ timeout: 5000 });

  describe('in the default hover', () => {
    /** The explanation ends with its links. With no gopls, the method's documentation follows. */
    const linksOf = (hover: Locator) => hover.locator('p', { hasText: 'Show method set' });

    /** The pixels of the explanation that the box cannot show at once, downwards and sideways. */
    const overflowOf = (hover: Locator) =>
      linksOf(hover).evaluate(links => {
        const box = links.closest('.monaco-hover-content');
        const below = links.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
        return [Math.max(0, below), box.scrollWidth - box.clientWidth];
      });

    const ownCalls = [
      ['savings.‸Deposit', 'holding'],
      ['savings.‸Lock', 'locks'],
      ['branch.‸Rename', 'in the copy'],
      ['savings.‸Statement', 'never'],
      ['branch.‸Reconcile', 'goroutine'],
    ] as const;
    for (const [call, expected] of ownCalls) {
      it(`does not scroll on ${call}`, async () => {
        const hover = await editor().hover(file, call, expected);
        await eventually(async () => assert.deepEqual(await overflowOf(hover), [0, 0]), 2000);
      });
    }

    for (const call of [
      't.‸Fatal',
      'req.‸WithContext',
      'req.‸ParseMultipartForm',
      'wg.‸Wait',
      'client.‸Get',
    ]) {
      it(`takes at most three lines on ${call}`, async () => {
        const hover = await editor().hover(file, call, 'Pointer receiver');
        const lines = await linksOf(hover)
          .locator('xpath=. | preceding-sibling::p')
          .evaluateAll(paragraphs =>
            paragraphs.map(each => {
              const style = each.ownerDocument.defaultView?.getComputedStyle(each);
              return Math.round(each.clientHeight / parseFloat(style?.lineHeight ?? ''));
            }),
          );
        const total = lines.reduce((sum, count) => sum + count, 0);
        assert.ok(total >= 2 && total <= 3, `its paragraphs take ${lines.join(', ')} lines`);
      });
    }

    it('jumps from a field to the write, in a helper', async () => {
      const hover = await editor().hover(file, 'savings.‸Deposit', 'holding');
      await hover.locator('a', { hasText: 'history' }).click();
      await expectLine('a.history = append');
    });
  });

  describe('in the panel', () => {
    const inPanel = (selector: string) => editor().webview.locator(selector);
    const row = (name: string) =>
      inPanel('tr.member').filter({ has: inPanel('.name').getByText(name, { exact: true }) });
    const expectTexts = (texts: Locator, expected: string[]) =>
      eventually(async () => assert.deepEqual(await texts.allTextContents(), expected));
    const names = () => inPanel('tr.member .name');
    const changing = () => editor().webview.getByRole('switch', { name: 'Only those that change' });

    it('is said under each method', async () => {
      await editor().open(file, 'type ‸Savings');
      await editor().run('Go Method Lens: Show Method Set');
      await expectTexts(row('Balance').locator('.sentence'), ['It only reads s.Account.']);
    });

    it('narrows to the methods that change the receiver, by keyboard', async () => {
      await inPanel('input[type=search]').click();
      for (const key of ['Tab', 'Tab', 'Space']) await editor().page.keyboard.press(key);
      await expectTexts(names(), ['Deposit', 'Reconcile', 'record', 'Lock', 'TryLock', 'Unlock']);
      await changing().uncheck();
    });

    it('shows who writes and reads a promoted field', async () => {
      await inPanel('select').selectOption('Account.balance');
      await expectTexts(names(), ['Balance', 'Deposit', 'Reconcile']);
      await expectTexts(inPanel('.use a'), ['reads', 'writes', 'reads', 'may write', 'may read']);
    });

    it('jumps from a use to its line', async () => {
      await eventually(async () => {
        await row('Deposit').locator('.use a').first().click();
        await expectLine('a.balance += n');
      });
    });

    it('keeps the field while a body is edited', async () => {
      await editor().open(file, '‸return a.balance');
      await editor().page.keyboard.insertText('a.balance = 0; ');
      await expectTexts(row('Balance').locator('.use a'), ['writes', 'reads']);
      await changing().check();
      await expectTexts(names(), ['Balance', 'Deposit', 'Reconcile']);
    });
  });
});
