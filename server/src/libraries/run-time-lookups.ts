// Follows a library of the table through a value's type, and lists the methods that it looks for on each part.
import { isExported } from '../syntax/tokens';
import { isMethod, type Member } from '../types/embedding';
import { inValueSet, lookup } from '../types/lookup';
import { steps, type Path } from '../types/paths';
import { underlying } from '../types/substitution';
import { withoutPointer, type Basic, type Method, type Type, type Viewpoint } from '../types/type';
import { isInterface } from '../types/type-set';
import { ProjectBuild } from '../workspace/build';
import { releaseOf } from '../workspace/go-version';
import { shapeOfSignature, wellKnownRole } from './conventions';
import { plainVerb, printMethods, type Verb } from './format-verbs';
import type { Library } from './library';
import { serialisedFields } from './serialised-fields';

/** How a library gets a value. */
export interface Handling {
  readonly library: Library;
  /** This verb formats the value, if the library prints as fmt does. */
  readonly verb?: Verb;
  /** The format is not a constant. */
  readonly isVerbUnknown?: boolean;
}

/** One part of a value, or all of it, on which a library looks for methods. */
export interface RunTimeLookup {
  /** The row that messages should name: a handler rather than what it relies on. */
  readonly library: Library;
  readonly path: Path;
  /** The same for people: field names, `[]` for any element and `[key]` for a map's key. */
  readonly route: readonly string[];
  /** The type of the part, which may be a pointer. */
  readonly held: Type;
  /** Without a star. */
  readonly type: Type;
  /** The library has a pointer to it or can take its address, and so finds pointer methods too. */
  readonly hasAddress: boolean;
  /** It calls the first of these that it finds, and then looks no deeper. */
  readonly names: readonly string[];
  /** The method that it calls as the code stands. */
  readonly called: Member<Method> | undefined;
  /** The pointer method that it would call instead if it had an address. */
  readonly skipped: Member<Method> | undefined;
  /** False where the format is not a constant, a method that we cannot see may come first, or a template may never print the part. */
  readonly certain: boolean;
}

/** Outermost part first. What an interface holds is not known, so it has no lookups. */
export function runTimeLookups(handling: Handling, type: Type, viewpoint: Viewpoint): RunTimeLookup[] {
  return lookupsBy(handling, handling.library, type, viewpoint);
}

/** Returns the method of that name in the method set of `*type`, if it is one that the library would accept. */
export function findLibraryMethod(
  library: Library,
  type: Type,
  name: string,
  viewpoint: Viewpoint,
): Member<Method> | 'unknown' | undefined {
  if (isTooNew(library, name, viewpoint)) return undefined;
  return findWellKnownMethod(type, name, viewpoint, library.signatures?.[name]);
}

/** Returns the method of that name in the method set of `*type`, if it has the wanted or the usual signature. */
export function findWellKnownMethod(
  type: Type,
  name: string,
  viewpoint: Viewpoint,
  wanted?: RegExp,
): Member<Method> | 'unknown' | undefined {
  const found = lookup(type, { name, package: undefined }, viewpoint, true);
  if (found.kind === 'unknown') return 'unknown';
  if (found.kind !== 'found' || !isMethod(found.member)) return undefined;
  const signature = found.member.declared.signature.value;
  if (signature.kind === 'unknown') return 'unknown';
  if (wanted)
    return !found.member.declared.generic && wanted.test(shapeOfSignature(found.member.declared))
      ? found.member
      : undefined;
  const givesBytes = signature.parameters.length === 0 && signature.results[0]?.type.kind === 'slice';
  const fits = wellKnownRole(found.member.declared) && (givesBytes || !/^Marshal(?:JSON|Text)$/.test(name));
  return fits ? found.member : undefined;
}

function isTooNew({ since }: Library, name: string, { package: source }: Viewpoint): boolean {
  const first = since?.[name];
  if (first === undefined || !source) return false;
  return releaseOf(ProjectBuild.of(source).project.library.version) < first;
}

function lookupsBy(handling: Handling, shownAs: Library, type: Type, viewpoint: Viewpoint): RunTimeLookup[] {
  const inspection = new Inspection(handling, shownAs, viewpoint);
  if (inspection.visit({ type, addressable: false, path: [], route: [] })) return inspection.lookups;
  const onward = (handling.library.handlers ?? []).flatMap(handler =>
    lookupsBy({ library: handler }, handler.functions.length > 0 ? shownAs : handler, type, viewpoint),
  );
  return [...inspection.lookups, ...onward];
}

interface Part extends Pick<RunTimeLookup, 'path' | 'route'> {
  readonly type: Type;
  readonly addressable: boolean;
  /** A field's tag has the library look for these methods here, and on the elements. */
  readonly methods?: readonly string[] | undefined;
}

/** Generic types can hold ever new instantiations of themselves. */
const maximumDepth = 12;

class Inspection {
  readonly lookups: RunTimeLookup[] = [];
  /** The structures already entered, without an address and with one. */
  private readonly entered = [new Set<Type>(), new Set<Type>()] as const;
  private readonly library: Library;
  private readonly verb: Verb;

  constructor(
    private readonly handling: Handling,
    private readonly shownAs: Library,
    private readonly viewpoint: Viewpoint,
  ) {
    this.library = handling.library;
    this.verb = handling.verb ?? plainVerb;
  }

  /** Tells whether the library is done with the part at once: it has found a method, or we cannot follow it. */
  visit(part: Part): boolean {
    const { library, verb } = this;
    if (verb.letter === 'T' || verb.letter === 'p') return true;
    const names = library.parts === 'printed' ? printMethods(verb) : (part.methods ?? library.methods);
    if (this.lookOn(part, names)) return true;
    if (library.parts === 'printed' && verb.letter !== 'w') this.print(part);
    if (library.parts === 'serialised' || library.parts === 'selected') this.serialise(part);
    if (library.parts === 'elements') this.visitElements(part);
    return false;
  }

