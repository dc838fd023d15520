import type { FileScope } from '../checker/file-scope';
import type { Program } from '../checker/program';
import { methodSetsOf } from '../types/method-set';
import type { Named, ReceiverKind } from '../types/type';
import type { Match } from '../workspace/workspace';

/** A package-level defined type, in the scope of the file that declares it. */
export interface DeclaredType {
  readonly name: string;
  readonly type: Named;
  readonly scope: FileScope;
}

export interface MethodSetRecord {
  readonly package: string;
  readonly type: string;
  readonly complete: boolean;
  /** The union of the sets of `T` and `*T`. */
  readonly methods: readonly MethodRecord[];
}

export interface MethodRecord {
  readonly name: string;
  readonly receiver: ReceiverKind;
  readonly path: readonly string[];
  readonly inValueSet: boolean;
  readonly inPointerSet: boolean;
}

/** Those of the matched files, in source order. */
export function typesIn(program: Program, { source, files }: Match): DeclaredType[] {
  const owner = program.packageOf(source);
  const matched = new Set(files);
  return [...owner.definedTypes(owner.fullViewpoint)].flatMap(type => {
    const { name, site } = type.definition;
    return site && matched.has(site.file) ? { name, type, scope: owner.scopeOf(site.file) } : [];
  });
}

/** With the methods that the package's tests declare. */
export function methodSetRecord({ name, type, scope }: DeclaredType): MethodSetRecord {
  const { methods, unknown } = methodSetsOf(type, scope.package.fullViewpoint);
  return {
    package: scope.package.source.importPath,
    type: name,
    complete: unknown.length === 0,
    methods: methods.map(({ member, inValueSet, inPointerSet }) => ({
      name: member.declared.name,
      receiver: member.declared.receiver,
      path: member.path.map(step => step.field.name),
      inValueSet,
      inPointerSet,
    })),
  };
}
