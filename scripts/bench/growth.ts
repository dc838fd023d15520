// How `check` grows with ten times the files, the methods of one type, or the lines of one file.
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
  'lines of a file': { size: 20_000, files: size => [repeat(size / 10, index => unit(`${index}`)).join('')] },
  'lines of a function': {
    size: 2000,
    files: size => [`${unit('')}func long() {\n${repeat(size / 2, statements).join('')}}\n`],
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

/** A third have value receivers, so that there is much to report. */
function method(index: number): string {
  return index % 3 === 0
    ? `func (t T) m${index}() int { return t.n }\n`
    : `func (t *T) m${index}() int { t.n++; return t.m${index - (index % 3)}() }\n`;
}

function statements(index: number): string {
  return `\tvar o${index} outer\n\to${index}.add()\n`;
}

function repeat(count: number, make: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
