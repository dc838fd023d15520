// Seeded programs that use a type in ways where a copy and a pointer can differ.
import fc from 'fast-check';

/** `get` reads a number from the variable `$`, and `set` changes it in the variable's own memory. */
const shapes = [
  { type: 'struct{ n, m int }', literal: 'item{1, 2}', get: '$.n', set: '$.n += 5' },
  { type: 'int', literal: 'item(3)', get: 'int($)', set: '$ += 5' },
  { type: '[2]int', literal: 'item{1, 2}', get: '$[0]', set: '$[0] += 5' },
  { type: '[]int', literal: 'item{1, 2}', get: 'len($)', set: '$ = append($, 5)' },
];

const methods = {
  get: ['() int', 'return GET'],
  twice: ['() int', 'return r.get() + r.get()'],
  whole: ['() item', 'return SELF'],
  bumped: ['() item', 'SET', 'return SELF'],
  later: ['() func() int', 'return func() int { return GET }'],
  around: ['(f func()) int', 'f()', 'return GET'],
  show: ['()', 'fmt.Println(GET)'],
  constant: ['() int', 'return 7'],
  boxed: ['() any', 'return SELF'],
  String: ['() string', 'return fmt.Sprint("item", GET)'],
};

/** `x` is a fresh variable. A statement that starts with `value:` needs value receivers for the methods that it names. */
const statements = [
  'fmt.Println(x.get(), x.twice())',
  'y := x.bumped()\nfmt.Println(x.get(), y.get())',
  'y := x.whole()\nx.bump()\nfmt.Println(y.get())',
  'f := x.later()\nx.bump()\nfmt.Println(f())',
  'fmt.Println(x.around(x.bump))',
  'fmt.Println(x.around(func() {}))',
  'f := x.get\nx.bump()\nfmt.Println(f())',
  'x.bump()\nf := x.get\nfmt.Println(f())',
  'p := &x\nf := p.get\nx.bump()\nfmt.Println(f())',
  'defer x.show()\nx.bump()',
  'defer x.show()',
  'fmt.Println(x, &x != nil, x.String())',
  'fmt.Printf("%v %d\\n", []item{x}, x.constant())',
  'fmt.Println(x.boxed())',
  '_, ok := any(x).(getter)\nfmt.Println(ok)',
  '_, ok := any(outer{x}).(getter)\nfmt.Println(ok)',
  'var p *item\nfmt.Println(x.get(), p.constant())',
  'var g getter = &x\nx.bump()\nfmt.Println(g.get())',
  'xs := []item{x}\nf := xs[0].get\nxs[0].bump()\nfmt.Println(f())',
  'value: fmt.Println(LITERAL.get(), x.get())',
  'value: fmt.Println(x.bumped().bumped().get(), x.get())',
  'value: m := map[int]item{0: x}\nfmt.Println(m[0].get())',
  'value: fmt.Println(item.get(x))',
  'value: var g getter = x\nx.bump()\nfmt.Println(g.get())',
  'value: x.bump()\nvar g getter = x\nfmt.Println(g.get())',
  'value: var g getter = outer{x}\nfmt.Println(g.get())',
  'value: var gs []getter\nfor i := 0; i < 2; i++ {\n\tgs = append(gs, x)\n\tx.bump()\n}\nfmt.Println(gs[0].get(), gs[1].get())',
  'value: var a, b getter = x, x.whole()\nfmt.Println(a == b, a.get())',
  'value: gs := []getter{x, LITERAL}\nfmt.Println(gs, gs[0].get())',
  'value: var g getter = x\nfmt.Printf("%T %d\\n", g, g.get())',
  'value: var g getter = x\nswitch v := g.(type) {\ncase item:\n\tfmt.Println(v.get(), v.whole().get())\n}',
  'value: var g getter = x\nif v, ok := g.(item); ok {\n\tv.bump()\n\tfmt.Println(v.get(), g.get())\n}',
  'value: var g getter = x\ny := g.(item)\ny.bump()\nfmt.Println(y.get(), g.get())',
];

const choices = fc.record({
  shape: fc.constantFrom(...shapes),
  version: fc.constantFrom('1.21', '1.27'),
  pointers: fc.subarray(Object.keys(methods)),
  used: fc.shuffledSubarray(statements, { minLength: 1, maxLength: 3 }),
});

/** An archive for `plansIn`, which asks for both directions. The verdicts in it mean nothing. */
export function randomProgram(seed: number): string {
  const [{ shape, version, pointers, used }] = fc.sample(choices, { seed, numRuns: 1, unbiased: true });
  // Interfaces that hold slices cannot be compared.
  const usable = used.filter(statement => !shape.type.startsWith('[]') || !statement.includes('a == b'));
  const mentions = (name: string, list: string[]) =>
    list.some(statement => new RegExp(`\\.${name}\\b`).test(statement));
  const declared = Object.entries(methods).filter(([name]) => name === 'get' || mentions(name, usable));
  const onValues = usable.filter(statement => statement.startsWith('value:'));

  const method = (name: string, pointer: boolean, [signature, ...body]: string[]) => {
    const self = pointer ? '*r' : 'r';
    const on = (text: string) => text.replace(/\$(?=[.[])/g, pointer ? '(*r)' : 'r').replaceAll('$', self);
    const lines = body.map(line =>
      line.replace('GET', on(shape.get)).replace('SET', on(shape.set)).replace('SELF', self),
    );
    return `func (r ${pointer ? '*' : ''}item) ${name}${signature} {\n${indent(lines.join('\n'))}\n}\n`;
  };
  // To values, a method that must change the original makes every plan risky: so `bump` sometimes is a function.
  const bumpIsMethod = seed % 2 === 0;
  const bump = method('bump', true, ['()', 'SET']);
  const scenario = (statement: string) => {
    const text = statement.replace('value: ', '').replaceAll('LITERAL', shape.literal);
    const body = bumpIsMethod
      ? text
      : text.replace('(x.bump)', '(func() { bump(&x) })').replace(/(\S+)\.bump\(\)/g, 'bump(&$1)');
    return `func() {\n${indent(`x := ${shape.literal}\n${body}`)}\n}()`;
  };

  return `// plan: item pointer any
// plan: item value any
package main

import "fmt"

type item ${shape.type}

type outer struct{ item }

type getter interface{ get() int }

${bumpIsMethod ? bump : bump.replace('(r *item) bump()', 'bump(r *item)')}
${declared.map(([name, parts]) => method(name, pointers.includes(name) && !mentions(name, onValues), parts)).join('\n')}
func main() {
${indent(['fmt.Println()', ...usable.map(scenario)].join('\n'))}
}
-- go.mod --
module example.com/m

go ${version}
`;
}

function indent(text: string): string {
  return text.replace(/^/gm, '\t');
}