  private lookOn(part: Part, names: readonly string[]): boolean {
    const { type: held, path, route } = part;
    const type = withoutPointer(held);
    if (type.kind === 'typeParameter' || isInterface(type) || underlying(type).kind === 'unknown')
      return true;
    if (type.kind !== 'named' && type.kind !== 'struct') return false;
    const hasAddress = held.kind === 'pointer' || takesAddress(this.library, part);
    const found = names.map(name => findLibraryMethod(this.library, type, name, this.viewpoint));
    const members = found.filter(each => typeof each === 'object');
    const first = members.find(member => hasAddress || inValueSet(member));
    const called = first && this.library.forwards?.includes(first.declared.name) ? undefined : first;
    const skipped = members[0] === first ? undefined : members[0];
    const unsure = found.includes('unknown');
    const certain =
      !this.handling.isVerbUnknown && !unsure && !(this.library.parts === 'selected' && hasParts(type));
    this.lookups.push({
      library: this.shownAs,
      path,
      route,
      held,
      type,
      hasAddress,
      names,
      called,
      skipped,
      certain,
    });
    return called !== undefined || unsure;
  }

  private print(whole: Part): void {
    const outer = underlying(whole.type);
    const part =
      outer.kind === 'pointer' && whole.path.length === 0 ? pointeeOf(whole, outer.element) : whole;
    const under = underlying(part.type);
    if (!this.enters(part)) return;
    if (under.kind === 'struct') {
      // Reflection may not call methods on an unexported field, but may on the exported fields of an embedded one.
      for (const { name, type, embedded } of under.fields) {
        const field = inside(part, type, name);
        if (isExported(name)) this.visit(field);
        else if (embedded && underlying(type).kind === 'struct') this.print(field);
      }
    } else if (under.kind === 'map') {
      this.visit(keyOf(part, under.key));
      this.visit(elementOf(part, under));
    } else if (under.kind === 'slice' || under.kind === 'array') {
      const printsAsText = 'sqxX'.includes(this.verb.letter) && basicOf(under.element)?.identity === 'uint8';
      if (!printsAsText) this.visit(elementOf(part, under));
    }
  }

  private serialise(whole: Part): void {
    const part = whole.type.kind === 'pointer' ? pointeeOf(whole, whole.type.element) : whole;
    const under = underlying(part.type);
    if (!this.enters(part)) return;
    if (under.kind === 'pointer') {
      this.visit(pointeeOf(part, under.element));
    } else if (under.kind === 'struct') {
      for (const { field, through, methods } of serialisedFields(under, this.library)) {
        const holder = through.reduce((outer, { name, type, embedded }) => {
          const step = inside(outer, type, name);
          const lifted = embedded ? { ...step, route: outer.route } : step;
          return type.kind === 'pointer' ? pointeeOf(lifted, type.element) : lifted;
        }, part);
        this.visit({ ...inside(holder, field.type, field.name), methods });
      }
    } else if (under.kind === 'slice' || under.kind === 'array') {
      this.visit(elementOf(part, under));
    } else if (under.kind === 'map' && !this.library.refusesMaps) {
      if (!this.library.keepsStringKeys || basicOf(under.key)?.category !== 'string')
        this.lookOn(keyOf(part, under.key), this.library.keyMethods ?? []);
      this.visit(elementOf(part, under));
    }
  }

  private visitElements(part: Part): void {
    const under = underlying(part.type);
    if ((under.kind === 'slice' || under.kind === 'array') && this.enters(part))
      this.visit(elementOf(part, under));
  }

  private enters({ type, addressable, route }: Part): boolean {
    const [under, entered] = [underlying(type), this.entered[addressable ? 1 : 0]];
    if (entered.has(under) || route.length >= maximumDepth) return false;
    entered.add(under);
    return true;
  }
}

/** Tells whether the library takes the address of a part that is not a pointer. */
function takesAddress({ takesAddresses }: Library, { addressable, path }: Part): boolean {
  switch (takesAddresses) {
    case 'never':
      return false;
    case 'addressable':
      return addressable;
    case 'addressableOrInArray':
      return addressable || path.at(-1) === steps.element;
    case 'nested':
      return path.length > 0 && path.at(-1) !== steps.key;
    case 'always':
      return true;
  }
}

/** Tells whether a template can select from the type or range over it, instead of printing it. */
function hasParts(type: Type): boolean {
  const under = underlying(type);
  if (under.kind === 'struct') return under.fields.some(({ name, embedded }) => embedded || isExported(name));
  return under.kind !== 'basic';
}

function inside({ addressable, path, route }: Part, type: Type, field: string): Part {
  return { type, addressable, path: [...path, field], route: [...route, field] };
}

function pointeeOf({ path, route, methods }: Part, type: Type): Part {
  return { type, addressable: true, path: [...path, steps.pointee], route, methods };
}

function keyOf({ path, route }: Part, type: Type): Part {
  return { type, addressable: false, path: [...path, steps.key], route: [...route, '[key]'] };
}

function elementOf(part: Part, container: Extract<Type, { kind: 'array' | 'slice' | 'map' }>): Part {
  const { kind, element } = container;
  return {
    type: element,
    addressable: kind === 'slice' || (kind === 'array' && part.addressable),
    path: [...part.path, kind === 'array' ? steps.element : steps.pointee],
    route: [...part.route, '[]'],
    methods: part.methods,
  };
}

function basicOf(type: Type): Basic | undefined {
  const under = underlying(type);
  return under.kind === 'basic' ? under : undefined;
}
