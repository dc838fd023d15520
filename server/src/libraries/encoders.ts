// Which method an encoder or decoder picks for a struct, and the signs that a struct meets one.
import { remember } from '../base/remember';
import { qualifiedNameOf } from '../checker/calls';
import type { Checker } from '../checker/checker';
import type { Package } from '../checker/package';
import type { Call } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import type { Member } from '../types/embedding';
import { underlying } from '../types/substitution';
import type { Method, Struct, StructField, Type } from '../types/type';
import { calledName } from './reflective-calls';
import { findWellKnownMethod } from './run-time-lookups';
import { serialisedFields, tagValue } from './serialised-fields';

export type Direction = 'encode' | 'decode';

/** A promoted method that stands in for a whole struct. */
export interface Takeover {
  readonly direction: Direction;
  readonly method: Method;
  /** The struct's own field that the method is promoted through. */
  readonly embedded: StructField;
  /** The fields that are left out. */
  readonly lost: readonly StructField[];
  /** A field's tag, or the call that serialises the struct. */
  readonly sign: Site;
}

/** By tag key, which is also the libraries' name: the methods that they look for, in their order. */
const formats: Readonly<Record<string, Record<Direction, readonly string[]>>> = {
  json: { encode: ['MarshalJSON', 'MarshalText'], decode: ['UnmarshalJSON', 'UnmarshalText'] },
  xml: { encode: ['MarshalXML', 'MarshalText'], decode: ['UnmarshalXML', 'UnmarshalText'] },
  yaml: { encode: ['MarshalYAML'], decode: ['UnmarshalYAML'] },
  gob: { encode: ['GobEncode', 'MarshalBinary'], decode: ['GobDecode', 'UnmarshalBinary'] },
};

const maximumDepth = 12;
const entryPoints = /^(?:Marshal|MarshalIndent|Encode|(Unmarshal|Decode))$/;
const mentionsEntryPoint = /\.(?:Marshal|MarshalIndent|Encode|Unmarshal|Decode)\(/;

/** `type` is the struct or a defined type of it. It must show a sign of being serialised. */
export function findTakeover(checker: Checker, type: Type, struct: Struct): Takeover | undefined {
  for (const [format, names] of Object.entries(formats)) {
    const pick = (direction: Direction): Member<Method> | 'unknown' | undefined =>
      names[direction].map(name => findWellKnownMethod(type, name, checker.viewpoint)).find(Boolean);
    const picked = { encode: pick('encode'), decode: pick('decode') };
    // A tag does not tell the direction, and a type with its own method for one may never go the other way.
    const hasOwn = Object.values(picked).some(each => each === 'unknown' || each?.path.length === 0);
    const tagged = struct.fields.find(field => (tagValue(field, format) ?? '-') !== '-');

    for (const direction of ['encode', 'decode'] as const) {
      const method = picked[direction];
      const embedded = typeof method === 'object' ? method.path[0]?.field : undefined;
      if (typeof method !== 'object' || !embedded) continue;
      const lost = serialisedFields(struct, format)
        .filter(({ field, through }) => (through[0] ?? field) !== embedded && field.name !== 'XMLName')
        .map(({ field }) => field);
      if (lost.length === 0) continue;
      const sign =
        tagged && !hasOwn ? tagged.site : findSerialisation(checker.scope.package, struct, format, direction);
      if (sign) return { direction, method: method.declared, embedded, lost, sign };
    }
  }
  return undefined;
}

interface Serialisation {
  readonly format: string;
  readonly direction: Direction;
  readonly site: Site;
  readonly structs: ReadonlySet<string>;
}

function findSerialisation(
  owner: Package,
  struct: Struct,
  format: string,
  direction: Direction,
): Site | undefined {
  const all = remember(owner.program.derived(createSerialisations), owner, () => serialisationsIn(owner));
  return all.find(
    each => each.format === format && each.direction === direction && each.structs.has(keyOf(struct)),
  )?.site;
}

function createSerialisations(): Map<Package, Serialisation[]> {
  return new Map();
}

function serialisationsIn(owner: Package): Serialisation[] {
  return [...owner.source.files, ...owner.source.testFiles]
    .filter(file => mentionsEntryPoint.test(file.text))
    .flatMap(file =>
      file.declarations.filter(declaration => mentionsEntryPoint.test(file.textOf(declaration))),
    )
    .flatMap(declaration => {
      const checker = owner.scopeOf(declaration.file).checker(declaration);
      return checker.nodes('call').flatMap(call => serialisationAt(checker, call) ?? []);
    });
}

function serialisationAt(checker: Checker, call: Call): Serialisation | undefined {
  const entryPoint = entryPoints.exec(calledName(call) ?? '');
  const direction = entryPoint?.[1] ? 'decode' : 'encode';
  const value = call.arguments.at(direction === 'decode' ? -1 : 0);
  if (!entryPoint || !value) return undefined;
  const [, format] =
    /\/(json|xml|yaml|gob)(?:[./]v\d+)?\./.exec(qualifiedNameOf(checker.calleeOf(call)) ?? '') ?? [];
  if (format === undefined) return undefined;
  const structs = new Set<string>();
  const seen = new Set<Type>();
  const visit = (type: Type, depth: number): void => {
    const under = underlying(type);
    if (seen.has(under) || depth > maximumDepth) return;
    seen.add(under);
    if ('element' in under) visit(under.element, depth + 1);
    if (under.kind !== 'struct') return;
    structs.add(keyOf(under));
    const names = formats[format]?.[direction] ?? [];
    if (names.some(name => findWellKnownMethod(type, name, checker.viewpoint))) return;
    for (const { field } of serialisedFields(under, format)) visit(field.type, depth + 1);
  };
  visit(checker.typeOf(value), 0);
  return { format, direction, site: checker.siteOf({ start: value.start, end: value.end }), structs };
}

/** Where it is written, which all its instantiations share, and which outlives the nodes of a body. */
function keyOf({ fields: [first] }: Struct): string {
  return first ? `${first.site.file.path}:${first.site.span.start}` : '';
}
