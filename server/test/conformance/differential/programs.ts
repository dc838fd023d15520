// Seeded programs: one to three scenarios, and the declarations that they need, in one package or in three.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import {
  helpers,
  lockedStruct,
  methods,
  plainStruct,
  shapes,
  standardImports,
  structs,
  writers,
  type Shape,
} from './declarations';
import { randomScenario } from './scenarios';
import { hiddenFaults } from './scenarios/faults';
import type { Pick, Scenario } from './scenarios/scenario';

export type Files = Readonly<Record<string, string>>;

export interface RandomProgram {
  readonly seed: number;
  /** They still have to go through gofmt. */
  readonly files: Files;
  readonly kinds: readonly string[];
  readonly typeName: string;
  readonly typeFile: string;
  /** The rules whose faults may show in this program's output. No other rule's fix may change it. */
  readonly visibleRules: readonly string[];
}

const helperNamed = new Map(helpers.map(text => [/^\w+ (\w+)/.exec(text)[1], text]));
const declarations = new Map([...helperNamed, ...Object.entries({ ...methods, ...writers })]);

export function randomProgram(seed: number): RandomProgram {
  const pick = picker(seed);
  const fault = pick([
    ...Array(12).fill(''),
    'lost-write',
    'lost-write',
    'lost-write',
    'copied-lock',
    'copied-lock',
    'in caller',
  ]);
  const callerRule = fault === 'in caller' ? pick(Object.keys(hiddenFaults)) : undefined;
  const scenarios = callerRule
    ? [hiddenFaults[callerRule](pick)]
    : Array.from({ length: pick([1, 1, 1, 1, 2, 2, 3]) }, () => randomScenario(pick));
  const shape =
    { 'copied-lock': lockedStruct, 'in caller': plainStruct }[fault] ?? pick(fault ? structs : shapes);
  const main = mainOf(scenarios);
  const ownMethods = scenarios.flatMap(({ method }) => method ?? []);
  const needed = namedBy([main, shape.type, 'Get', ...ownMethods].join('\n'));
  const usedHelpers = [...needed].filter(name => helperNamed.has(name));
  const isGeneric = shape.type.startsWith('struct{ N,') && pick([true, false, false]);

  const declared = [
    `type Item${isGeneric ? '[T any]' : ''} ${shape.type}`,
    ...[...methodsOf(pick, needed, scenarios, fault), ...ownMethods].map(text =>
      isGeneric ? instantiate(text, 'T') : text,
    ),
  ].map(text => expand(text, shape));
  const finish = (text: string) =>
    isGeneric ? instantiate(expand(text, shape), 'int') : expand(text, shape);
  const isAboutItem = (name: string) =>
    [name, ...namedBy(helperNamed.get(name))].some(each =>
      /\b(?:Item|ONE)\b/.test(helperNamed.get(each) ?? ''),
    );
  const textsOf = (names: string[]) => names.map(name => finish(helperNamed.get(name)));
  const parts = {
    kit: textsOf(usedHelpers.filter(name => !isAboutItem(name))),
    model: [...declared, ...textsOf(usedHelpers.filter(isAboutItem))],
    main: [finish(main)],
  };

  const isSplit = pick([true, false, false]);
  // Ranging over a function needs Go 1.23.
  const age = /range \S+\.Each/.test(main) ? 'new' : pick(['new', 'new', 'new', 'old module', 'old file']);
  const typeName = isSplit ? 'Item' : pick(['Item', 'item']);
  const sources = isSplit
    ? inPackages(parts)
    : {
        'main.go': fileOf(
          'main',
          [...parts.model, ...parts.kit, ...parts.main].join('\n\n').replace(/\bItem\b/g, typeName),
        ),
      };
  if (age === 'old file') sources['main.go'] = `//go:build go1.21\n\n${sources['main.go']}`;
  return {
    seed,
    files: { ...sources, 'go.mod': `module example.com/m\n\ngo ${age === 'old module' ? '1.21' : '1.27'}\n` },
    kinds: scenarios.map(({ kind }) => kind),
    typeName,
    typeFile: isSplit ? pathOf('model') : 'main.go',
    visibleRules: Object.keys(hiddenFaults).filter(rule => rule !== callerRule),
  };
}

/** The choices come from a hash, so that a seed keeps its program whatever the libraries' versions. */
function picker(seed: number): Pick {
  let count = 0;
  return choices =>
    choices[createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() % choices.length];
}

