// The methods that fmt, log, slog, encoding/json and database/sql look for, at run time, on a value
// that is handed to them and on its parts. The compiler checks none of this.
import type { Checker } from '../checker/checker';
import type { Call, Expression } from '../syntax/nodes';
import { isExported } from '../syntax/tokens';
import { isMethod, type Member } from '../types/embedding';
import { inValueSet, lookup } from '../types/lookup';
import { underlying } from '../types/substitution';
import { withoutPointer, type Basic, type Method, type Type, type Viewpoint } from '../types/type';
import { isInterface } from '../types/type-set';
import { wellKnownRole } from './conventions';
import { plainVerb, type Verb } from './format-verbs';
import { reflectiveUsesAt, type ReflectiveUse } from './reflective-calls';
import { serialisedFields } from './serialised-fields';

/** One value, an argument or a part of one, on which a library looks for methods. */
export interface RunTimeLookup {
  readonly argument: Expression;
  readonly library: Library;
  /** From the argument: field names, `[]` for an element and `[key]` for a map's key. */
  readonly path: readonly string[];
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
  /** False where the format is not a constant, or a method that we cannot see may come first. */
  readonly certain: boolean;
}

/** Which of slog's handlers gets a value is not known at the call, so there are lookups for both. */
export type Library = 'fmt' | 'json' | 'sql' | 'slog' | 'slog text handler' | 'slog JSON handler';

/** For every argument of the call, outermost value first. What an interface holds is not known. */
export function runTimeLookupsAt(checker: Checker, call: Call): RunTimeLookup[] {
  return reflectiveUsesAt(checker, call).flatMap(reflectiveUse =>
    runTimeLookupsFor(reflectiveUse, checker.typeOf(reflectiveUse.argument), checker.viewpoint),
  );
}

/** `type` is the argument's, or one that it might be given. */
export function runTimeLookupsFor(
  reflectiveUse: ReflectiveUse,
  type: Type,
  viewpoint: Viewpoint,
): RunTimeLookup[] {
  const inspect = (library: Library, certain = true): Inspection =>
    new Inspection(reflectiveUse.argument, library, viewpoint, certain);
  switch (reflectiveUse.to) {
    case 'fmt':
      return inspect('fmt', reflectiveUse.verb !== undefined).print(type, reflectiveUse.verb ?? plainVerb, [])
        .lookups;
    case 'json':
      return inspect('json').encode(type, false, []).lookups;
    case 'sql': {
      const sql = inspect('sql');
      sql.ends(type, false, [], ['Value']);
      return sql.lookups;
    }
    case 'slog': {
      const [slog, text, json] = [
        inspect('slog'),
        inspect('slog text handler'),
        inspect('slog JSON handler'),
      ];
      if (slog.ends(type, false, [], ['LogValue'])) return slog.lookups;
      if (!text.ends(type, false, [], ['MarshalText'])) text.print(type, plainVerb, []);
      if (!json.ends(type, false, [], ['MarshalJSON', 'Error'])) json.encode(type, false, []);
      return [slog, text, json].flatMap(({ lookups }) => lookups);
    }
  }
}

/** A method of that name with the signature that libraries expect, in the method set of `*type`. */
export function findWellKnownMethod(
  type: Type,
  name: string,
  viewpoint: Viewpoint,
): Member<Method> | 'unknown' | undefined {
  const found = lookup(type, { name, package: undefined }, viewpoint, true);
  if (found.kind === 'unknown') return 'unknown';
  if (found.kind !== 'found' || !isMethod(found.member)) return undefined;
  const signature = found.member.declared.signature.value;
  if (signature.kind === 'unknown') return 'unknown';
  const givesBytes = signature.parameters.length === 0 && signature.results[0]?.type.kind === 'slice';
  const fits = wellKnownRole(found.member.declared) && (givesBytes || !/^Marshal(?:JSON|Text)$/.test(name));
  return fits ? found.member : undefined;
}

/** Generic types can hold ever new instantiations of themselves. */
const maximumDepth = 12;

class Inspection {
  readonly lookups: RunTimeLookup[] = [];
  /** The structures already entered, without an address and with one. */
  private readonly entered = [new Set<Type>(), new Set<Type>()] as const;

  constructor(
    private readonly argument: Expression,
    private readonly library: Library,
    private readonly viewpoint: Viewpoint,
    private readonly certain: boolean,
  ) {}

