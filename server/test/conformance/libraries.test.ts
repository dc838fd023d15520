// Go as the referee of the table's rows for the standard library. A program hands each library values with
// each method in each place, and prints the method that was called. The rows must predict every line.
import assert from 'node:assert/strict';
import { runTimeLookupsAt } from '../../src/flow/reflective-calls';
import { isUnusedHandler } from '../../src/libraries/table';
import { openFixture } from '../support/fixture';
import { runGoOn } from './go';

const bytes = '([]byte, error)';

/** Each method has its signature, and the statement that ends its body. */
const encoders = {
  Format: ['(fmt.State, rune)', ''],
  Error: ['() string', 'return "x"'],
  String: ['() string', 'return "x"'],
  GoString: ['() string', 'return "x"'],
  LogValue: ['() slog.Value', 'return slog.IntValue(1)'],
  MarshalJSONTo: ['(e *jsontext.Encoder) error', 'return e.WriteToken(jsontext.String("x"))'],
  MarshalJSON: [`() ${bytes}`, 'return []byte(`"x"`), nil'],
  AppendText: [`(b []byte) ${bytes}`, 'return append(b, 120), nil'],
  MarshalText: [`() ${bytes}`, 'return []byte("x"), nil'],
  MarshalXML: ['(*xml.Encoder, xml.StartElement) error', 'return nil'],
  MarshalXMLAttr: ['(xml.Name) (xml.Attr, error)', 'return xml.Attr{}, nil'],
  GobEncode: [`() ${bytes}`, 'return []byte("x"), nil'],
  MarshalBinary: [`() ${bytes}`, 'return []byte("x"), nil'],
  Value: ['() (driver.Value, error)', 'return "x", nil'],
};

const decoders = {
  UnmarshalJSONFrom: ['(d *jsontext.Decoder) error', 'return d.SkipValue()'],
  UnmarshalJSON: ['([]byte) error', 'return nil'],
  UnmarshalText: ['([]byte) error', 'return nil'],
  UnmarshalXML: ['(d *xml.Decoder, _ xml.StartElement) error', 'return d.Skip()'],
  UnmarshalXMLAttr: ['(xml.Attr) error', 'return nil'],
  Scan: ['(fmt.ScanState, rune) error', 'return nil'],
};

/** In each of these, `T` is the type with the method, and `V` is a value of it. */
const fields = [
  'Box[T]{V}',
  '&Box[T]{V}',
  'Box[*T]{new(V)}',
  'Lifting[T]{Box: Box[T]{V}}',
  '&LiftingUnexported[T]{box: box[T]{V}}',
  'Dashed[T]{V}',
];
const places = [
  ...fields,
  'V',
  'new(V)',
  'Box[*Box[T]]{&Box[T]{V}}',
  '[]T{V}',
  '[1]T{V}',
  '&[1]T{V}',
  '&map[string]T{"a": V}',
  'map[T]int{V: 1}',
  '&Unexported[T]{item: V}',
  '&Hiding[T]{Box: Box[T]{V}}',
  'Attribute[T]{V}',
  '&Attribute[T]{V}',
  '&Characters[T]{V}',
];

interface Subject {
  /** `X` stands for the value. */
  readonly call: string;
  readonly places: readonly string[];
  readonly methods: Readonly<Record<string, string[]>>;
}

const encoding = (call: string): Subject => ({ call, places, methods: encoders });
const decoding = (call: string, ...places: string[]): Subject => ({ call, places, methods: decoders });
// A template passes what it prints to fmt, which may call `Format`. Its row lists what it looks for itself.
const printed = { Error: encoders.Error, String: encoders.String, MarshalText: encoders.MarshalText };

const subjects: readonly Subject[] = [
  encoding('fmt.Sprint(X)'),
  encoding('fmt.Sprintf("%#v", X)'),
  encoding('fmt.Sprintf("%d", X)'),
  encoding('slog.New(slog.NewTextHandler(io.Discard, nil)).Info("", "k", X)'),
  encoding('slog.New(slog.NewJSONHandler(io.Discard, nil)).Info("", "k", X)'),
  encoding('json.Marshal(X)'),
  encoding('jsonv2.Marshal(X)'),
  encoding('xml.NewEncoder(io.Discard).EncodeElement(X, xml.StartElement{Name: xml.Name{Local: "a"}})'),
  encoding('gob.NewEncoder(io.Discard).Encode(X)'),
  encoding('binary.Write(io.Discard, binary.BigEndian, X)'),
  encoding('db.Exec("", X)'),
  {
    call: 'text.Must(text.New("").Parse("{{.Item}}")).Execute(io.Discard, X)',
    places: fields,
    methods: printed,
  },
  {
    call: 'html.Must(html.New("").Parse("{{.Item}}")).Execute(io.Discard, X)',
    places: fields,
    methods: printed,
  },
  ...['json', 'jsonv2'].flatMap(json => [
    decoding(
      `${json}.Unmarshal([]byte(\`{"Item": "x"}\`), X)`,
      '&Box[T]{}',
      '&Lifting[T]{}',
      '&Hiding[T]{}',
      '&Dashed[T]{}',
    ),
    decoding(`${json}.Unmarshal([]byte(\`{"k": "x"}\`), X)`, '&map[string]T{}'),
  ]),
  decoding(
    'xml.Unmarshal([]byte(`<a Item="x"><Item>x</Item>x</a>`), X)',
    '&Box[T]{}',
    '&Attribute[T]{}',
    '&Characters[T]{}',
    '&Dashed[T]{}',
  ),
  decoding('fmt.Sscan("1", X)', 'new(V)', '&Box[T]{}'),
];