function mainOf(scenarios: readonly Scenario[]): string {
  if (scenarios.length === 1) return `func main() {\n${scenarios[0].body}\n}`;
  const parts = scenarios.map(({ body }, index) => `func part${index}() {\n${body}\n}\n\n`);
  return `${parts.join('')}func main() {\n${scenarios.map((_, index) => `part${index}()\n`).join('')}}`;
}

/** The declarations that the text names, directly or through others. */
function namedBy(text: string, found = new Set<string>()): Set<string> {
  const withoutLibraries = text.replace(
    /\b(?:atomic|driver|slog|json|xml)\.\w+|\)\.Value\b|^func \(.*?\) \w+/gm,
    '',
  );
  for (const [name] of withoutLibraries.matchAll(/\b[A-Z]\w+/g)) {
    if (found.has(name) || !declarations.has(name)) continue;
    namedBy(declarations.get(name), found.add(name));
  }
  return found;
}

function methodsOf(
  pick: Pick,
  needed: ReadonlySet<string>,
  scenarios: readonly Scenario[],
  fault: string,
): string[] {
  const onValues = namedBy(
    scenarios.flatMap(({ body, needsValues }) => (needsValues ? `${body} Get` : [])).join(' '),
  );
  const names = [...needed].filter(name => !helperNamed.has(name));
  const stars = fault ? [false] : pick([[false], [true], [true, false]]);
  const faulty = pick(names.filter(name => name in methods));
  const planted = { 'lost-write': 'r.Spare = 0', 'copied-lock': 'r.mu.RLock(); defer r.mu.RUnlock()' }[fault];
  return names.map(name => {
    const isPointer = name in writers || (!onValues.has(name) && pick(stars));
    const text = declarations
      .get(name)
      .replace(' { ', name === faulty && planted ? ` { ${planted}; ` : ' { ')
      .replaceAll('SELF', isPointer ? '*r' : 'r')
      .replaceAll('ADDR', isPointer ? 'r' : '&r');
    return `func (r ${isPointer ? '*' : ''}Item) ${name}${text}`;
  });
}

function expand(text: string, shape: Shape): string {
  const patterns = { GET: shape.get, SET: shape.set, PTR: shape.pointer };
  return text
    .replace(/USES<.*?>/g, '')
    .replace(/(GET|SET|PTR)<(.*?)>/g, (_, macro, place) =>
      patterns[macro]
        .replaceAll('$.', `${place.replace(/^\*/, '')}.`)
        .replaceAll('$[', place.startsWith('*') ? `(${place})[` : `${place}[`)
        .replaceAll('$', place)
        .replace('&*', ''),
    )
    .replace(/\bONE\b/g, shape.literal.replace('#', '1'))
    .replace(/\bTWO\b/g, shape.literal.replace('#', '4'))
    .replace(/\bJSON\b/g, shape.json);
}

function instantiate(text: string, argument: string): string {
  return text.replace(/(?<!\w\.)\bItem\b/g, `Item[${argument}]`);
}

function pathOf(name: string): string {
  return name === 'main' ? 'main.go' : `internal/${name}/${name}.go`;
}

/** A package for each part, in which the names of the other parts are qualified. */
function inPackages(parts: Record<string, string[]>): Record<string, string> {
  const homes = new Map(
    Object.entries(parts).flatMap(([home, texts]) => texts.map(text => [/^\w+ (\w+)/.exec(text)?.[1], home])),
  );
  return Object.fromEntries(
    Object.entries(parts)
      .filter(([, texts]) => texts.length > 0)
      .map(([name, texts]) => {
        const qualified = texts
          .join('\n\n')
          .replace(/(?<!\.)\b[A-Z]\w+\b(?!: \w+\{)/g, word =>
            (homes.get(word) ?? name) === name ? word : `${homes.get(word)}.${word}`,
          );
        return [pathOf(name), fileOf(name, qualified)];
      }),
  );
}

function fileOf(name: string, text: string): string {
  const imports = [...standardImports, 'example.com/m/internal/kit', 'example.com/m/internal/model']
    .filter(path => new RegExp(`\\b${posix.basename(path)}\\.[A-Z]`).test(text))
    .map(path => `"${path}"\n`);
  return `package ${name}\n\n${imports.length > 0 ? `import (\n${imports.join('')})\n\n` : ''}${text}\n`;
}
