// From declaring names to entities. Nothing is parsed or resolved until an entity's type is asked for.
import { Lazy } from '../base/lazy';
import type { Declaration } from '../syntax/declaration';
import type { Clause, Expression, Field, FunctionHeader, Name, TypeSpec, ValueSpec } from '../syntax/nodes';
import type { Word } from '../syntax/scanner';
import { enclosing, typeNameOf } from '../syntax/traverse';
import { bind, substitute, underlying } from '../types/substitution';
import {
  cyclic,
  typeParameter,
  unknown,
  type Definition,
  type Method,
  type Named,
  type Signature,
  type Type,
  type TypeParameter,
  type Unknown,
} from '../types/type';
import type { Checker } from './checker';
import { constantValue, convertConstant } from './constants';
import {
  Constant,
  FunctionName,
  TypeName,
  Variable,
  type DeclarationSite,
  type Entity,
  type VariableRole,
} from './entities';
import type { FileScope } from './file-scope';
import { receiverParameterNames } from './scopes';
import { signatureFrom, typeParametersOf } from './type-expressions';
import { variableType } from './variables';

const syntaxError = unknown('its declaration has a syntax error');

export function declareTopLevel(scope: FileScope, declaration: Declaration, name: string): Entity {
  const index = declaration.names.findIndex(word => word.text === name);
  const origin = {
    package: scope.package.source,
    site: { file: scope.file, span: declaration.names[index] ?? declaration },
  };
  const checker = (): Checker => scope.headerChecker(declaration);
  switch (declaration.kind) {
    case 'func':
      return new FunctionName(name, origin, () => functionSignature(checker()));
    case 'var':
      return new Variable(name, origin, 'global', undefined, () => {
        const declared =
          declaration.header.kind === 'valueSpec' ? declaration.header.names[index] : undefined;
        return declared ? variableType(checker(), declared, undefined) : syntaxError;
      });
    case 'const':
      return declareConstant(name, origin, index, () => {
        const explicit = explicitConstant(declaration);
        if (explicit.header.kind !== 'valueSpec') return undefined;
        return { checker: scope.headerChecker(explicit), spec: explicit.header, iota: declaration.iota };
      });
    case 'type': {
      const written = (): Written<TypeSpec> | undefined =>
        declaration.header.kind === 'typeSpec' ? { checker: checker(), spec: declaration.header } : undefined;
      if (declaration.assigns) return declareAlias(name, origin, written);
      const methods = scope.package.methodTable(() => type.definition);
      const type: Named = define(name, origin, written, methods);
      return new TypeName(name, origin, () => type);
    }
  }
}

export function declareMethod(scope: FileScope, declaration: Declaration, name: Word): Method {
  const checker = (): Checker => scope.headerChecker(declaration);
  return {
    kind: 'method',
    name: name.text,
    package: scope.package.source,
    site: { file: scope.file, span: name },
    receiver: hasPointerReceiver(scope, declaration) ? 'pointer' : 'value',
    generic: declaration.generic,
    signature: new Lazy(() => functionSignature(checker()), cyclic),
    receiverParameters: new Lazy(() => {
      const { header } = declaration;
      return header.kind === 'functionHeader'
        ? typeParametersOf(checker(), receiverParameterNames(header))
        : [];
    }, []),
  };
}

export function declareLocal(checker: Checker, name: Name, clause: Clause | undefined): Entity {
  const origin = checker.originAt(name);
  const { parent } = name;
  if (parent?.kind === 'typeSpec') {
    const written = (): Written<TypeSpec> => ({ checker, spec: parent });
    if (parent.alias) return declareAlias(name.text, origin, written);
    const type = define(name.text, origin, written, undefined);
    return new TypeName(name.text, origin, () => type);
  }
  if (parent?.kind === 'valueSpec' && parent.keyword === 'const') {
    const written = { checker, spec: parent.repeats ?? parent, iota: parent.iota };
    return declareConstant(name.text, origin, parent.names.indexOf(name), () => written);
  }
  if (parent?.kind === 'index' || (parent?.kind === 'field' && declaresTypeParameters(parent))) {
    const type = typeParameter(name.text, () =>
      parent.kind === 'field' ? checker.typeFrom(parent.type) : inheritedConstraint(checker, name),
    );
    return new TypeName(name.text, origin, () => type);
  }
  const role = parent?.kind === 'field' ? roleOf(parent) : 'local';
  return new Variable(name.text, origin, role, name, () => variableType(checker, name, clause));
}

