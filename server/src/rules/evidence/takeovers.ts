// Which method an encoder or decoder picks for a struct, and the signs that a struct meets one.
import { remember } from '../../base/remember';
import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import type { Package } from '../../checker/package';
import type { Program } from '../../checker/program';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { reflectiveUsesAt } from '../../flow/reflective-calls';
import { wellKnownRole } from '../../libraries/conventions';
import type { Library } from '../../libraries/library';
import { findLibraryMethod } from '../../libraries/run-time-lookups';
import { serialisedFields, tagValue } from '../../libraries/serialised-fields';
import { functionNamesWhere, libraries } from '../../libraries/table';
import type { Call } from '../../syntax/nodes';
import type { Site } from '../../syntax/source-file';
import type { Member } from '../../types/embedding';
import { inValueSet } from '../../types/lookup';
import { underlying } from '../../types/substitution';
import type { Method, Struct, StructField, Type } from '../../types/type';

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

const serialisers = libraries.filter(({ parts }) => parts === 'serialised');

/** A format is a library's row for encoding, with its row for decoding if it has one. */
const formats = serialisers
  .filter(({ use }) => use === 'encodes')
  .map((encode, _, encoders) => {
    const [tag] = encode.fields?.tags ?? [];
    return {
      encode,
      decode: serialisers.find(({ name, use }) => name === encode.name && use === 'decodes'),
      // Several libraries read the same tag. It is a sign of the usual one, which the table lists first.
      tag: encoders.find(({ fields }) => fields?.tags[0] === tag) === encode ? tag : undefined,
    };
  });

const maximumDepth = 12;
const entryNames = functionNamesWhere(
  ({ library }) =>
    formats.some(({ encode }) => encode.name === library.name) && serialisers.includes(library),
);
const entryPoints = new RegExp(`^${entryNames}$`);
const mentionsEntryPoint = new RegExp(`\\.${entryNames}\\(`);

/** `type` is the struct or a defined type of it. It must show a sign of being serialised. */
export function findTakeover(checker: Checker, type: Type, struct: Struct): Takeover | undefined {
  for (const format of formats) {
    const pick = (library: Library | undefined): Member<Method> | 'unknown' | undefined =>
      library?.methods.map(name => findLibraryMethod(library, type, name, checker.viewpoint)).find(Boolean);
    const picked = { encode: pick(format.encode), decode: pick(format.decode) };
    // A tag does not tell the direction, and a type with its own method for one may never go the other way.
    const hasOwn = Object.values(picked).some(each => each === 'unknown' || each?.path.length === 0);
    const tagged = struct.fields.find(field => (tagValue(field, format.tag) ?? '-') !== '-');

    for (const direction of ['encode', 'decode'] as const) {
      const method = picked[direction];
      const embedded = typeof method === 'object' ? method.path[0]?.field : undefined;
      const library = format[direction];
      if (typeof method !== 'object' || !embedded || !library) continue;
      if (writesNothing(checker.program, method.declared)) continue;
      const lost = serialisedFields(struct, library)
        .filter(({ field, through }) => (through[0] ?? field) !== embedded && field.name !== 'XMLName')
        .map(({ field }) => field);
      if (lost.length === 0) continue;
      const needsAddress =
        direction === 'encode' && !inValueSet(method) && library.takesAddresses !== 'always';
      // A struct without a name is written where it is used, so its use shows whether it has an address.
      const isTagEnough = !hasOwn && (type.kind === 'named' || !needsAddress);
      const sign =
        tagged && isTagEnough
          ? tagged.site
          : findSerialisation(checker.scope.package, struct, library, needsAddress);
      if (sign) return { direction, method: method.declared, embedded, lost, sign };
    }
  }
  return undefined;
}

/** A marshaler that ignores its receiver is embedded to keep the whole struct out of the output. */
function writesNothing(program: Program, method: Method): boolean {
  const { reads, complete } = receiverEffectsOf(program, method);
  return wellKnownRole(method) === 'encoder' && complete && reads.length === 0;
}

interface Serialisation {
  readonly library: Library;
  readonly site: Site;
  /** The structs that it meets, and for each whether it meets one that has an address. */
  readonly structs: ReadonlyMap<string, boolean>;
}

function findSerialisation(
  owner: Package,
  struct: Struct,
  library: Library,
  needsAddress: boolean,
): Site | undefined {
  const all = remember(owner.program.derived(createSerialisations), owner, () => serialisationsIn(owner));
  const meets = ({ structs }: Serialisation): boolean =>
    needsAddress ? structs.get(keyOf(struct)) === true : structs.has(keyOf(struct));
  return all.find(each => each.library === library && meets(each))?.site;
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
  const [use] = entryPoints.test(calledName(call) ?? '') ? reflectiveUsesAt(checker, call) : [];
  if (!use || !serialisers.includes(use.library)) return undefined;
  const { library, argument: value } = use;
  const structs = new Map<string, boolean>();
  const seen = new Map<Type, boolean>();
  const visit = (type: Type, depth: number, hasAddress: boolean): void => {
    const under = underlying(type);
    if (seen.get(under) || seen.get(under) === hasAddress || depth > maximumDepth) return;
    seen.set(under, hasAddress);
    if ('element' in under)
      visit(under.element, depth + 1, under.kind === 'array' ? hasAddress : under.kind !== 'map');
    if (under.kind !== 'struct') return;
    structs.set(keyOf(under), hasAddress);
    if (library.methods.some(name => findLibraryMethod(library, type, name, checker.viewpoint))) return;
    for (const { field } of serialisedFields(under, library)) visit(field.type, depth + 1, hasAddress);
  };
  visit(checker.typeOf(value), 0, false);
  return { library, site: checker.siteOf({ start: value.start, end: value.end }), structs };
}

/** Where it is written, which all its instantiations share, and which outlives the nodes of a body. */
function keyOf({ fields: [first] }: Struct): string {
  return first ? `${first.site.file.path}:${first.site.span.start}` : '';
}
