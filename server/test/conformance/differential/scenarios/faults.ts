// Faults that are planted for the automatic fixes.
import type { Pick, Scenario } from './scenario';

/** Faults in a caller that do not show in the output, by rule, among statements that a fix could disturb. */
export const hiddenFaults: Record<string, (pick: Pick) => Scenario> = {
  'mutated-copy': pick => {
    const meanwhile = pick([
      '',
      '',
      'xs = xs[1:]',
      'xs = nil',
      'shrink()',
      'xs = append(xs, TWO)',
      'i += 2',
      'xs[0] = TWO',
    ]);
    const copying = pick([
      'for i, v := range xs { fmt.Println(i); @; v.Rest() }',
      'for _, v := range xs { i := 1; fmt.Println(i); @; v.Rest() }',
      'i := 1; v := xs[i]; @; v.Rest()',
      'i := 0; next := func() int { i++; return i }; v := xs[next()]; @; v.Rest(); fmt.Println(i)',
    ]);
    const shrink = meanwhile === 'shrink()' ? 'shrink := func() { xs = xs[:len(xs)/2] }' : '';
    const body = `xs := []Item{ONE, TWO}; ${shrink}\n${copying.replace('@', meanwhile)}; fmt.Println(xs)`;
    return { kind: 'mutated copy', body };
  },
  'stale-method-value': pick => {
    const late = pick([
      'defer x.Show(); @',
      'f := x.Get; @; fmt.Println(f())',
      'n := 1; defer x.Plus(Apply(func() int { fmt.Println(n); return n })); n++; @',
      'f := x.Scratch; @; fmt.Println(f(), f())',
    ]).replace('@', pick(['x = ONE', '*PTR<x> *= 1', 'kept := x; x = TWO; x = kept']));
    return { kind: 'stale method value', body: `x := ONE; ${late}`, needsValues: true };
  },
  'pointer-method-skipped': pick => {
    const printing = pick([
      'fmt.Println(x)',
      'fmt.Println(Owner{x}, []Item{x})',
      'fmt.Printf("%v %[1]T\\n", x)',
      'defer fmt.Println(x); x = TWO',
      'fmt.Println(MakeItem(), Holds[fmt.Stringer](x))',
      'var p *Item; fmt.Println(MakeItem(), p)',
      'err := fmt.Errorf("%v", x); x = TWO; fmt.Println(err)',
    ]);
    // It prints what fmt would print without it.
    const method =
      'func (r *Item) String() string { if r == nil { return "none" }; return fmt.Sprint(Twin(*r)) }';
    return { kind: 'skipped method', body: `x := ONE; ${printing}; fmt.Println(GET<x>)`, method };
  },
};