const support = `package main

import (
	"database/sql"
	"database/sql/driver"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"encoding/xml"
	"fmt"
	html "html/template"
	"io"
	"log/slog"
	text "text/template"
)

type Box[T any] struct{ Item T }
type box[T any] struct{ Item T }
type Unexported[T any] struct{ item T; N int }
type Lifting[T any] struct{ Box[T]; N int }
type LiftingUnexported[T any] struct{ box[T]; N int }
type Hiding[T any] struct{ Box[T]; Item string }
type Dashed[T any] struct{ Item T \`json:"-" xml:"-"\` }
type Attribute[T any] struct{ Item T \`xml:",attr"\` }
type Characters[T any] struct{ Item T \`xml:",chardata"\` }

// idle is a driver that accepts any statement and does nothing.
type idle struct{ driver.Conn }

func (d idle) Open(string) (driver.Conn, error) { return d, nil }
func (idle) Exec(string, []driver.Value) (driver.Result, error) { return driver.ResultNoRows, nil }

var db *sql.DB
var called string

func note(method string) { if called == "" { called = method } }
func show() { fmt.Println(called); called = "" }
`;

describe('the table of libraries, refereed by Go', function () {
  this.timeout(600_000);

  it('predicts which method each library of the standard library calls', () => {
    const declarations = new Set<string>();
    const trials = subjects.flatMap(subject => trialsOf(subject, declarations));
    const archive = [
      support,
      ...declarations,
      ...trials.map((call, index) => `func trial${index}() { defer show(); ${call} }`),
      'func main() {',
      'sql.Register("idle", idle{}); db, _ = sql.Open("idle", "")',
      ...trials.map((_, index) => `trial${index}()`),
      '}',
    ].join('\n');
    const { files, scope } = openFixture(archive);
    const { ok, output } = runGoOn(files, ['run', '-gcflags=-N -l', '.']);
    assert.ok(ok, output);
    const actual = output.split('\n');

    const predicted = scope()
      .file.declarations.filter(({ names }) => names[0]?.text.startsWith('trial'))
      .map((declaration, index) => {
        const checker = scope().checker(declaration);
        const lookups = checker.nodes('call').flatMap(call => runTimeLookupsAt(checker, call));
        const first = lookups.find(
          ({ called, library }) => called && !isUnusedHandler(library, trials[index]),
        );
        return first?.called.declared.name ?? '';
      });
    assert.equal(predicted.length, trials.length);
    for (const method of Object.keys({ ...encoders, ...decoders }))
      assert.ok(actual.includes(method), `no library called ${method}`);
    const wrong = trials.flatMap((call, index) =>
      predicted[index] === actual[index]
        ? []
        : `${call}: Go calls «${actual[index]}», not «${predicted[index]}»`,
    );
    assert.deepEqual(wrong, []);
  });
});

/** Returns the calls to try: each method in each place, and each pair of methods to show their order. */
function trialsOf({ call, places, methods }: Subject, declarations: Set<string>): string[] {
  const names = Object.keys(methods);
  const stars = methods === decoders ? ['*'] : ['', '*'];
  const trial = (place: string, kind: 'int32' | 'string', star: string, ...own: string[]): string => {
    const type = [kind, star ? 'pointer' : 'value', ...own].join('_');
    declarations.add(`type ${type} ${kind}`);
    for (const name of own)
      declarations.add(
        `func (${star}${type}) ${name}${methods[name][0]} { note("${name}"); ${methods[name][1]} }`,
      );
    const value = `${type}(${kind === 'string' ? '"a"' : '1'})`;
    return call.replace(/\bX\b/, place.replace(/\bT\b/g, type).replace(/\bV\b/g, value));
  };
  const keyPlaces = places.filter(place => place.startsWith('map[T]'));
  const pairPlaces = places.includes('V') ? ['V', 'Attribute[T]{V}'] : places.slice(0, 1);
  return names.flatMap((name, index) => [
    ...stars.flatMap(star => [
      ...places.map(place => trial(place, 'int32', star, name)),
      ...keyPlaces.map(place => trial(place, 'string', star, name)),
    ]),
    ...names
      .slice(index + 1)
      .flatMap(other => pairPlaces.map(place => trial(place, 'int32', stars[0], name, other))),
  ]);
}
