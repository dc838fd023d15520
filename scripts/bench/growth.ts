// How `check` grows with ten times the input, for each shape of code that some analysis must walk.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCheck } from './check';
import { Figures } from './figures';

/** Each gives the files of a package, after their package clause. */
const shapes: Record<string, { readonly size: number; files(size: number): string[] }> = {
  files: {
    size: 500,
    files: size => repeat(size, index => repeat(5, inner => unit(`${index}_${inner}`)).join('')),
  },
  'methods of a type': {
    size: 2000,
    files: size => ['type T struct{ n int }\n' + repeat(size, method).join('')],
  },
  'methods that change their copy': {
    size: 1000,
    files: size => [
      struct(size) +
        repeat(
          size,
          index => `func (this T) m${index}(n int) int { this.f${index} = n; return 2 * this.f${index} }\n`,
        ).join(''),
    ],
  },
  'lines of a file': { size: 20_000, files: size => [repeat(size / 10, index => unit(`${index}`)).join('')] },
  'lines of a function': {
    size: 2000,
    files: size => [`${unit('')}func long() {\n${repeat(size / 2, statements).join('')}}\n`],
  },
  'calls in a chain': { size: 1000, files: size => [calls(size, index => index + 1)] },
  'calls in a cycle': { size: 1000, files: size => [calls(size, index => (index + 1) % size)] },
  'fields of a type': {
    size: 1000,
    files: size => [
      struct(size) +
        repeat(size, index => `func (t T) get${index}() int { t.f${index} += 1; return t.f${index} }\n`).join(
          '',
        ),
    ],
  },
  implementers: {
    size: 1000,
    files: size => [
      'type runner interface{ run() }\n' +
        repeat(size, implementer).join('') +
        `func runAll(r runner) { r.run() }\n`,
    ],
  },
};

export async function growthTable(scratch: string, runs: number): Promise<string> {
  const figures = new Figures();
  for (const [name, shape] of Object.entries(shapes)) {
    for (const factor of [1, 10]) {
      const root = join(scratch, `${name} ${factor}`);
      mkdirSync(root);
      writeFileSync(join(root, 'go.mod'), 'module example.com/growth\n\ngo 1.22\n');
      for (const [index, text] of shape.files(shape.size * factor).entries())
        writeFileSync(join(root, `f${index}.go`), `package growth\n\n${text}`);
      for (let run = 0; run < runs; run++) {
        const [seconds = NaN, megabytes = NaN] = Object.values(await measureCheck(root));
        const label = `${shape.size} ${name}`;
        figures.add(`×${factor}`, { [`${label}, ms`]: seconds * 1000, [`${label}, MB`]: megabytes });
      }
    }
  }
  return figures.table(['×1', '×10']);
}

/** Ten lines. */
function unit(id: string): string {
  return `type inner${id} struct{ n int }
type outer${id} struct{ inner${id} }

func (i *inner${id}) add() { i.n++ }
func (i inner${id}) get() int { return i.n }
func use${id}(o outer${id}) int {
	o.add()
	return o.get()
}

`;
}

function struct(fields: number): string {
  return `type T struct {\n${repeat(fields, index => `\tf${index} int\n`).join('')}}\n`;
}

/** A third have value receivers, so that there is much to report. */
function method(index: number): string {
  return index % 3 === 0
    ? `func (t T) m${index}() int { return t.n }\n`
    : `func (t *T) m${index}() int { t.n++; return t.m${index - (index % 3)}() }\n`;
}

/** Each pointer method calls the next, and a value method's write is lost only at the far end. */
function calls(size: number, next: (index: number) => number): string {
  const step = (index: number): string =>
    `func (t *T) m${index}() { if t.n > ${index} { t.m${next(index)}() } }\n`;
  const last = `func (t *T) m${size}() { t.n++ }\nfunc (t T) start() { t.m0(); t.m${size}() }\n`;
  return `type T struct{ n int }\n${repeat(size, step).join('')}${last}`;
}

function implementer(index: number): string {
  return `type job${index} struct{ n int }
func (j *job${index}) run() { j.n++ }
func (j job${index}) start() { runAll(&j) }
func is${index}(r runner) bool { _, ok := r.(*job${index}); return ok }
`;
}

function statements(index: number): string {
  return `\tvar o${index} outer\n\to${index}.add()\n`;
}

function repeat(count: number, make: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