  /** Records one lookup, and tells whether the library is then done with the value, or we cannot follow it. */
  ends(held: Type, addressable: boolean, path: readonly string[], names: readonly string[]): boolean {
    const type = withoutPointer(held);
    if (type.kind === 'typeParameter' || isInterface(type) || underlying(type).kind === 'unknown')
      return true;
    if (type.kind !== 'named' && type.kind !== 'struct') return false;
    const hasAddress = addressable || held.kind === 'pointer';
    const found = names.map(name => findWellKnownMethod(type, name, this.viewpoint));
    const members = found.filter(each => typeof each === 'object');
    const called = members.find(member => hasAddress || inValueSet(member));
    const skipped = members[0] === called ? undefined : members[0];
    const { argument, library } = this;
    const unsure = found.includes('unknown');
    const certain = this.certain && !unsure;
    this.lookups.push({ argument, library, path, type, hasAddress, names, called, skipped, certain });
    return called !== undefined || unsure;
  }

  /** fmt never takes an address, and follows a pointer only when that is the operand itself. */
  print(type: Type, verb: Verb, path: readonly string[]): this {
    if (verb.letter === 'T' || verb.letter === 'p') return this;
    if (this.ends(type, false, path, printMethods(verb)) || verb.letter === 'w') return this;
    const under = underlying(type);
    this.printParts(
      under.kind === 'pointer' && path.length === 0 ? underlying(under.element) : under,
      verb,
      path,
    );
    return this;
  }

  /** json has the address of whatever a pointer or a slice leads to, but not of what a map holds. */
  encode(type: Type, addressable: boolean, path: readonly string[]): this {
    if (this.ends(type, addressable, path, ['MarshalJSON', 'MarshalText'])) return this;
    const under = underlying(withoutPointer(type));
    const hasAddress = addressable || type.kind === 'pointer';
    if (!this.enters(under, hasAddress, path)) return this;
    if (under.kind === 'pointer') {
      this.encode(under.element, true, path);
    } else if (under.kind === 'slice' || under.kind === 'array') {
      this.encode(under.element, hasAddress || under.kind === 'slice', [...path, '[]']);
    } else if (under.kind === 'map') {
      if (basicOf(under.key)?.category !== 'string')
        this.ends(under.key, false, [...path, '[key]'], ['MarshalText']);
      this.encode(under.element, false, [...path, '[]']);
    } else if (under.kind === 'struct') {
      for (const { field, through } of serialisedFields(under, 'json')) {
        const behindPointer = through.some(embedded => embedded.type.kind === 'pointer');
        this.encode(field.type, hasAddress || behindPointer, [...path, field.name]);
      }
    }
    return this;
  }

  private printParts(under: Type, verb: Verb, path: readonly string[]): void {
    if (!this.enters(under, false, path)) return;
    if (under.kind === 'slice' || under.kind === 'array') {
      const printsAsText = 'sqxX'.includes(verb.letter) && basicOf(under.element)?.identity === 'uint8';
      if (!printsAsText) this.print(under.element, verb, [...path, '[]']);
    } else if (under.kind === 'map') {
      this.print(under.key, verb, [...path, '[key]']).print(under.element, verb, [...path, '[]']);
    } else if (under.kind === 'struct') {
      // Reflection may not call methods on an unexported field, but may on the exported fields of an embedded one.
      for (const field of under.fields) {
        const inner = [...path, field.name];
        if (isExported(field.name)) this.print(field.type, verb, inner);
        else if (field.embedded && underlying(field.type).kind === 'struct')
          this.printParts(underlying(field.type), verb, inner);
      }
    }
  }

  private enters(under: Type, hasAddress: boolean, path: readonly string[]): boolean {
    const entered = this.entered[hasAddress ? 1 : 0];
    if (entered.has(under) || path.length >= maximumDepth) return false;
    entered.add(under);
    return true;
  }
}

function printMethods({ letter, sharp }: Verb): string[] {
  if (sharp && (letter === 'v' || letter === 'w')) return ['Format', 'GoString'];
  if (letter === 'w') return ['Format', 'Error'];
  return 'vsqxX'.includes(letter) ? ['Format', 'Error', 'String'] : ['Format'];
}

function basicOf(type: Type): Basic | undefined {
  const under = underlying(type);
  return under.kind === 'basic' ? under : undefined;
}