/** A spec, with the checker in whose scope it is written. */
interface Written<Spec> {
  readonly checker: Checker;
  readonly spec: Spec;
}

const noMethods = new Map<string, Method>();

/** Only package-level types can have methods. */
function define(
  name: string,
  origin: DeclarationSite,
  written: () => Written<TypeSpec> | undefined,
  methods: Definition['methods'] | undefined,
): Named {
  const definition: Definition = {
    name,
    ...origin,
    local: !methods,
    typeParameters: ownTypeParameters(written),
    underlying: new Lazy(() => {
      const found = written();
      return found ? underlying(found.checker.typeFrom(found.spec.type)) : syntaxError;
    }, cyclic),
    methods: methods ?? (() => noMethods),
  };
  return { kind: 'named', definition, typeArguments: [] };
}

function declareAlias(
  name: string,
  origin: DeclarationSite,
  written: () => Written<TypeSpec> | undefined,
): TypeName {
  const resolve = (): Type => {
    const found = written();
    return found ? found.checker.typeFrom(found.spec.type) : syntaxError;
  };
  return new TypeName(name, origin, resolve, ownTypeParameters(written));
}

function ownTypeParameters(written: () => Written<TypeSpec> | undefined): Lazy<readonly TypeParameter[]> {
  return new Lazy(() => {
    const found = written();
    return found ? typeParametersOf(found.checker, namesIn(found.spec.typeParameters)) : [];
  }, []);
}

function declareConstant(
  name: string,
  origin: DeclarationSite,
  index: number,
  written: () => (Written<ValueSpec> & { readonly iota: number }) | undefined,
): Constant {
  const resolve = (): Type => {
    const found = written();
    if (found?.spec.type) return found.checker.typeFrom(found.spec.type);
    const value = found?.spec.values[index];
    return found && value ? found.checker.typeOf(value) : syntaxError;
  };
  const constant: Constant = new Constant(name, origin, resolve, () => {
    const found = written();
    const value = found?.spec.values[index];
    return found && value && convertConstant(constantValue(found.checker, value, found.iota), constant.type);
  });
  return constant;
}

/** A constant without values repeats the last one of its group that has them. */
function explicitConstant(declaration: Declaration): Declaration {
  if (declaration.assigns) return declaration;
  const { declarations } = declaration.file;
  const place = declarations.indexOf(declaration);
  return (
    declarations.slice(place - declaration.iota, place).findLast(earlier => earlier.assigns) ?? declaration
  );
}

function functionSignature(checker: Checker): Signature | Unknown {
  const { header, headerDamaged } = checker.declaration;
  if (header.kind !== 'functionHeader' || headerDamaged) return syntaxError;
  const typeParameters = typeParametersOf(checker, namesIn(header.typeParameters));
  return { ...signatureFrom(checker, header.signature), typeParameters };
}

/** The star may hide in an alias: `type P = *T; func (p P) M()`. */
function hasPointerReceiver(scope: FileScope, { receiver }: Declaration): boolean {
  if (receiver?.typeName === undefined || receiver.pointer) return receiver?.pointer ?? false;
  const entity = scope.package.lookup(receiver.typeName, scope.viewpoint);
  return entity?.kind === 'type' && entity.type.kind === 'pointer';
}

/** A receiver's type parameter has the constraint of the type's own, in the receiver's names. */
function inheritedConstraint(checker: Checker, name: Name): Type {
  const header = enclosing(name, 'functionHeader');
  const base = header && receiverBase(checker, header);
  if (!header || base?.kind !== 'named') return unknown('the receiver’s type is not known');
  const names = receiverParameterNames(header);
  const declared = base.definition.typeParameters.value;
  const constraint = declared[names.indexOf(name)]?.constraint.value;
  if (!constraint) return unknown('the receiver has too many type parameters');
  return substitute(constraint, bind(declared, typeParametersOf(checker, names)));
}

function receiverBase(checker: Checker, { receiver }: FunctionHeader): Type | undefined {
  const name: Expression | undefined = receiver && typeNameOf(receiver.type);
  return name && checker.typeOf(name);
}

function declaresTypeParameters(field: Field): boolean {
  const list = field.parent;
  return (
    (list?.kind === 'typeSpec' || list?.kind === 'functionHeader') && list.typeParameters.includes(field)
  );
}

function roleOf(field: Field): VariableRole {
  if (field.parent?.kind !== 'functionType') return 'receiver';
  return field.parent.results.includes(field) ? 'result' : 'parameter';
}

function namesIn(fields: readonly Field[]): Name[] {
  return fields.flatMap(field => field.names);
}
