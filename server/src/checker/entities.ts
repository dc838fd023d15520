// What a name can denote.
import { Lazy } from '../base/lazy';
import type { Name } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { noTypeParameters, Typed, type Type, type TypeParameter } from '../types/type';
import type { PackageSource } from '../workspace/model';
import type { ConstantValue } from './literals';

export type Entity = Variable | Constant | TypeName | FunctionName | Builtin | ImportedPackage | Unresolved;

/** Where a package-level or local entity was declared. Predeclared ones have no origin. */
export interface DeclarationSite {
  readonly package: PackageSource;
  readonly site: Site;
}

export type VariableRole = 'global' | 'local' | 'receiver' | 'parameter' | 'result';

export class Variable extends Typed {
  readonly kind = 'variable';

  constructor(
    name: string,
    readonly origin: DeclarationSite,
    readonly role: VariableRole,
    /** The name that declares it, unless it is global. */
    readonly declaredBy: Name | undefined,
    resolve: () => Type,
  ) {
    super(name, resolve);
  }
}

export class Constant extends Typed {
  readonly kind = 'constant';
  readonly value: Lazy<ConstantValue | undefined>;

  constructor(
    name: string,
    readonly origin: DeclarationSite | undefined,
    resolve: () => Type,
    evaluate: () => ConstantValue | undefined,
  ) {
    super(name, resolve);
    this.value = new Lazy(evaluate, undefined);
  }
}

export class TypeName extends Typed {
  readonly kind = 'type';

  constructor(
    name: string,
    readonly origin: DeclarationSite | undefined,
    resolve: () => Type,
    /** A generic alias's own type parameters, in terms of which its type is written. */
    readonly aliasParameters: Lazy<readonly TypeParameter[]> = noTypeParameters,
  ) {
    super(name, resolve);
  }
}

export class FunctionName extends Typed {
  readonly kind = 'function';

  constructor(
    name: string,
    readonly origin: DeclarationSite,
    resolve: () => Type,
  ) {
    super(name, resolve);
  }
}

export interface Builtin {
  readonly kind: 'builtin';
  /** Those of package `unsafe` are qualified. */
  readonly name: string;
}

export interface ImportedPackage {
  readonly kind: 'package';
  readonly importPath: string;
  member(name: string): Entity;
}

export interface Unresolved {
  readonly kind: 'unresolved';
  readonly reason: string;
}

export function unresolved(reason: string): Unresolved {
  return { kind: 'unresolved', reason };
}
