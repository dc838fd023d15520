import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import { definitionKey } from '../../search/references';
import type { Node } from '../../syntax/nodes';
import type { Span } from '../../syntax/positions';
import type { Site } from '../../syntax/source-file';
import { crossesPointer, isMethod, stepsFrom, type Member } from '../../types/embedding';
import { lookup } from '../../types/lookup';
import { underlying } from '../../types/substitution';
import type { Method, Named, Type, Viewpoint } from '../../types/type';
import { typeSetOf } from '../../types/type-set';
import type { PackageSource } from '../../workspace/model';
import { allFilesOf } from '../../workspace/package';
import type { Consequence, ConsequenceKind } from '../consequences';
import type { Edit } from '../plan';
import { scopeOfRequest, type ReceiverRequest } from './scope';

/** Which methods change, on every platform, and what has been found to follow from that so far. */
export class ReceiverChange {
  readonly edits: Edit[] = [];
  /** Code that the edits leave out, and that may have been the last to use an import. */
  readonly dropped: { readonly checker: Checker; readonly node: Node }[] = [];
  readonly consequences: Consequence[] = [];
  /** The type's package under each build that is needed to cover all its files. */
  readonly variants: readonly PackageSource[];
  /** All that are declared on the type, each once. */
  readonly declared: readonly Method[];
  readonly methods: readonly Method[];
  readonly names: ReadonlySet<string>;
  /** The names of the methods that start to change their caller's value. */
  readonly cured: ReadonlySet<string>;
  private readonly key: string;
  /** Each build has its own `Method`s, but they share the files and so the spans of their names. */
  private readonly spans: ReadonlySet<Span | undefined>;
  private readonly said = new Set<string>();

  constructor(
    readonly program: Program,
    readonly request: ReceiverRequest,
    readonly source: PackageSource,
  ) {
    const { type } = request;
    this.key = definitionKey(type.definition);
    this.variants = [
      source,
      ...program.workspace
        .variantsOf(source.folder)
        .filter(other => isVariant(other, source, type.definition.site)),
    ];
    const all = this.variants.flatMap(variant => methodsIn(program, variant, type.definition.name));
    this.declared = [
      ...new Map(all.toReversed().map(method => [method.site?.span, method])).values(),
    ].reverse();
    const { methods, cured, notes } = scopeOfRequest(program, request, this.declared);
    this.methods = methods;
    this.cured = cured;
    this.consequences.push(...notes);
    this.names = new Set(this.methods.map(method => method.name));
    this.spans = new Set(this.methods.map(method => method.site?.span));
  }

  get typeName(): string {
    return this.request.type.definition.name;
  }

  isTarget(type: Type): boolean {
    return (
      type.kind === 'named' &&
      type.definition.name === this.typeName &&
      definitionKey(type.definition) === this.key
    );
  }

  includes(method: Method | undefined): boolean {
    return method?.site !== undefined && this.spans.has(method.site.span);
  }

  cures(method: Method | undefined): boolean {
    return method !== undefined && this.includes(method) && this.cured.has(method.name);
  }

  /** The changing methods that enter or leave the method set of `type`: the target, or a struct that embeds it by value. */
  affecting(type: Type, viewpoint: Viewpoint): Member<Method>[] {
    const owner = this.embeddedTarget(type, new Set())?.definition.package;
    if (!owner) return [];
    return [...this.names].flatMap(name => {
      const found = lookup(type, { name, package: owner }, viewpoint, true);
      const member = found.kind === 'found' && isMethod(found.member) ? found.member : undefined;
      return member && this.includes(member.declared) && !crossesPointer(member.path) ? member : [];
    });
  }

  /** The first of those that an interface or constraint asks for. */
  neededBy(wanted: Type, type: Type, viewpoint: Viewpoint): Method | undefined {
    const affected = this.affecting(type, viewpoint);
    if (affected.length === 0 || underlying(wanted).kind !== 'interface') return undefined;
    const names = [...typeSetOf(wanted).methods.values()].map(({ method }) => method.name);
    return affected.find(({ declared }) => names.includes(declared.name))?.declared;
  }

  /** Each message is said once for a place. */
  report(kind: ConsequenceKind, site: Site, message: string): void {
    const key = `${site.file.path}:${site.span.start} ${message}`;
    if (!this.said.has(key)) this.consequences.push({ kind, site, message });
    this.said.add(key);
  }

  private embeddedTarget(type: Type, seen: Set<unknown>): Named | undefined {
    if (type.kind === 'named' && this.isTarget(type)) return type;
    const identity = type.kind === 'named' ? type.definition : type;
    if (seen.has(identity)) return undefined;
    seen.add(identity);
    for (const step of stepsFrom(type)) {
      const found = step.via === 'value' ? this.embeddedTarget(step.type, seen) : undefined;
      if (found) return found;
    }
    return undefined;
  }
}

/** A type from a dependency, which cannot hold one of the workspace's unless given it as a type argument. */
export function isForeign(type: Type): boolean {
  return (
    type.kind === 'named' &&
    type.typeArguments.length === 0 &&
    type.definition.package?.origin !== 'workspace'
  );
}

/** A folder may hold several programs, each a `package main` with its own types. */
function isVariant(other: PackageSource, source: PackageSource, declared: Site | undefined): boolean {
  if (other === source || other.name !== source.name) return false;
  if (source.name !== 'main' || allFilesOf(other).some(file => file === declared?.file)) return true;
  // Another platform may declare the type in a file of its own.
  return other.build !== source.build && other.files.some(file => source.files.includes(file));
}

function methodsIn(program: Program, source: PackageSource, typeName: string): Method[] {
  const owner = program.packageOf(source);
  const entity = owner.lookup(typeName, owner.fullViewpoint);
  const type = entity?.kind === 'type' ? entity.type : undefined;
  return type?.kind === 'named' ? owner.declaredMethods(type.definition, owner.fullViewpoint) : [];
}
