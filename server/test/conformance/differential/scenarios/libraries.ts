// Values whose methods a library finds at run time.
import type { Pick, Scenario } from './scenario';

const errorRoutes: readonly string[] = [
  '@',
  'fmt.Errorf("step: %w", @)',
  'fmt.Errorf("step: %v", @)',
  'errors.Join(io.EOF, @)',
  'Cause{@}',
  'fmt.Errorf("step: %w", Cause{@})',
];

const errorChecks: readonly string[] = [
  'fmt.Println(err != nil, err.Error())',
  'fmt.Println(err)',
  'fmt.Println(errors.Is(err, io.EOF))',
  'fmt.Println(errors.Is(err, ONE))',
  'fmt.Println(errors.Is(err, Sentinel))',
  'fmt.Println(errors.Is(err, Fail()))',
  'fmt.Println(errors.Unwrap(err) == Fail(), err == Sentinel)',
  'var found Item; fmt.Println(errors.As(err, &found))',
  'var found *Item; fmt.Println(errors.As(err, &found))',
  'var found Getter; fmt.Println(errors.As(err, &found))',
  '_, ok := errors.AsType[Item](err); fmt.Println(ok)',
  'fmt.Printf("%T\\n", errors.Unwrap(err))',
];

/** The method that a library looks for, and calls that hand it `@`. */
const libraryCalls: readonly (readonly [method: string, ...calls: string[]])[] = [
  ['String', 'fmt.Println(@)', 'Say("%v", @)', 'fmt.Printf("%T\\n", @)', 'Render("{{.}}", @)', 'Journal(@)'],
  [
    'String',
    'fmt.Printf("%+v\\n", @)',
    'print := fmt.Println; print(@)',
    'args := []any{@}; fmt.Println(args...)',
  ],
  ['Error', 'fmt.Println(@)', 'Journal(@)', 'Serialise(@)'],
  ['GoString', 'Say("%#v", @)', 'fmt.Println(@)'],
  ['Format', 'fmt.Println(@)', 'Serialise(@)'],
  ['LogValue', 'Journal(@)', 'fmt.Println(@)'],
  ['MarshalJSON', 'Serialise(@)', 'json.NewEncoder(os.Stdout).Encode(@)', 'Markup(@)'],
  ['MarshalText', 'Serialise(@)', 'Markup(@)', 'Journal(@)'],
  ['MarshalXML', 'Markup(@)', 'xml.NewEncoder(os.Stdout).Encode(@)'],
  ['Value', 'v, err := driver.DefaultParameterConverter.ConvertValue(@); fmt.Println(v, err == nil)'],
  [
    'Get',
    'Render("{{.Get}}", @)',
    'Render("{{.Held.Get}}", @)',
    'Render("{{range .}}{{.Get}}{{end}}", @)',
    'Serialise(@)',
  ],
];

const wrappings: readonly string[] = [
  ...[
    'x',
    'x',
    '&x',
    'Owner{x}',
    '&Owner{x}',
    'Outer{x}',
    '&Outer{x}',
    'Linked{&x}',
    '[]Item{x}',
    '[1]Item{x}',
  ],
  ...['[]any{x}', 'map[string]Item{"Held": x}', 'map[string]any{"Held": &x}', 'Box[Item]{x}', 'Twin(x)'],
];

export function failing(pick: Pick): Scenario {
  const made = pick(errorRoutes).replace('@', pick(['ONE', 'Fail()', 'Sentinel', 'MakeItem()', 'NewItem()']));
  return {
    kind: 'errors',
    body: `USES<Error>var err error = ${made}; ${pick(errorChecks)}`,
    needsValues: true,
  };
}

export function library(pick: Pick): Scenario {
  const [method, ...calls] = pick(libraryCalls);
  return { kind: 'library', body: `USES<${method}>x := ONE; ${pick(calls).replace('@', pick(wrappings))}` };
}
