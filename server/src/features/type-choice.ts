// Which type a user means: by the cursor, from a list, or by name.
import type { Checker } from '../checker/checker';
import { fieldOfKey, isFieldKey } from '../checker/composites';
import type { Entity } from '../checker/entities';
import { FileScope } from '../checker/file-scope';
import type { Package } from '../checker/package';
import { methodUseOf } from '../checker/selections';
import { universe } from '../checker/universe';
import { cursorAt, isScopedName, receiverTypeOf } from '../queries/cursor';
import type { Node } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { isExpression } from '../syntax/traverse';
import { defaultType, isUntyped } from '../types/predeclared';
import { selfInstance } from '../types/substitution';
import { withoutPointer, type Type } from '../types/type';

export interface ListedChoice {
  readonly name: string;
  /** What `typeNamed` finds it by: `import/path.T`. */
  readonly qualifiedName: string;
  readonly site: Site;
}

/**
 * The type of the expression at the cursor, or the type that it names, without a star. On a method, it is
 * the type that the method is selected from or declared on.
 */
export function typeAt(scope: FileScope, offset: number): Type | undefined {
  const cursor = cursorAt(scope, offset);
  const type = cursor && typeOfNode(cursor.checker, cursor.node);
  return type && subjectOf(type);
}

/** The defined types of the file's package, the file's own first. Nothing is parsed. */
export function typeChoices(scope: FileScope): ListedChoice[] {
  const { source } = scope.package;
  const files = new Set([scope.file, ...source.files, ...(scope.file.isTest ? source.testFiles : [])]);
  return [...files].flatMap(file =>
    file.declarations.flatMap(({ kind, assigns, names: [name] }) =>
      kind === 'type' && !assigns && name && name.text !== '_'
        ? { name: name.text, qualifiedName: `${source.importPath}.${name.text}`, site: { file, span: name } }
        : [],
    ),
  );
}

/** Finds `T`, `pkg.T` or `import/path.T`, exported or not. A package knows the imports of all its files. */
export function typeNamed(from: FileScope | Package, written: string): Type | undefined {
  const home = from instanceof FileScope ? from.package : from;
  const scopes =
    from instanceof FileScope
      ? [from]
      : [...home.source.files, ...home.source.testFiles].map(file => home.scopeOf(file));
  const dot = written.lastIndexOf('.');
  const name = written.slice(dot + 1).replace(/^\*/, '');
  let entity: Entity | undefined;
  if (dot < 0) {
    entity =
      from instanceof FileScope
        ? from.lookup(name)
        : (home.lookup(name, home.fullViewpoint) ?? universe.get(name));
  } else {
    const owner = packageNamed(home, scopes, written.slice(0, dot).replace(/^\*/, ''));
    entity = owner?.lookup(name, home.fullViewpoint);
  }
  return entity?.kind === 'type' ? subjectOf(entity.type) : undefined;
}

function packageNamed(home: Package, scopes: readonly FileScope[], qualifier: string): Package | undefined {
  const { source, program } = home;
  if (qualifier === source.importPath) return home;
  const imported = scopes.map(scope => scope.lookup(qualifier)).find(entity => entity.kind === 'package');
  if (!imported && qualifier === source.name) return home;
  const found = source.build.resolveImport(imported?.importPath ?? qualifier, source);
  return found.kind === 'found' ? program.packageOf(found.source) : undefined;
}

function typeOfNode(checker: Checker, node: Node): Type | undefined {
  const { parent } = node;
  if (node.kind === 'functionHeader' || parent?.kind === 'functionHeader') return receiverTypeOf(checker);
  if (node.kind === 'typeSpec') return checker.typeOf(node.name);
  if (node.kind === 'field') return checker.typeOf(node.type);
  if (node.kind === 'structType' || node.kind === 'interfaceType')
    return checker.typeOf(parent?.kind === 'typeSpec' ? parent.name : node);
  // The package of `pkg.T` means as much as its `T`.
  if (parent?.kind === 'selector' && (parent.name === node || !checker.selectionOf(parent)))
    return typeOfNode(checker, parent);
  if (node.kind === 'selector') {
    const selection = checker.selectionOf(node);
    if (selection && (selection.lookup.kind !== 'found' || methodUseOf(checker, node)))
      return selection.operand.type;
  }
  if (node.kind === 'name' && isFieldKey(checker, node)) return fieldOfKey(checker, node)?.declared.type;
  if (node.kind === 'name' && !isScopedName(node)) return typeOfDeclaringName(checker, parent);
  if (!isExpression(node)) return undefined;
  const { mode, type } = checker.operandOf(node);
  return mode === 'type' && parent?.kind === 'index' && parent.operand === node
    ? checker.typeOf(parent)
    : type;
}

function typeOfDeclaringName(checker: Checker, parent: Node | undefined): Type | undefined {
  if (parent?.kind === 'typeSwitch') return checker.typeOf(parent.subject);
  return parent && typeOfNode(checker, parent.parent?.kind === 'interfaceType' ? parent.parent : parent);
}

/** A function or a list of results is no type that anyone asks the methods of. */
function subjectOf(type: Type): Type | undefined {
  const base = selfInstance(withoutPointer(defaultType(type)));
  return ['unknown', 'tuple', 'signature', 'union'].includes(base.kind) || isUntyped(base) ? undefined : base;
}
