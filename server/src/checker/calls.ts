import { Lazy } from '../base/lazy';
import type { Call, Expression } from '../syntax/nodes';
import { withoutParentheses } from '../syntax/traverse';
import { inferTypeArguments, isGeneric, type Arguments } from '../types/inference';
import { bind, instantiateSignature, underlying } from '../types/substitution';
import type { Method, Signature, Type, TypeParameter } from '../types/type';
import { builtinResult } from './builtins';
import type { Checker } from './checker';
import type { FunctionName } from './entities';
import { structureOf, unsupported, value, type Operand } from './expressions';
import { methodUseOf, type MethodUse } from './selections';

/** What stands before a call's parentheses. */
export type Callee =
  | { readonly kind: 'conversion'; readonly type: Type }
  | { readonly kind: 'builtin'; readonly name: string }
  | FunctionCallee
  | { readonly kind: 'unknown'; readonly type: Type };

export interface FunctionCallee {
  readonly kind: 'function';
  /** With its type arguments filled in. */
  readonly signature: Signature;
  /** Set when the call infers type arguments. Inference runs only if something asks for one. */
  readonly inferred: Instantiation | undefined;
  /** Set for a package-level function that is called by its name. */
  readonly function: FunctionName | undefined;
  readonly method: MethodUse | undefined;
}

export interface Instantiation {
  readonly typeParameters: readonly TypeParameter[];
  readonly typeArguments: Lazy<readonly Type[]>;
}

export function resolveCallee(checker: Checker, call: Call): Callee {
  const { mode, type } = checker.operandOf(call.callee);
  if (mode === 'type') return { kind: 'conversion', type };
  const named = withoutTypeArguments(checker, call.callee);
  const entity = checker.entityOf(named);
  if (entity?.kind === 'builtin') return entity;
  const structure = structureOf(type);
  if (structure.kind !== 'signature') return { kind: 'unknown', type: unsupported(structure, 'called') };

  const inferred = isGeneric(structure) ? infer(checker, structure, call) : undefined;
  return {
    kind: 'function',
    signature: inferred
      ? instantiateSignature(structure, each =>
          bind(inferred.typeParameters, inferred.typeArguments.value)(each),
        )
      : structure,
    inferred,
    function: entity?.kind === 'function' ? entity : undefined,
    method: named.kind === 'selector' ? methodUseOf(checker, named) : undefined,
  };
}

export function callResult(checker: Checker, call: Call): Operand {
  const callee = checker.calleeOf(call);
  switch (callee.kind) {
    case 'unknown':
      return value(callee.type);
    case 'builtin':
      return builtinResult(checker, callee.name, call);
    case 'conversion': {
      const [argument] = call.arguments;
      const constant =
        argument &&
        underlying(callee.type).kind === 'basic' &&
        checker.operandOf(argument).mode === 'constant';
      return { mode: constant ? 'constant' : 'value', type: callee.type };
    }
    case 'function': {
      const { results } = callee.signature;
      return value(
        results.length === 1 && results[0] ? results[0].type : { kind: 'tuple', elements: results },
      );
    }
  }
}

/** `f(g())` passes all of `g`'s results. */
export function argumentsOf(checker: Checker, call: Call): Arguments {
  const types = call.arguments.map(argument => checker.typeOf(argument));
  const [first] = types;
  return {
    types: first?.kind === 'tuple' ? first.elements.map(element => element.type) : types,
    spread: call.spread,
  };
}

/** The function or method that a call names. A call through a function value names none. */
export function declarationOfCallee(callee: FunctionCallee): FunctionName['origin'] | Method | undefined {
  return callee.function?.origin ?? callee.method?.member.declared;
}

/** `import/path.Function` or `import/path.Type.Method`, for recognising well-known callees. */
export function qualifiedNameOf(callee: Callee): string | undefined {
  if (callee.kind !== 'function') return undefined;
  if (callee.function) return `${callee.function.origin.package.importPath}.${callee.function.name}`;
  if (!callee.method) return undefined;
  const { holder, declared } = callee.method.member;
  if (holder.kind !== 'named' || !holder.definition.package) return undefined;
  return `${holder.definition.package.importPath}.${holder.definition.name}.${declared.name}`;
}

/** The `f` of `f()` or `x.f()`. */
export function calledName({ callee }: Call): string | undefined {
  const bare = withoutParentheses(callee);
  return bare.kind === 'selector' ? bare.name.text : bare.kind === 'name' ? bare.text : undefined;
}

function infer(checker: Checker, generic: Signature, call: Call): Instantiation {
  const typeArguments = new Lazy<readonly Type[]>(
    () => inferTypeArguments(generic, argumentsOf(checker, call), checker.viewpoint),
    [],
  );
  return { typeParameters: generic.typeParameters, typeArguments };
}

function withoutTypeArguments(checker: Checker, callee: Expression): Expression {
  const bare = withoutParentheses(callee);
  return bare.kind === 'index' && isGeneric(checker.typeOf(bare.operand))
    ? withoutParentheses(bare.operand)
    : bare;
}
